namespace LatticeQmc;

/// <summary>The mean of each output, or its integral over a box.</summary>
internal static class Means
{
    public static LatticeEstimate[] Of(Study study, Execution execution)
    {
        Caveats.CheckRareOutcomes(study, execution);
        return [.. study.Responses.Select(response => Of(response, execution))];
    }

    private static LatticeEstimate Of(Response response, Execution execution)
    {
        Caveats.Check(response, execution);
        Caveats.WarnOfThinMean(response, execution);
        return response.Estimate(execution);
    }
}
