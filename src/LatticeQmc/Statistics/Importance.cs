namespace LatticeQmc;

/// <summary>
/// Sobol' indices from a study: those of its surrogate. The share U of the variance that the surrogate misses on unseen
/// points could belong to any input, so it widens every interval.
/// </summary>
internal static class Importance
{
    // Above this the indices can change their order, and a warning says so.
    private const double TolerableUnexplained = 0.25;

    public static LatticeSensitivity[] Of(Study study, Execution execution)
    {
        Check(study);
        Caveats.CheckRareOutcomes(study, execution);
        if (study.Inputs!.PartsNote is string note)
        {
            execution.Warn($"{note}");
        }

        return [.. study.Responses.SelectMany(response => Of(study, response, execution))];
    }

    private static void Check(Study study)
    {
        Caveats.CheckHasDistribution(study);
        if (study.Inputs?.Dimension > Study.MostFittedDimension)
        {
            throw Limits.PastLimit(
                "InputObject",
                $"it has {study.Inputs.Dimension} inputs, and a surrogate takes {Study.MostFittedDimension} at most.",
                $"Give Measure-LatticeSensitivity the function itself.");
        }

        if (!study.CanFit)
        {
            throw new LatticeInputException(
                "Variable",
                $"the table has no inputs whose distributions are known.",
                $"Give -Variable a distribution for each input, under the name of its column.");
        }

        if (study.Count < Contest.FewestRows)
        {
            throw new LatticeInputException(
                "InputObject",
                $"{study.Count} evaluations are too few for sensitivity indices.",
                $"Give at least {Contest.FewestRows}; a few hundred are usual.");
        }
    }

    private static IEnumerable<LatticeSensitivity> Of(Study study, Response response, Execution execution)
    {
        Caveats.Check(response, execution);
        IReadOnlyList<InputPart> parts = study.Inputs!.Parts;
        LatticeSensitivity[] blank =
        [
            .. parts.Select(part => new LatticeSensitivity
            {
                Output = response.Name,
                Variable = part.Name,
                IsGroup = part.IsGroup,
                Evaluations = study.Count,
                FailureCount = response.FailureCount,
                Seed = study.Seed ?? 0,
            }),
        ];
        var scale = new ValueScale();
        scale.Apply([.. response.Successes]);
        if (!scale.Varied)
        {
            const string Result = "so it has no variance to share, and its indices are given as 0";
            execution.Warn($"The values of {response.Subject} never varied by more than rounding, {Result}.");
            return blank.Select(index => index with { FirstOrderHigh = 1, TotalHigh = 1 });
        }

        Surrogate? surrogate = response.Surrogate(execution);
        double unexplained = surrogate is null ? 1 : Unexplained(response, surrogate);
        WarnOfDoubts(response, unexplained, execution);
        SobolSums[]? sums = surrogate is null ? null : SurrogateVariances.Of(study, response, surrogate, execution);
        double doubt = unexplained + FailureDoubt(response);
        return blank.Select((index, part) =>
        {
            if (parts[part].Coordinates.Length == 0)
            {
                return index with { Unexplained = unexplained };
            }

            (double first, double firstWidth) = Index(sums, own => own.FirstOrder(part), doubt, study.Count);
            (double total, double totalWidth) = Index(sums, own => own.Total(part), doubt, study.Count);

            // What a fit misses is mostly interaction, which is in no first-order index.
            first = Math.Min(first * (1 - (unexplained / 2)), total);
            return index with
            {
                FirstOrder = first,
                FirstOrderStandardError = firstWidth / 2,
                FirstOrderLow = Math.Max(first - firstWidth, 0),
                FirstOrderHigh = Math.Min(first + firstWidth, 1),
                Total = total,
                TotalStandardError = totalWidth / 2,
                TotalLow = Math.Max(total - totalWidth, 0),
                TotalHigh = Math.Min(total + totalWidth, 1),
                Unexplained = unexplained,
            };
        });
    }

    private static double Unexplained(Response response, Surrogate surrogate)
    {
        double[] misses = Rows.Combination([response.Values, surrogate.Predictions], [1, -1]);
        double ratio = Moments.RootMeanSquare(Array.FindAll(misses, miss => !double.IsNaN(miss))) / response.Deviation;
        return Math.Min(ratio * ratio, 1);
    }

    /// <summary>The share of the variance that the failed points would hold, were each off by the range.</summary>
    private static double FailureDoubt(Response response)
    {
        double range = (response.Greatest - response.Least) / response.Deviation;
        double added = response.FailedShare * range * range;
        return added / (1 + added);
    }

    /// <summary>
    /// The half-width is U, plus in quadrature Student's interval over the networks and 4 √(S U / n), which is for a
    /// chance likeness between the misses and the input's effect S.
    /// </summary>
    private static (double Index, double Width) Index(
        SobolSums[]? sums,
        Func<SobolSums, double> ratio,
        double doubt,
        int count)
    {
        if (sums is null)
        {
            return (0, 1);
        }

        SobolSums all = sums.Aggregate((sum, own) => sum.Plus(1, own));
        var found = SobolIndex.Jackknifed(all, Array.ConvertAll(sums, own => all.Plus(-1, own)), ratio);
        double index = Math.Clamp(found.Value, 0, 1);
        double likeness = 4 * Math.Sqrt(index * doubt / count);
        double noise = double.Hypot(Estimator.HalfWidth(found.Error, sums.Length), likeness);
        return (index, Math.Min(doubt + noise, 1));
    }

    private static void WarnOfDoubts(Response response, double unexplained, Execution execution)
    {
        const string Remedy = "Spend more evaluations";
        if (response.VarianceRestsOnFew)
        {
            FormattableString cause = $"A few values decide the variance of {response.Subject}";
            execution.Warn($"{cause}, so its indices cannot be trusted. {Remedy}, or study its logarithm.");
        }
        else if (unexplained > TolerableUnexplained)
        {
            FormattableString share = $"{unexplained:0%} of the variance of {response.Subject}";
            execution.Warn($"The fit leaves {share} unexplained, so its indices are only rough. {Remedy}.");
        }
    }
}
