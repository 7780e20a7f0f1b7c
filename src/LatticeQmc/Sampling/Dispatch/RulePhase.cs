using static System.FormattableString;

namespace LatticeQmc;

/// <summary>
/// What some levels of the user's rule add, with a series for each shift. The rule's first level adds all its points,
/// and each later one its odd points, so the indices that a level adds are evenly spaced.
/// </summary>
internal sealed class RulePhase(Placement placement, Level[] levels, long seed) : Phase
{
    public override string Key => GivenRule;

    public override string Unit => "values";

    public override bool KeepsValues => false;

    public override IEnumerable<Batch> Runs =>
        from level in levels
        from shiftIndex in Enumerable.Range(0, level.ShiftCount)
        select new Batch(shiftIndex, StartOf(level), level.PointCount - StartOf(level));

    public override PointCursor Open(Batch batch)
    {
        ShiftedLattice points = placement.Shifted(RandomShift.Of(seed, batch.Series, placement.Inputs.Dimension));
        points.Seek(IndexOf(batch), StrideOf(LevelOf(batch)));
        return points;
    }

    public override string NamePoint(Batch batch) =>
        Invariant($"the point with ShiftIndex {batch.Series} and Index {IndexOf(batch)}");

    public override string HowToRepeat(Batch batch)
    {
        string choice = Invariant($"-Seed {seed} -ShiftCount {batch.Series + 1} -Skip {IndexOf(batch)} -First 1");
        string transform = placement.NeedsItsTransformNamed ? $" -Transform {placement.Transform}" : "";
        string inputs = placement.Inputs.IsUnitCube ? "" : ", with the same inputs";
        return $"This one is the last from Get-LatticePoint {choice}{transform}{inputs}.";
    }

    private Level LevelOf(Batch batch) => Array.Find(levels, level => batch.Start < level.PointCount);

    private bool IsFirst(Level level) =>
        level.PointCount == (placement.Rule.MinimumPointCount ?? placement.Rule.PointCount);

    private long StartOf(Level level) => IsFirst(level) ? 0 : level.PointCount / 2;

    private long StrideOf(Level level) => (IsFirst(level) ? 1 : 2) * placement.Rule.PointCount / level.PointCount;

    private long IndexOf(Batch batch)
    {
        Level level = LevelOf(batch);
        long firstIndex = IsFirst(level) ? 0 : StrideOf(level) / 2;
        return firstIndex + ((batch.Start - StartOf(level)) * StrideOf(level));
    }
}
