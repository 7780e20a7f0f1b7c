namespace LatticeQmc;

/// <summary>The points that a method has chosen, as one series whose values are all kept.</summary>
internal sealed class ListedPhase(PointPhase points, long seed) : Phase
{
    public override string Key { get; } = KeyOf(points.Key);

    public override string Unit => $"values of {points.Label}";

    public override bool KeepsValues => true;

    public override IEnumerable<Batch> Runs => [new(0, points.First, points.Count)];

    /// <summary>What a journal files the values of a <see cref="PointPhase"/> under.</summary>
    public static string KeyOf(string phaseKey) => $"points {phaseKey}";

    public override PointCursor Open(Batch batch) => new Cursor(points, (int)(batch.Start - points.First));

    public override string NamePoint(Batch batch) => $"a point of {points.Label}";

    public override string HowToRepeat(Batch batch) =>
        FormattableString.Invariant($"-Seed {seed} meets this one again.");

    private sealed class Cursor(PointPhase points, int next) : PointCursor
    {
        public override void Next(Span<double> point) => points.Fill(next++, point);
    }
}
