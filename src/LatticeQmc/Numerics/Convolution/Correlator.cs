using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A reusable plan for out(y) = Σ_u in(u) · kernel(u − y) over a product of cyclic groups, for real data.
/// </summary>
/// <remarks>
/// Padded lines are multiplied modulo x^length − i. What wraps around then moves to the imaginary part, where the
/// kernel's own imaginary part brings it back. So any order needs a complex transform no longer than itself. Lines that
/// need no padding are cyclic as they are, and half of their transform is a mirror image that is skipped.
/// <para>
/// The grid is cut into rows that fit the cache. The caller runs three phases, each of independent items:
/// <see cref="ForwardTile"/> across the rows, <see cref="ConvolveRow"/> along them, and <see cref="InverseTile"/>.
/// </para>
/// </remarks>
internal sealed unsafe class Correlator
{
    /// <summary>Complex data and kernel, and the twiddles.</summary>
    public const double DoublesPerSlot = 4.6;

    /// <summary>How many kernels it can hold at once. Each after the first takes two more doubles a slot.</summary>
    public const int MostSpectra = 3;

    // In slots of 16 bytes: rows and tiles fit the second-level cache, and the innermost block the first.
    private const int RowTarget = 1 << 15;
    private const int MostRows = 64;
    private const int TileTarget = 1 << 15;
    private const int InnermostBlock = 1 << 11;

    private readonly GridShape _shape;
    private readonly IButterflies _butterflies;
    private readonly Pass[] _passes;
    private readonly int _outerPasses;
    private readonly double* _cellConstants;
    private readonly nint _imaginary;
    private readonly Arena _arena;
    private readonly double*[] _spectra = new double*[MostSpectra];
    private double* _kernel;

    public Correlator(GridShape shape, Arena arena, IButterflies butterflies, CancellationToken cancellation = default)
    {
        (_shape, _butterflies, _arena) = (shape, butterflies, arena);
        var planner = new PassPlanner(shape, arena, cancellation);
        _passes = planner.Passes;
        _cellConstants = planner.CellConstants;
        for (RowLength = shape.Slots;
            RowLength > RowTarget && Rows * _passes[_outerPasses].Radix <= MostRows;
            _outerPasses++)
        {
            Rows *= _passes[_outerPasses].Radix;
            RowLength = _passes[_outerPasses].Stride;
        }

        TileWidth = Math.Min(RowLength, Math.Max(512, Lanes.WholeCells(TileTarget / Rows)));

        // The odd offset keeps real and imaginary parts out of each other's cache sets.
        _imaginary = shape.Slots + (17 * Lanes.Cell);
        Data = arena.Allocate(2 * _imaginary);
        SelectSpectrum(0);
    }

    /// <summary>The input, zero in the padding, and afterwards the output.</summary>
    public double* Data { get; }

    /// <summary>As many doubles again, free for the caller between correlations.</summary>
    public double* Spare => Data + _imaginary;

    public int Rows { get; } = 1;

    public int RowLength { get; }

    public int TileWidth { get; }

    public int Tiles => (RowLength + TileWidth - 1) / TileWidth;

    public int Columns(int tile) => Math.Min(TileWidth, RowLength - (tile * TileWidth));

    /// <summary>Chooses which of its kernels is adopted and correlated with from now on.</summary>
    public void SelectSpectrum(int index)
    {
        if (_spectra[index] is null)
        {
            _spectra[index] = _arena.Allocate(2 * _imaginary);
        }

        _kernel = _spectra[index];
    }

    /// <summary>Takes the kernel from <see cref="Data"/>, multiplied by a factor.</summary>
    public void AdoptKernel(double factor, Execution execution)
    {
        const int Piece = 1 << 15;
        double scale = factor * Lanes.Cell / _shape.Slots;
        execution.For((_shape.Slots + Piece - 1) / Piece, (piece, _) =>
            ArrangeKernel(piece * Piece, Math.Min((piece + 1) * Piece, _shape.Slots), scale));
        execution.For(Tiles, (tile, _) => OuterPasses(_kernel, tile, inverse: false));
        execution.For(Rows, (row, _) =>
            InnerPasses(_kernel, _outerPasses, row, RowLength, convolve: false, execution.Cancellation));
    }

