namespace LatticeQmc;

/// <summary>The probability that each output passes a limit: the mean of 1 where it does and 0 elsewhere.</summary>
internal static class Chance
{
    public static LatticeProbability[] Of(Study study, Threshold threshold, Execution execution)
    {
        threshold.Check();
        Caveats.CheckHasDistribution(study);
        Caveats.CheckRareOutcomes(study, execution);
        return [.. study.Responses.Select(response => Of(study, response, threshold, execution))];
    }

    /// <summary>The probability of any event about one output.</summary>
    public static Finding Of(Response response, Func<double, bool> holds, Execution execution) =>
        response.AsProbability(response.Mean(value => holds(value) ? 1 : 0, (0, 1), execution));

    private static LatticeProbability Of(Study study, Response response, Threshold threshold, Execution execution)
    {
        Caveats.Check(response, execution);
        int count = response.Successes.Count(threshold.Holds);
        bool isOneSided = count == 0 || count == response.Successes.Length;
        Finding chance = Of(response, threshold.Holds, execution);
        if (isOneSided)
        {
            chance = count == 0 ? chance with { Low = 0 } : chance with { High = 1 };
            WarnOfOneSide(response, isNever: count == 0, chance, execution);
        }
        else
        {
            // What has happened once is not impossible.
            double least = 0.025 / study.Count;
            double Possible(double value) => Math.Clamp(value, least, 1 - least);
            chance = chance with
            {
                Value = Possible(chance.Value),
                Low = Possible(chance.Low),
                High = Possible(chance.High),
            };
        }

        return new()
        {
            Output = response.Name,
            Above = threshold.Above,
            Below = threshold.Below,
            Estimate = chance.Value,
            ConfidenceLow = chance.Low,
            ConfidenceHigh = chance.High,
            OneSided = isOneSided,
            Evaluations = study.Count,
            FailureCount = response.FailureCount,
            Seed = study.Seed,
        };
    }

    private static void WarnOfOneSide(Response response, bool isNever, Finding chance, Execution execution)
    {
        const string Remedy = "Give Measure-LatticeProbability the function itself to reach further.";
        FormattableString seen = $"{(isNever ? "None" : "Every one")} of {response.Successes.Length} values";
        FormattableString bound = isNever ? (FormattableString)$"below {chance.High:G3}" : $"above {chance.Low:G6}";
        FormattableString verdict = $"so the interval is one-sided: the probability is {bound}";
        execution.Warn($"{seen} of {response.Subject} passes the limit, {verdict}. {Remedy}");
    }
}
