using System.Buffers.Binary;

namespace LatticeQmc;

/// <summary>The points of a checked <see cref="PointRequest"/>, shift by shift. None is stored.</summary>
internal sealed class PointSet
{
    private readonly RuleDefinition _rule;
    private readonly PointRequest _request;

    public PointSet(RuleDefinition rule, PointRequest request, Execution execution)
    {
        (_rule, _request) = (rule, request);
        CheckShiftChoice(request);
        foreach (double[] shift in request.Shift ?? [])
        {
            CheckOwnShift(shift, rule.Dimension);
        }

        if (request.Order != PointOrder.Linear && !long.IsPow2(rule.PointCount))
        {
            throw new LatticeInputException("Order", $"the {request.Order} order needs a power of two, and the rule has {rule.PointCount} points.", $"Use the Linear order, or a rule of 2^m points.");
        }

        Seed = request.NoShift || request.Shift is not null ? null : request.Seed ?? RandomShift.DrawSeed();
        ShiftCount = request.Shift?.Count ?? request.ShiftCount ?? 1;
        long left = Math.Max(0, rule.PointCount - request.Skip);
        CountPerShift = Math.Min(request.First ?? left, left);
        if (left == 0 || request.First > left)
        {
            execution.Warn($"The rule has {rule.PointCount} points, so after -Skip {request.Skip} each shift gives {left}. -Skip and -First count within each shift.");
        }
        else if (IsSeedDrawn && request.Skip > 0)
        {
            execution.Warn($"No -Seed was given, so {Seed} was drawn. Parts of a rule belong together only if they share a -Seed.");
        }
    }

    /// <summary>Receives a point. Its coordinates are overwritten by the next one.</summary>
    public delegate void Visitor(int shiftIndex, long index, ReadOnlySpan<double> coordinates);

    public long? Seed { get; }

    public bool IsSeedDrawn => Seed != _request.Seed;

    public int ShiftCount { get; }

    public PointTransform Transform => _request.Transform;

    public long CountPerShift { get; }

    public long Count => ShiftCount * CountPerShift;

    public int Dimension => _rule.Dimension;

    public void Visit(Visitor visit, Execution execution)
    {
        var point = new double[Dimension];
        long progressMask = (1L << Math.Max(0, 14 - int.Log2(Dimension))) - 1;
        for (int shiftIndex = 0; shiftIndex < ShiftCount; shiftIndex++)
        {
            var lattice = new ShiftedLattice(_rule, ShiftOf(shiftIndex), _request.Transform);
            for (long done = 0; done < CountPerShift; done++)
            {
                if ((done & progressMask) == 0)
                {
                    execution.Progress("Writing points", (double)((shiftIndex * CountPerShift) + done) / Count);
                }

                long index = IndexAt(_request.Skip + done);
                lattice.PointAt(index, point);
                visit(shiftIndex, index, point);
            }
        }
    }

    private static void CheckShiftChoice(PointRequest request)
    {
        string? fixedBy = request.NoShift ? "NoShift" : request.Shift is null ? null : "Shift";
        string? other = request.Seed is not null ? "Seed"
            : request.ShiftCount is not null ? "ShiftCount"
            : request.NoShift && request.Shift is not null ? "Shift" : null;
        if (fixedBy is not null && other is not null)
        {
            throw new LatticeInputException(fixedBy, $"it settles the shifts, which leaves nothing for -{other} to do.", $"Leave out one of the two.");
        }

        if (request.NoShift && request.Transform == PointTransform.Normal)
        {
            throw new LatticeInputException("NoShift", $"the first point of an unshifted rule is the origin, which the Normal transform sends to minus infinity.", $"Leave out -NoShift, or give a -Shift such as 1/(2n) in every coordinate.");
        }
    }

    private static void CheckOwnShift(double[] shift, int dimension)
    {
        if (shift.Length != dimension)
        {
            throw new LatticeInputException("Shift", $"a shift has {shift.Length} values, and the rule has {dimension} dimensions.", $"Give {dimension} values, or one such array for each shift.");
        }

        int bad = Array.FindIndex(shift, value => value is not (>= 0 and < 1));
        if (bad >= 0)
        {
            throw new LatticeInputException("Shift", $"value {bad + 1} is {shift[bad]}.", $"Every value must be at least 0 and below 1.");
        }
    }

    private static uint ReverseBits(uint bits)
    {
        bits = ((bits & 0x55555555) << 1) | ((bits >> 1) & 0x55555555);
        bits = ((bits & 0x33333333) << 2) | ((bits >> 2) & 0x33333333);
        bits = ((bits & 0x0F0F0F0F) << 4) | ((bits >> 4) & 0x0F0F0F0F);
        return BinaryPrimitives.ReverseEndianness(bits);
    }

    private double[] ShiftOf(int shiftIndex) =>
        Seed is long seed ? RandomShift.Of(seed, shiftIndex, Dimension) : _request.Shift?[shiftIndex] ?? new double[Dimension];

    private long IndexAt(long position)
    {
        if (_request.Order == PointOrder.Linear)
        {
            return position;
        }

        long code = _request.Order == PointOrder.Gray ? position ^ (position >> 1) : position;
        return ReverseBits((uint)code) >> (32 - (int)long.Log2(_rule.PointCount));
    }
}
