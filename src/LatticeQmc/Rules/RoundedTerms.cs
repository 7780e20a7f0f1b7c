namespace LatticeQmc;

/// <summary>
/// A rule's sequence as doubles. Given back to a parameter, it still has the terms that a double cannot hold.
/// </summary>
internal sealed class RoundedTerms(Wide[] exact) : NumberList<double>(Array.ConvertAll(exact, term => term.ToDouble()))
{
    internal IReadOnlyList<Wide> Exact => exact;
}
