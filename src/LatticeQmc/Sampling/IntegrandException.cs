namespace LatticeQmc;

/// <summary>What the integrand did in place of returning a number, as in "returned NaN". The catcher knows the point.</summary>
internal sealed class IntegrandException(string deed, Exception? cause = null) : Exception(deed, cause)
{
    public static IntegrandException NotFinite(double value) => new(FormattableString.Invariant($"returned {value}"));

    public static IntegrandException Failed(string message, Exception? cause) => new($"failed with \"{message.Trim()}\"", cause);
}
