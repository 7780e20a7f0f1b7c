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
                $"{response.Subject} has too few values for an interval: {response.Successes.Length}.",
                $"Give at least 2; a few hundred are usual.");
        }

        if (response.FailureCount > 0)
        {
            FormattableString count = $"{response.FailureCount} of {response.Values.Length} evaluations";
            execution.Warn($"{count} gave no value of {response.Subject}. The intervals allow for them.");
        }
    }

    /// <summary>Warns when a discrete input has an outcome that the rows have met too seldom.</summary>
    public static void CheckRareOutcomes(Study study, Execution execution)
    {
        if (study.Inputs is not null && new RareOutcome(study.Inputs) is var rarest && rarest.MayEscape(study.Count))
        {
            rarest.Warn(study.Count, execution);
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
        else if (response.MeanRestsOnFew(execution))
        {
            Evidence.WarnTooLittle(response.Estimate(execution), execution);
        }
    }
}
