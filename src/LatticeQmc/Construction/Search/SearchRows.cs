using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A chosen component whose updates have not reached the rows yet.</summary>
internal sealed record PendingStep(long Component, Kernel[] Kernels, RowUpdate[] Updates);

/// <summary>Slots that are worked on together, and how far on the next ones lie.</summary>
internal readonly record struct Stretch(int Start, int Count, nint Ahead)
{
    /// <summary>Short enough that the kernel and the rows stay in the first-level cache from one loop to the next.</summary>
    public const int Longest = 512;
}

/// <summary>
/// The values of a recurrence's rows at the points of one group. The first rows may be in double-double:
/// each stretch of such a row holds its high parts and then its low parts.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class SearchRows
{
    /// <summary>Doubles that <see cref="Advance"/> needs for the two kernels that a step may have, with room to align them.</summary>
    public const int KernelRoom = (2 * Kernel.Room * Stretch.Longest) + Lanes.Cell;

    private readonly Routines _routines;
    private readonly long _pointCount;
    private readonly double* _rows;
    private readonly double* _zeros;
    private readonly nint _rowLength;
    private readonly int _rowCount;
    private readonly int _preciseRows;
    private readonly double[] _tileSquares;
    private readonly bool[] _tileIsCleared;

    public SearchRows(PointGroup group, int rowCount, int preciseRows, SearchPlan plan, Arena arena)
    {
        (Group, _rowCount, _preciseRows, _routines, _pointCount) = (group, rowCount, preciseRows, plan.Routines, plan.PointCount);

        // The odd offset keeps the rows out of each other's cache sets.
        _rowLength = group.Shape.Slots + (9 * Lanes.Cell);
        _rows = arena.Allocate(_rowLength * (rowCount + preciseRows));
        _zeros = arena.Allocate(2 * Stretch.Longest) + Stretch.Longest;
        new Span<double>(_zeros - Stretch.Longest, Stretch.Longest).Fill(1);
        new Span<double>(_zeros, Stretch.Longest).Clear();
        _tileSquares = new double[group.Correlator.Tiles];
        _tileIsCleared = new bool[group.Correlator.Tiles];
    }

    public PointGroup Group { get; }

    /// <summary>The sum over the group's points of the squared inputs of the last step.</summary>
    public double InputSquares()
    {
        double sum = 0;
        foreach (double squares in _tileSquares)
        {
            sum += squares;
        }

        return sum * Group.Multiplicity;
    }

    /// <summary>Brings a tile's rows up to date, and writes Σ Mix[r] · row[r] for each channel while they are in the cache.</summary>
    /// <param name="tile">One of the correlator's.</param>
    /// <param name="pending">The steps to apply.</param>
    /// <param name="channels">What to mix.</param>
    /// <param name="inputs">Where the mixes go, one after the other, in double-double if any row is.</param>
    /// <param name="cancellation">Ends the work.</param>
    [MethodImpl(Lanes.Hot)]
    public void MixTile(int tile, List<PendingStep> pending, Channel[] channels, double* inputs, CancellationToken cancellation)
    {
        double* stack = stackalloc double[KernelRoom];
        double* kernels = Lanes.Aligned(stack);
        double squares = 0;
        nint width = _preciseRows > 0 ? 2 : 1;
        foreach (Stretch stretch in Group.StretchesOf(tile))
        {
            for (int row = 1; !_tileIsCleared[tile] && row <= _rowCount; row++)
            {
                new Span<double>(Row(row, stretch), (row <= _preciseRows ? 2 : 1) * stretch.Count).Clear();
            }

            foreach (PendingStep step in pending)
            {
                cancellation.ThrowIfCancellationRequested();
                Advance(step, stretch, kernels);
            }

            for (int channel = 0; channel < channels.Length; channel++)
            {
                double* input = inputs + (width * (((nint)channel * Group.Shape.Slots) + stretch.Start));
                Mix(input, channels[channel].Mix, stretch);
                squares += _routines.Row.SumOfSquares(input, stretch.Count);
            }
        }

        _tileSquares[tile] = squares;
        _tileIsCleared[tile] = true;
    }

    [MethodImpl(Lanes.Inline)]
    private void Advance(PendingStep step, Stretch stretch, double* kernels)
    {
        const int Spacing = Kernel.Room * Stretch.Longest;
        var points = new UnitPoints(Group.Residues + stretch.Start, step.Component, Group.Modulus, _pointCount);
        for (int index = 0; index < step.Kernels.Length; index++)
        {
            step.Kernels[index].AtUnits(_routines, kernels + (Spacing * index), points, stretch.Count, stretch.Ahead);
        }

        foreach (RowUpdate update in step.Updates)
        {
            double* target = Row(update.Target, stretch), source = Row(update.Source, stretch);
            double* kernel = kernels + (Spacing * update.Kernel);
            if (update.Target <= _preciseRows)
            {
                _routines.Precise.Update(target, source, kernel, update.Keep, update.Coefficient, stretch.Count);
            }
            else
            {
                _routines.Row.Update(target, source, kernel, update.Keep, update.Coefficient, stretch.Count, stretch.Ahead);
            }
        }
    }

    /// <summary>Plain rows beside precise ones are small, so they are summed in the low parts.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Mix(double* input, double[] mix, Stretch stretch)
    {
        double* plainSum = _preciseRows > 0 ? input + stretch.Count : input, soFar = _zeros;
        for (int row = mix.Length - 1; row > _preciseRows; row--)
        {
            if (mix[row] != 0)
            {
                _routines.Row.AddMultiple(plainSum, soFar, Row(row, stretch), mix[row], stretch.Count, stretch.Ahead);
                soFar = plainSum;
            }
        }

        if (soFar == _zeros)
        {
            new Span<double>(plainSum, stretch.Count).Clear();
        }

        new Span<double>(input, (int)(plainSum - input)).Clear();
        for (int row = _preciseRows; row > 0; row--)
        {
            if (mix[row] != 0)
            {
                _routines.Precise.AddMultiple(input, Row(row, stretch), mix[row], stretch.Count);
            }
        }
    }

    /// <summary>Row 0 is ones followed by zeros, so that it reads as 1 in either precision.</summary>
    [MethodImpl(Lanes.Inline)]
    private double* Row(int row, Stretch stretch) =>
        row == 0 ? _zeros - stretch.Count
        : row <= _preciseRows ? _rows + (2 * (((row - 1) * _rowLength) + stretch.Start))
        : _rows + ((row - 1 + _preciseRows) * _rowLength) + stretch.Start;
}
