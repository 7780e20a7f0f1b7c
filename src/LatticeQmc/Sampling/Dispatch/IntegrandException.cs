namespace LatticeQmc;

/// <summary>
/// What the integrand did in place of returning its numbers, as in "returned NaN". The catcher knows the point.
/// </summary>
internal sealed class IntegrandException(string deed, Exception? cause = null) : Exception(deed, cause)
{
    private const int LongestReport = 2000;

    /// <summary>Advice for this kind of fault, if there is any beyond returning numbers.</summary>
    public string? Remedy { get; init; }

    /// <summary>
    /// Above 1 when a call with that many points failed as a whole, so that no one point is to blame.
    /// </summary>
    public int PointsInCall { get; init; } = 1;

    /// <summary>What is kept of a point that is skipped: the function's own error, or else the deed.</summary>
    public string Report
    {
        get
        {
            string report = OwnError ?? $"The function {Message.TrimEnd(',')}.";
            return report.Length > LongestReport ? $"{report[..LongestReport]}..." : report;
        }
    }

    private string? OwnError { get; init; }

    public static IntegrandException NotFinite(double value, string? output)
    {
        string whose = output is null ? "" : $" for {NumberText.Quote(output)}";
        return new(FormattableString.Invariant($"returned {value}{whose}"));
    }

    public static IntegrandException TimedOut(TimeSpan limit, int pointsInCall) =>
        new(FormattableString.Invariant($"timed out after {limit.TotalSeconds} s"))
        {
            PointsInCall = pointsInCall,
            Remedy = "Give a larger -TimeoutSeconds, or -SkipFailure to go on without such points.",
        };

    public static IntegrandException Failed(string message, Exception? cause, int pointsInCall = 1) =>
        new($"failed with \"{message.Trim()}\"", cause) { PointsInCall = pointsInCall, OwnError = message.Trim() };

    public static IntegrandException OtherShape(IReadOnlyList<string?> returned, OutputNames wanted)
    {
        string source = wanted.Given is null ? "another point gave" : "-Output names";
        return new($"returned {OutputNames.Describe(returned)}, where {source} {OutputNames.Describe(wanted.Names!)},")
        {
            Remedy = "It must return the same outputs for every point.",
        };
    }
}
