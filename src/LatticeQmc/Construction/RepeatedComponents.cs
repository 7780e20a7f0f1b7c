namespace LatticeQmc;

/// <summary>
/// Warns when a search gave variables that matter the same component, which puts their points on a diagonal. Very large
/// weights do that: the error is then almost all in the highest orders, which no vector can help.
/// </summary>
internal static class RepeatedComponents
{
    private const int MostListed = 8;

    public static void Warn(RuleDefinition rule, Execution execution)
    {
        // Projection weights ask for nothing of the sets that they leave out.
        if (rule.Method is ConstructionMethod.Given or ConstructionMethod.GeneralPurpose
            || rule.Weights is ProjectionWeights)
        {
            return;
        }

        List<List<int>> repeats = Repeats(rule);
        if (repeats.Count == 0)
        {
            return;
        }

        // The paper's algorithms derive their weights from the bounds, so the bounds say what matters.
        bool isByWeights = rule is { Method: ConstructionMethod.Cbc, Lambda: null } || rule.Bounds is null;
        Promise promise = isByWeights ? rule.Promise : rule.Promise with { Weights = null };
        if (promise.Criterion is Criterion criterion && WorstIfItMatters(repeats, criterion, rule) is List<int> worst)
        {
            string more = worst.Count > MostListed ? ", ..." : "";
            string variables = string.Join(", ", worst.Take(MostListed).Select(j => j + 1)) + more;
            const string Harm =
                "their points lie on a diagonal, and their joint effect is integrated worse than by Monte Carlo";
            long shared = rule.Vector[worst[0]];
            FormattableString sharing = $"share the component {shared} or its mirror image";
            execution.Warn($"Variables {variables} {sharing}, so {Harm}. {Remedy(rule, isByWeights)}");
        }
    }

    private static List<List<int>> Repeats(RuleDefinition rule)
    {
        Dictionary<long, List<int>> sharing = [];
        List<List<int>> repeats = [];
        for (int j = 0; j < rule.Dimension; j++)
        {
            long component = Modular.Fold(rule.Vector[j], rule.PointCount);
            if (!sharing.TryGetValue(component, out List<int>? variables))
            {
                sharing[component] = variables = [];
            }

            variables.Add(j);
            if (variables.Count == 2)
            {
                repeats.Add(variables);
            }
        }

        return repeats;
    }

    /// <summary>
    /// The worst group, if the pairs on diagonals cost more than n random points would leave of the single variables.
    /// </summary>
    private static List<int>? WorstIfItMatters(List<List<int>> repeats, Criterion criterion, RuleDefinition rule)
    {
        Recurrence recurrence = CbcSearch.RecurrenceFor(criterion, rule.Dimension, rule.PointCount);
        Wide ofSingles = recurrence.Outputs[1], ofPairs = recurrence.Outputs[Math.Min(2, recurrence.Rows - 1)];
        Wide monteCarlo =
            ofSingles * Kernel.Peak * recurrence.Weights.Aggregate((sum, weight) => sum + weight) / rule.PointCount;
        Wide[] costs = [.. repeats.Select(group => ofPairs * SumOverPairs(group, recurrence))];
        return costs.Aggregate((sum, cost) => sum + cost) > monteCarlo
            ? repeats[Array.IndexOf(costs, costs.Max())]
            : null;
    }

    private static Wide SumOverPairs(List<int> group, Recurrence recurrence)
    {
        Wide singles = Wide.Zero, pairs = Wide.Zero;
        foreach (int j in group)
        {
            Wide size = recurrence.Weights[j] * Math.Sqrt(recurrence.Kernels(j)[0].MeanSquare);
            pairs += singles * size;
            singles += size;
        }

        return pairs;
    }

    private static string Remedy(RuleDefinition rule, bool isByWeights)
    {
        if (Modular.Totient(rule.PointCount) / 2 < rule.Dimension)
        {
            return "There are too few points for so many variables: give a larger -PointCount.";
        }

        return isByWeights
            ? "Weights have no units: divide them all by one number, so that they sum to about 1 to 4. "
                + "Or give -Distinct."
            : "The guarantee holds, but such large bounds make it useless. "
                + "Bound the derivatives of the integrand divided by its size, or give -Distinct to New-LatticeRule.";
    }
}
