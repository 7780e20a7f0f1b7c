namespace LatticeQmc;

/// <summary>Keeps finished batches beyond the life of the process.</summary>
internal interface IBatchJournal
{
    /// <summary>What earlier runs finished, in any order.</summary>
    IReadOnlyList<BatchSum> Restored { get; }

    void Append(BatchSum finished);
}
