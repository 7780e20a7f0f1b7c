using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A chosen component whose updates have not reached the rows yet.</summary>
internal sealed record PendingStep(long Component, RowUpdate[] Updates);

/// <summary>The values of a recurrence's rows at the points of one group, and their share of a step of the search.</summary>
[SkipLocalsInit]
internal sealed unsafe class SearchRows
{
    // Short enough that the kernel and the rows stay in the first-level cache from one loop to the next.
    private const int Stretch = 512;

    private readonly IRowRoutines _routines;
    private readonly double* _rows;
    private readonly double* _ones;
    private readonly double* _zeros;
    private readonly nint _rowLength;
    private readonly int _rowCount;
    private readonly double[] _tileSquares;
    private readonly bool[] _tileIsCleared;

    public SearchRows(PointGroup group, int rowCount, IRowRoutines routines, Arena arena)
    {
        (Group, _rowCount, _routines) = (group, rowCount, routines);

        // The odd offset keeps the rows out of each other's cache sets.
        _rowLength = group.Shape.Slots + (9 * Lanes.Cell);
        _rows = arena.Allocate(_rowLength * rowCount);
        _ones = arena.Allocate(2 * Stretch);
        _zeros = _ones + Stretch;
        new Span<double>(_ones, Stretch).Fill(1);
        new Span<double>(_zeros, Stretch).Clear();
        _tileSquares = new double[group.Correlator.Tiles];
        _tileIsCleared = new bool[group.Correlator.Tiles];
    }

    public PointGroup Group { get; }

    /// <summary>The sum over the group's points of the squared input of the last correlation.</summary>
    public double InputSquares()
    {
        double sum = 0;
        foreach (double squares in _tileSquares)
        {
            sum += squares;
        }

        return sum * Group.Multiplicity;
    }

    /// <summary>Brings a tile's rows up to date, and starts to correlate Σ mix[r] · row[r] while it is in the cache.</summary>
    [MethodImpl(Lanes.Hot)]
    public void FeedTile(int tile, List<PendingStep> pending, double[] mix, CancellationToken cancellation)
    {
        Correlator correlator = Group.Correlator;
        double* stack = stackalloc double[Stretch + Lanes.Cell];
        double* kernel = (double*)(((nint)stack + 63) & ~63);
        double squares = 0;
        for (int row = 0; row < correlator.Rows; row++)
        {
            int first = (row * correlator.RowLength) + (tile * correlator.TileWidth), end = first + correlator.Columns(tile);
            for (int start = first; start < end; start += Stretch)
            {
                int count = Math.Min(Stretch, end - start);
                nint ahead = start + count < end ? count : first + correlator.RowLength - start;
                for (int stored = 1; !_tileIsCleared[tile] && stored <= _rowCount; stored++)
                {
                    new Span<double>(Row(stored, start), count).Clear();
                }

                foreach (PendingStep step in pending)
                {
                    cancellation.ThrowIfCancellationRequested();
                    _routines.Bernoulli(kernel, Group.Residues + start, step.Component % Group.Modulus, Group.Modulus, count, ahead);
                    foreach (RowUpdate update in step.Updates)
                    {
                        _routines.Update(Row(update.Target, start), Row(update.Source, start), kernel, update.Keep, update.Coefficient, count, ahead);
                    }
                }

                squares += Mix(correlator.Data + start, mix, start, count, ahead);
            }
        }

        _tileSquares[tile] = squares;
        _tileIsCleared[tile] = true;
        correlator.ForwardTile(tile);
    }

    [MethodImpl(Lanes.Inline)]
    private double Mix(double* input, double[] mix, int start, int count, nint ahead)
    {
        double* soFar = _zeros;
        for (int row = mix.Length - 1; row > 0; row--)
        {
            if (mix[row] != 0)
            {
                _routines.AddMultiple(input, soFar, Row(row, start), mix[row], count, ahead);
                soFar = input;
            }
        }

        if (soFar == _zeros)
        {
            new Span<double>(input, count).Clear();
        }

        return _routines.SumOfSquares(input, count);
    }

    [MethodImpl(Lanes.Inline)]
    private double* Row(int row, int start) => row == 0 ? _ones : _rows + ((row - 1) * _rowLength) + start;
}
