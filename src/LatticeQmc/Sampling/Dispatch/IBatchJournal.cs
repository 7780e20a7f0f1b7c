namespace LatticeQmc;

/// <summary>Keeps finished batches beyond the life of the process.</summary>
internal interface IBatchJournal
{
    /// <summary>The outputs of earlier runs, or null if those finished nothing.</summary>
    IReadOnlyList<string?>? Outputs { get; }

    /// <summary>
    /// What earlier runs finished under a phase's key, in any order. A point that has a value has no failure.
    /// </summary>
    IEnumerable<FinishedBatch> Restore(string key);

    /// <summary>There are no outputs yet when the first points of a run fail.</summary>
    void Append(string key, FinishedBatch finished, IReadOnlyList<string?> outputs);
}
