namespace LatticeQmc;

/// <summary>Points of the unit cube whose values a method wants one by one, such as those of a pilot.</summary>
internal abstract class PointPhase
{
    /// <summary>What progress and errors call it, as in "the pilot".</summary>
    public abstract string Label { get; }

    /// <summary>Any text that differs whenever the points do. A checkpoint files the values under its digest.</summary>
    public abstract string Key { get; }

    /// <summary>
    /// The position of its first point. Phases with one key are stretches of one endless sequence, so a run that cuts
    /// the sequence elsewhere still finds its values in a checkpoint.
    /// </summary>
    public virtual long First => 0;

    public abstract int Count { get; }

    /// <summary>Called from several threads at once, in any order. The index counts from 0 in each phase.</summary>
    public abstract void Fill(int index, Span<double> unit);
}
