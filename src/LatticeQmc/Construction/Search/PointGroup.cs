using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The points k = u · n/d for the units u modulo a divisor d, one of each mirrored pair. Their part of the error
/// depends on z mod d alone, and is a correlation over those units. Slot y of the result belongs to the inverse of unit
/// y.
/// </summary>
internal sealed unsafe class PointGroup
{
    /// <summary>Work on a group is shared out in pieces of this many slots.</summary>
    public const int Piece = 1 << 13;

    private readonly List<Cycle> _cycles;
    private readonly Spectrum?[] _spectra = new Spectrum?[Correlator.MostSpectra];
    private Arena _arena = null!;
    private Stretch[][] _stretches = [];

    public PointGroup(long modulus, long pointCount)
    {
        Modulus = modulus;
        _cycles = UnitGroup.Cycles(modulus, pointCount);
        int[] orders = new int[_cycles.Count];
        for (int axis = 0; axis < orders.Length; axis++)
        {
            orders[axis] = _cycles[axis].Order;
        }

        Shape = new(orders);
    }

    public long Modulus { get; }

    public GridShape Shape { get; }

    public long LineGenerator => _cycles[0].Generator;

    /// <summary>How many of the rule's points each slot stands for.</summary>
    public int Multiplicity => Modulus > 2 ? 2 : 1;

    /// <summary>With a single unit, every candidate scores the same.</summary>
    public bool IsConstant => Shape.Elements == 1;

    public int Pieces => (Shape.Slots + Piece - 1) / Piece;

    /// <summary>The unit in each slot, at most d/2, and 0 in the padding.</summary>
    public double* Residues { get; private set; }

    public Correlator Correlator { get; private set; } = null!;

    /// <summary>The values of the last costly kernel that was correlated.</summary>
    public KernelTable? Table { get; private set; }

    /// <summary>
    /// Allocates and fills the tables. Until then a group costs nothing, so a job can be sized first.
    /// </summary>
    public void Prepare(Arena arena, IButterflies butterflies, Execution execution)
    {
        _arena = arena;
        Residues = arena.Allocate(Shape.Slots);
        Correlator = new(Shape, arena, butterflies, execution.Cancellation);
        execution.For(Pieces, (piece, _) => ListUnits(piece * Piece, Math.Min((piece + 1) * Piece, Shape.Slots)));
        _stretches = new Stretch[Correlator.Tiles][];
        for (int tile = 0; tile < _stretches.Length; tile++)
        {
            _stretches[tile] = ListStretches(tile);
        }
    }

    public bool Holds(Spectrum spectrum) =>
        _spectra[spectrum.Place] is Spectrum held && held.Kernel == spectrum.Kernel && held.Part == spectrum.Part;

    /// <summary>Makes a part of a kernel the one to correlate with. This may overwrite the correlator's data.</summary>
    public void UseKernel(Spectrum spectrum, SearchPlan plan, Execution execution)
    {
        Correlator.SelectSpectrum(spectrum.Place);
        if (Holds(spectrum))
        {
            return;
        }

        (Kernel kernel, Limb part, int place) = spectrum;
        _spectra[place] = null;
        execution.For(Pieces, (piece, _) => WriteKernel(kernel, part, piece, plan));
        if (kernel.IsCostly)
        {
            (Table ??= new(this, _arena)).Fill(kernel, Correlator.Data);
        }

        Correlator.AdoptKernel(Multiplicity, execution);
        _spectra[place] = spectrum;
    }

    /// <summary>The slots of one of the correlator's tiles.</summary>
    public Stretch[] StretchesOf(int tile) => _stretches[tile];

    public GridShape.RunEnumerator RunsOf(int piece) =>
        Shape.Runs(piece * Piece, Math.Min((piece + 1) * Piece, Shape.Slots));

    /// <summary>The component that a slot of the result scores.</summary>
    public long Candidate(int slot) => (long)Residues[Shape.Negated(slot)];

    /// <summary>The slot that scores a component, or −1 if it shares a factor with d.</summary>
    public int SlotOf(long component)
    {
        long folded = Modular.Fold(component, Modulus);
        int slot = folded == 0
            ? -1
            : new Span<long>(Residues, Shape.Slots).IndexOf(BitConverter.DoubleToInt64Bits(folded));
        return slot < 0 ? -1 : Shape.Negated(slot);
    }

    [MethodImpl(Lanes.Hot)]
    private void ListUnits(int from, int to)
    {
        new Span<double>(Residues + from, to - from).Clear();
        ulong modulus = (ulong)Modulus, generator = (ulong)LineGenerator;

        // Shoup's multiplication: the quotient comes from a product instead of a division.
        ulong quotientFactor = (generator % modulus << 32) / modulus;
        foreach (Run run in Shape.Runs(from, to))
        {
            ulong unit = (ulong)UnitAt(run.Start);
            for (double* next = Residues + run.Start, end = next + run.Count; next < end; next++)
            {
                *next = (long)Math.Max(1, Math.Min(unit, modulus - unit));
                unit = (unit * generator) - ((unit * quotientFactor >> 32) * modulus);
                unit = Math.Min(unit, unit - modulus);
            }
        }
    }

    private Stretch[] ListStretches(int tile)
    {
        int columns = Correlator.Columns(tile), perRow = (columns + Stretch.Longest - 1) / Stretch.Longest;
        int before = tile * Correlator.TileWidth * Correlator.Rows;
        var stretches = new Stretch[Correlator.Rows * perRow];
        for (int index = 0; index < stretches.Length; index++)
        {
            int first = (index / perRow * Correlator.RowLength) + (tile * Correlator.TileWidth);
            int column = index % perRow * Stretch.Longest;
            int count = Math.Min(Stretch.Longest, columns - column);
            stretches[index] =
                new(first + column, count, column + count < columns ? count : Correlator.RowLength - column, before);
            before += count;
        }

        return stretches;
    }

    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    private void WriteKernel(Kernel kernel, Limb part, int piece, SearchPlan plan)
    {
        double* stack = stackalloc double[Stretch.KernelRoom + Lanes.Cell];
        double* values = Lanes.Aligned(stack);
        int end = Math.Min((piece + 1) * Piece, Shape.Slots);
        for (int start = piece * Piece; start < end; start += Stretch.Longest)
        {
            int count = Math.Min(Stretch.Longest, end - start);
            double* data = Correlator.Data + start;
            var points = new UnitPoints(Residues + start, 1 % Modulus, Modulus, plan.PointCount);
            kernel.AtUnits(plan.Routines, values, points, count, precisely: kernel.Smoothness > 1);
            if (kernel.Smoothness == 1)
            {
                new Span<double>(values, count).CopyTo(new(data, count));
            }
            else
            {
                plan.Routines.Precise.Split(data, values, part, SearchPlan.KernelUnit, plan.LimbRatio, count);
            }
        }
    }

    private long UnitAt(int slot)
    {
        long unit = 1;
        for (int axis = 0; axis < _cycles.Count; slot /= Shape.Lengths[axis++])
        {
            long power = Modular.Power(_cycles[axis].Generator, slot % Shape.Lengths[axis], Modulus);
            unit = Modular.Multiply(unit, power, Modulus);
        }

        return unit;
    }
}
