namespace LatticeQmc;

/// <summary>Texts that change when a function does, each under a name that its author will recognise.</summary>
/// <param name="Parts">What every checkpoint compares. Stored files hold their digests, so they never change.</param>
internal sealed record Fingerprint(IReadOnlyDictionary<string, string> Parts)
{
    /// <summary>What the parts leave out, such as the content of an XML document. Older files lack these.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = new Dictionary<string, string>();

    /// <summary>The text of each value without its <see cref="LastBits"/>, for another platform to compare.</summary>
    public IReadOnlyDictionary<string, string> Rounded { get; init; } = new Dictionary<string, string>();

    /// <summary>The values that have no content to compare, as in "$clock (Stopwatch)".</summary>
    public IReadOnlyList<string> Unseen { get; init; } = [];
}
