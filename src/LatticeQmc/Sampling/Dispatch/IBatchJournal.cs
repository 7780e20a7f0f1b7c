namespace LatticeQmc;

/// <summary>Keeps finished batches beyond the life of the process.</summary>
internal interface IBatchJournal
{
    /// <summary>The outputs of earlier runs, or null if those finished nothing.</summary>
    IReadOnlyList<string?>? Outputs { get; }

    /// <summary>What earlier runs finished under a phase's key, in any order.</summary>
    IEnumerable<FinishedBatch> Restore(string key);

    void Append(string key, FinishedBatch finished, IReadOnlyList<string?> outputs);
}
