namespace LatticeQmc;

/// <summary>
/// Sobol' indices from a study: those of its surrogate. The share U of the variance that the surrogate misses on unseen
/// points could belong to any input, so it widens every interval.
/// </summary>
internal static class Importance
{
    // Above this the indices can change their order, and a warning says so.
    private const double TolerableUnexplained = 0.25;

    // A range this small beside the values is their rounding.
    private const double Rounding = 1e-14;

    public static LatticeSensitivity[] Of(Study study, Execution execution)
    {
        Check(study);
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
        if (response.Greatest - response.Least <= Rounding * Math.Abs(response.Centre))
        {
            const string Result = "so it has no variance to share, and its indices are given as 0";
            execution.Warn($"The values of {response.Subject} never varied by more than rounding, {Result}.");
            return blank.Select(index => index with { FirstOrderHigh = 1, TotalHigh = 1 });
        }

        Surrogate? surrogate = response.Surrogate(execution);
        double unexplained = surrogate is null ? 1 : Unexplained(response, surrogate);
        WarnOfDoubts(response, unexplained, execution);
        SobolSums[]? sums = surrogate is null ? null : SurrogateVariances.Of(response, surrogate, parts, study.Seed ?? 0, execution);
        double doubt = unexplained + (sums is null ? 0 : FailureDoubt(response));
        return blank.Select((index, part) =>
        {
            if (parts[part].Coordinates.Length == 0)
            {
                return index with { Unexplained = unexplained };
            }

            (double first, double firstWidth) = Index(sums, own => own.FirstOrder(part), doubt, study.Count);
            (double total, double totalWidth) = Index(sums, own => own.Total(part), doubt, study.Count);
            first = Math.Min(first * (1 - (0.5 * unexplained)), total);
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
        (double mean, double deviation) = Moments.Of(Array.FindAll(misses, miss => !double.IsNaN(miss)));
        double ratio = double.Hypot(mean, deviation) / response.Deviation;
        return Math.Min(ratio * ratio, 1);
    }

    /// <summary>The share of the variance that the failed points would hold if each were off by the values' range.</summary>
    private static double FailureDoubt(Response response)
    {
        double range = (response.Greatest - response.Least) / response.Deviation;
        double added = response.FailedShare * range * range;
        return added / (1 + added);
    }

    /// <summary>
    /// The half-width is U, plus in quadrature 3.2 jackknife errors over the networks, and 4 √(S U / n) for the chance
    /// likeness of the misses to the input's effect S.
    /// </summary>
    private static (double Index, double Width) Index(SobolSums[]? sums, Func<SobolSums, double> read, double doubt, int count)
    {
        if (sums is null)
        {
            return (0, 1);
        }

        SobolSums all = sums.Aggregate((sum, own) => sum.Plus(1, own));
        double index = Math.Clamp(read(all), 0, 1);
        double jackknife = Moments.Of(Array.ConvertAll(sums, own => read(all.Plus(-1, own)))).Deviation * Math.Sqrt(sums.Length - 1);
        double noise = double.Hypot(3.2 * jackknife, 4 * Math.Sqrt(index * doubt / count));
        return (index, Math.Min((1 * doubt) + noise, 1));
    }

    private static void WarnOfDoubts(Response response, double unexplained, Execution execution)
    {
        const string Remedy = "Spend more evaluations";
        if (response.VarianceRestsOnFew || response.MeanRestsOnFew)
        {
            FormattableString cause = $"A few values decide the variance of {response.Subject}";
            execution.Warn($"{cause}, so its indices cannot be trusted. {Remedy}, or study its logarithm.");
        }
        else if (unexplained > TolerableUnexplained)
        {
            FormattableString cause = $"The fit leaves {unexplained:0%} of the variance of {response.Subject} unexplained";
            execution.Warn($"{cause}, so its indices are only rough. {Remedy}.");
        }
    }
}
