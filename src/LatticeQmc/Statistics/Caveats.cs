namespace LatticeQmc;

/// <summary>What every question must check or say about the values that it answers from.</summary>
internal static class Caveats
{
    /// <summary>Refuses an output with too few values, and warns of failed points.</summary>
    public static void Check(Response response, Execution execution)
    {
        if (response.Successes.Length < 2)
        {
            throw new LatticeInputException(
                "InputObject",
                $"{response.Subject} has {response.Successes.Length} values, which give no interval.",
                $"Give at least 2; a few hundred are usual.");
        }

        if (response.FailureCount > 0)
        {
            FormattableString count = $"{response.FailureCount} of {response.Values.Length} evaluations";
            execution.Warn($"{count} gave no value of {response.Subject}. The intervals are widened to allow for them.");
        }
    }

    /// <summary>Over an infinite range the values carry a Jacobian, and have an integral but no distribution.</summary>
    public static void CheckHasDistribution(Study study)
    {
        if (study.Inputs is { HasWeight: true })
        {
            throw new LatticeInputException(
                "InputObject",
                $"the run has an infinite limit, so its output has an integral but no distribution.",
                $"Use Measure-LatticeIntegral, or make the run with distributions in -Variable.");
        }
    }

    public static void WarnOfThinMean(Response response, Execution execution)
    {
        if (!response.Varies)
        {
            Estimator.WarnNeverVaried(response.Estimate(execution), execution);
        }
        else if (response.MeanRestsOnFew && !response.IsPassOrFail)
        {
            const string Risk = "The points may have missed larger ones, so its interval cannot be trusted.";
            execution.Warn($"A few values decide the mean of {response.Subject}. {Risk} Spend more evaluations.");
        }
    }
}
