namespace LatticeQmc;

/// <summary>The vector routines for one register width.</summary>
internal sealed class Routines(Type lanes)
{
    public IRowRoutines Row { get; } = Lanes.Create<IRowRoutines>(typeof(RowRoutines<>), lanes);

    public ISpanRoutines Span { get; } = Lanes.Create<ISpanRoutines>(typeof(SpanRoutines<>), lanes);

    public IPreciseRoutines Precise { get; } = Lanes.Create<IPreciseRoutines>(typeof(PreciseRoutines<>), lanes);
}
