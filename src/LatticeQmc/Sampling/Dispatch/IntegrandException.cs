namespace LatticeQmc;

/// <summary>
/// What the integrand did in place of returning its numbers, as in "returned NaN". The catcher knows the point.
/// </summary>
internal sealed class IntegrandException(string deed, Exception? cause = null) : Exception(deed, cause)
{
    /// <summary>Advice for this kind of fault, if there is any beyond returning numbers.</summary>
    public string? Remedy { get; init; }

    /// <summary>
    /// Above 1 when a call with that many points failed as a whole, so that no one point is to blame.
    /// </summary>
    public int PointsInCall { get; init; } = 1;

    public static IntegrandException NotFinite(double value, string? output) =>
        new(FormattableString.Invariant($"returned {value}{(output is null ? "" : $" for {NumberText.Quote(output)}")}"));

    public static IntegrandException Failed(string message, Exception? cause, int pointsInCall = 1) =>
        new($"failed with \"{message.Trim()}\"", cause) { PointsInCall = pointsInCall };

    public static IntegrandException OtherShape(IReadOnlyList<string?> returned, OutputNames wanted)
    {
        string source = wanted.Given is null ? "another point gave" : "-Output names";
        return new($"returned {OutputNames.Describe(returned)}, where {source} {OutputNames.Describe(wanted.Names!)},")
        {
            Remedy = "It must return the same outputs for every point.",
        };
    }
}
