using static System.FormattableString;

namespace LatticeQmc;

/// <summary>Some stages of the user's rule, with a series for each shift.</summary>
internal sealed class RulePhase(Placement placement, Stage[] stages, long seed, int shiftCount) : Phase
{
    public override string Key => GivenRule;

    public override string Unit => "values";

    public override bool KeepsValues => false;

    public override IEnumerable<Batch> Runs =>
        from stage in stages
        from shiftIndex in Enumerable.Range(0, shiftCount)
        select new Batch(shiftIndex, stage.Start, stage.End - stage.Start);

    public override PointCursor Open(Batch batch)
    {
        ShiftedLattice points = placement.Shifted(RandomShift.Of(seed, batch.Series, placement.Inputs.Dimension));
        points.Seek(IndexOf(batch), StageOf(batch).Stride);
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

    private Stage StageOf(Batch batch) => Array.Find(stages, stage => batch.Start < stage.End);

    private long IndexOf(Batch batch) => StageOf(batch).IndexAt(batch.Start);
}
