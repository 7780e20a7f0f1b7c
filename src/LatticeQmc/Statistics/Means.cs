namespace LatticeQmc;

/// <summary>The mean of each output, or its integral over a box.</summary>
internal static class Means
{
    public static LatticeEstimate[] Of(Study study, Execution execution) =>
    [
        .. study.Responses.Select(response =>
        {
            Caveats.Check(response, execution);
            Caveats.WarnOfThinMean(response, execution);
            return response.Estimate(execution);
        }),
    ];
}