    /// <summary>Call it as soon as the tile's columns of every row are filled, while they are in the cache.</summary>
    [MethodImpl(Lanes.Hot)]
    public void ForwardTile(int tile)
    {
        for (int row = 0; row < Rows; row++)
        {
            new Span<double>(Spare + (row * RowLength) + (tile * TileWidth), Columns(tile)).Clear();
        }

        OuterPasses(Data, tile, inverse: false);
    }

    public void ConvolveRow(int row, CancellationToken cancellation) =>
        InnerPasses(Data, _outerPasses, row, RowLength, convolve: true, cancellation);

    public void InverseTile(int tile) => OuterPasses(Data, tile, inverse: true);

    /// <summary>
    /// Offset t ≥ 0 along a line goes to the real part at t, and offset −t, negated, to the imaginary part at length −
    /// t.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void ArrangeKernel(int from, int to, double scale)
    {
        int length = _shape.LineLength, order = _shape.LineOrder;
        for (int start = from - (from % length); start < to; start += length)
        {
            int source = _shape.Negated(start);
            double* values = Data + source, re = _kernel + start, im = re + _imaginary;
            int first = Math.Max(from - start, 0), end = Math.Min(to - start, length);
            new Span<double>(re + first, end - first).Clear();
            new Span<double>(im + first, end - first).Clear();
            if (source < 0)
            {
                continue;
            }

            if (first == 0)
            {
                re[0] = scale * values[0];
            }

            WriteReversed(re, values + order, Math.Max(first, 1), Math.Min(end, order), scale);
            if (length > order)
            {
                WriteReversed(im, values + length, Math.Max(first, length - order + 1), end, -scale);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void WriteReversed(double* target, double* sourceEnd, nint from, nint to, double scale)
    {
        for (nint t = from; t < to; t++)
        {
            target[t] = scale * sourceEnd[-t];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void OuterPasses(double* data, int tile, bool inverse)
    {
        for (int step = 0; step < _outerPasses; step++)
        {
            Pass pass = _passes[inverse ? _outerPasses - 1 - step : step];
            for (int start = tile * TileWidth; start < pass.Stride; start += RowLength)
            {
                if (inverse)
                {
                    _butterflies.Inverse(pass, data + start, _imaginary, 0, pass.Blocks, Columns(tile));
                }
                else
                {
                    _butterflies.Forward(pass, data + start, _imaginary, 0, pass.Blocks, Columns(tile));
                }
            }
        }
    }

    /// <summary>
    /// Depth first, so that a block is transformed, multiplied and transformed back while it is in the cache.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void InnerPasses(
        double* data,
        int first,
        int block,
        int length,
        bool convolve,
        CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int start = block * length, end = length > InnermostBlock ? first + 1 : _passes.Length, blocks = 1;
        int copies = first < end ? _passes[first].Copies[block] : 1;
        if (copies == 0)
        {
            new Span<double>(data + start, length).Clear();
            new Span<double>(data + start + _imaginary, length).Clear();
            return;
        }

        for (int index = first; index < end; blocks *= _passes[index++].Radix)
        {
            _butterflies.Forward(
                _passes[index],
                data + start,
                _imaginary,
                block * blocks,
                blocks,
                _passes[index].Stride);
        }

        if (length > InnermostBlock)
        {
            for (int part = 0; part < blocks; part++)
            {
                InnerPasses(data, end, (block * blocks) + part, _passes[first].Stride, convolve, cancellation);
            }
        }
        else if (convolve)
        {
            _butterflies.MultiplyCells(
                data + start,
                _kernel + start,
                _imaginary,
                _cellConstants + (2 * (start / Lanes.Cell)),
                blocks);
        }
        else
        {
            for (double* next = data + start; copies == 2 && next < data + start + length; next++)
            {
                (*next, next[_imaginary]) = (2 * *next, 2 * next[_imaginary]);
            }
        }

        for (int index = end - 1; convolve && index >= first; index--)
        {
            blocks /= _passes[index].Radix;
            _butterflies.Inverse(
                _passes[index],
                data + start,
                _imaginary,
                block * blocks,
                blocks,
                _passes[index].Stride);
        }
    }
}
