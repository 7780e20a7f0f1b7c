namespace LatticeQmc;

/// <summary>Points that can all be evaluated at once, since none depends on the value of another.</summary>
internal abstract class Phase
{
    /// <summary>The key of the points of the rule that the user gave, which a journal knows by its header.</summary>
    public const string GivenRule = "";

    /// <summary>What a journal files the values under. Equal keys mean equal points.</summary>
    public abstract string Key { get; }

    /// <summary>What the progress bar counts, as in "values of the pilot".</summary>
    public abstract string Unit { get; }

    /// <summary>True when each value is wanted, and false when totals will do.</summary>
    public abstract bool KeepsValues { get; }

    /// <summary>Every position. No batch reaches beyond one of these.</summary>
    public abstract IEnumerable<Batch> Runs { get; }

    /// <summary>The points of a batch, before they are mapped to the function's inputs.</summary>
    public abstract PointCursor Open(Batch batch);

    /// <summary>Which point begins a batch, as in "the point with ShiftIndex 0 and Index 3".</summary>
    public abstract string NamePoint(Batch batch);

    /// <summary>A sentence on how to get that point again.</summary>
    public abstract string HowToRepeat(Batch batch);
}
