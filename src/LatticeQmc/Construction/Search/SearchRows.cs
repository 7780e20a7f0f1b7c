using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A chosen component whose updates have not reached the rows yet.</summary>
internal sealed record PendingStep(long Component, Kernel[] Kernels, RowUpdate[] Updates);

/// <summary>
/// Takes a channel's input for a stretch: high parts, and after them low parts if the work is precise.
/// </summary>
internal unsafe delegate void InputSink(Stretch stretch, int channel, double* input);

/// <summary>
/// The values of a recurrence's rows at the points of one group. The first rows may be in double-double:
/// each stretch of such a row holds its high parts and then its low parts. Memory is laid out in the order of use,
/// stretch by stretch and the highest row first, so that a pass is one stream which the processor can foresee.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class SearchRows
{
    private readonly Routines _routines;
    private readonly SearchPlan _plan;
    private readonly double* _rows;
    private readonly double* _zeros;
    private readonly int _rowCount;
    private readonly int _preciseRows;
    private readonly double[] _tileSquares;
    private readonly bool[] _tileIsCleared;

    public SearchRows(PointGroup group, int rowCount, int preciseRows, SearchPlan plan, Arena arena)
    {
        (Group, _rowCount, _preciseRows, _routines, _plan) = (group, rowCount, preciseRows, plan.Routines, plan);
        _rows = arena.Allocate((long)group.Shape.Slots * (rowCount + preciseRows));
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

    /// <summary>
    /// Brings a tile's rows up to date, and hands on Σ Mix[r] · row[r] for each channel while they are in the cache.
    /// </summary>
    /// <param name="tile">One of the correlator's.</param>
    /// <param name="pending">The steps to apply.</param>
    /// <param name="channels">What to mix.</param>
    /// <param name="isPrecise">False to use only the high parts, from now on.</param>
    /// <param name="sink">Takes the mixes.</param>
    /// <param name="cancellation">Ends the work.</param>
    [MethodImpl(Lanes.Hot)]
    public void MixTile(
        int tile,
        List<PendingStep> pending,
        Channel[] channels,
        bool isPrecise,
        InputSink sink,
        CancellationToken cancellation)
    {
        // A step has at most two kernels.
        double* stack = stackalloc double[(2 * Stretch.KernelRoom) + Lanes.Cell];
        double* scratch = Lanes.Aligned(stack);
        double squares = 0;
        int preciseRows = isPrecise ? _preciseRows : 0;
        List<ComponentKernel[]> kernels = pending.ConvertAll(KernelsOf);
        foreach (Stretch stretch in Group.StretchesOf(tile))
        {
            if (!_tileIsCleared[tile])
            {
                new Span<double>(Row(_rowCount, stretch), (_rowCount + _preciseRows) * stretch.Count).Clear();
            }

            for (int step = 0; step < pending.Count; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                Advance(pending[step].Updates, kernels[step], stretch, scratch, preciseRows);
            }

            for (int channel = 0; channel < channels.Length; channel++)
            {
                // Without a step to apply, the first mix is the first to touch the rows.
                nint ahead = pending.Count == 0 && channel == 0 ? (_rowCount + _preciseRows) * stretch.Count : 0;
                Mix(scratch, channels[channel].Mix, stretch, preciseRows, ahead);
                squares += _routines.Row.SumOfSquares(scratch, stretch.Count);
                sink(stretch, channel, scratch);
            }
        }

        _tileSquares[tile] = squares;
        _tileIsCleared[tile] = true;
    }

    private ComponentKernel[] KernelsOf(PendingStep step) =>
        Array.ConvertAll(step.Kernels, kernel => new ComponentKernel(kernel, step.Component, Group, _plan));

    [MethodImpl(Lanes.Inline)]
    private void Advance(
        RowUpdate[] updates,
        ComponentKernel[] kernels,
        Stretch stretch,
        double* values,
        int preciseRows)
    {
        for (int index = 0; index < kernels.Length; index++)
        {
            kernels[index].Write(values + (Stretch.KernelRoom * index), stretch, precisely: preciseRows > 0);
        }

        nint ahead = (_rowCount + _preciseRows) * stretch.Count;
        foreach (RowUpdate update in updates)
        {
            double* target = Row(update.Target, stretch), source = Row(update.Source, stretch);
            double* kernel = values + (Stretch.KernelRoom * update.Kernel);
            if (update.Target <= preciseRows)
            {
                (double keep, double factor) = (update.Keep, update.Coefficient);
                _routines.Precise.Update(target, source, kernel, keep, factor, stretch.Count, normalise: false, ahead);
            }
            else
            {
                _routines.Row.Update(target, source, kernel, update.Keep, update.Coefficient, stretch.Count, ahead);
            }
        }
    }

    /// <summary>Plain rows beside precise ones are small, so they are summed in the low parts.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Mix(double* input, double[] mix, Stretch stretch, int preciseRows, nint ahead)
    {
        // Rows are mixed a few at a time, which must be evenly spaced: all with low parts, or all without.
        double* plainSum = preciseRows > 0 ? input + stretch.Count : input, soFar = _zeros;
        fixed (double* factors = mix)
        {
            for (int top = mix.Length - 1; top > preciseRows;)
            {
                bool hasLowParts = top <= _preciseRows;
                int rows = Math.Min(IRowRoutines.MostMixed, top - (hasLowParts ? preciseRows : _preciseRows));
                nint spacing = hasLowParts ? 2 * stretch.Count : stretch.Count;
                double* sources = Row(top, stretch);
                _routines.Row.AddMultiples(plainSum, soFar, sources, spacing, factors + top, rows, stretch.Count);
                top -= rows;
                soFar = plainSum;
            }
        }

        if (soFar == _zeros)
        {
            new Span<double>(plainSum, stretch.Count).Clear();
        }

        for (int row = preciseRows; row > 0; row--)
        {
            bool isFirst = row == preciseRows, isLast = row == 1;
            _routines.Precise.AddMultiple(input, Row(row, stretch), mix[row], stretch.Count, isFirst, isLast, ahead);
        }
    }

    /// <summary>Row 0 is ones followed by zeros, so that it reads as 1 in either precision.</summary>
    [MethodImpl(Lanes.Inline)]
    private double* Row(int row, Stretch stretch)
    {
        if (row == 0)
        {
            return _zeros - stretch.Count;
        }

        int above = _rowCount - row + Math.Max(0, _preciseRows - row);
        return _rows + ((nint)stretch.Before * (_rowCount + _preciseRows)) + ((nint)above * stretch.Count);
    }
}
