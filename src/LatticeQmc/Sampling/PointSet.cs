namespace LatticeQmc;

/// <summary>The points of a checked <see cref="PointRequest"/>, shift by shift. None is stored.</summary>
internal sealed class PointSet
{
    private static readonly string[] OwnColumns = ["ShiftIndex", "Index", "Seed", "Transform", "Coordinates"];

    private readonly PointRequest _request;

    public PointSet(LatticeRule rule, PointRequest request, Execution execution)
    {
        _request = request;
        Placement = new(rule, request.Transform, request.Inputs);
        Mark = InputsMark.IfNeeded(Placement);
        CheckShiftChoice(request);
        CheckOrigin();
        CheckNames();
        foreach (double[] shift in request.Shift ?? [])
        {
            CheckOwnShift(shift, Placement.Inputs.Dimension);
        }

        if (request.Order != PointOrder.Linear && !long.IsPow2(rule.PointCount))
        {
            throw new LatticeInputException(
                "Order",
                $"the {request.Order} order needs a power of two, and the rule has {rule.PointCount} points.",
                $"Use the Linear order, or a rule of 2^m points.");
        }

        Seed = request.NoShift || request.Shift is not null ? null : request.Seed ?? RandomShift.DrawSeed();
        ShiftCount = request.Shift?.Count ?? request.ShiftCount ?? 1;
        long left = Math.Max(0, rule.PointCount - request.Skip);
        CountPerShift = Math.Min(request.First ?? left, left);
        if (left == 0 || request.First > left)
        {
            const string Reminder = "-Skip and -First count within each shift.";
            string given = $"after -Skip {request.Skip} each shift gives {left}";
            execution.Warn($"The rule has {rule.PointCount} points, so {given}. {Reminder}");
        }
        else if (IsSeedDrawn && request.Skip > 0)
        {
            const string Reminder = "Parts of a rule belong together only if they share a -Seed.";
            execution.Warn($"No -Seed was given, so {Seed} was drawn. {Reminder}");
        }
    }

    /// <summary>Receives a point. Its coordinates are overwritten by the next one.</summary>
    public delegate void Visitor(int shiftIndex, long index, ReadOnlySpan<double> coordinates);

    public long? Seed { get; }

    public bool IsSeedDrawn => Seed != _request.Seed;

    public int ShiftCount { get; }

    public Placement Placement { get; }

    /// <summary>What the reader of the values must know of the inputs. Null where silence cannot mislead.</summary>
    public InputsMark? Mark { get; }

    public long CountPerShift { get; }

    public long Count => ShiftCount * CountPerShift;

    public void Visit(Visitor visit, Execution execution)
    {
        var point = new double[Placement.Inputs.Count];
        long progressMask = (1L << Math.Max(0, 14 - int.Log2(point.Length))) - 1;
        for (int shiftIndex = 0; shiftIndex < ShiftCount; shiftIndex++)
        {
            ShiftedLattice lattice = Placement.Shifted(ShiftOf(shiftIndex));
            PointCursor inputs = lattice.MappedTo(Placement.Inputs);
            for (long done = 0; done < CountPerShift; done++)
            {
                if ((done & progressMask) == 0)
                {
                    execution.Progress("Writing points", (double)((shiftIndex * CountPerShift) + done) / Count);
                }

                long index = IndexAt(_request.Skip + done);
                lattice.MoveTo(index);
                inputs.Next(point);
                visit(shiftIndex, index, point);
            }
        }
    }

    /// <summary>The text of a point's <see cref="InputsMark.Column"/>. There must be a <see cref="Mark"/>.</summary>
    public string MarkAt(ReadOnlySpan<double> coordinates) =>
        (Mark! with { Factor = Mark.Factor * Placement.Inputs.Weight(coordinates) }).ToString();

    private static void CheckShiftChoice(PointRequest request)
    {
        (string Parameter, bool IsGiven)[] choices =
        [
            ("NoShift", request.NoShift),
            ("Shift", request.Shift is not null),
            ("Seed", request.Seed is not null),
            ("ShiftCount", request.ShiftCount is not null),
        ];
        string[] given = [.. choices.Where(choice => choice.IsGiven).Select(choice => choice.Parameter)];
        if (given is ["NoShift" or "Shift", string other, ..])
        {
            throw new LatticeInputException(
                given[0],
                $"it settles the shifts, which leaves nothing for -{other} to do.",
                $"Leave out one of the two.");
        }
    }

    private static void CheckOwnShift(double[] shift, int dimension)
    {
        if (shift.Length != dimension)
        {
            throw new LatticeInputException(
                "Shift",
                $"a shift has {shift.Length} values, and the rule has {dimension} dimensions.",
                $"Give {dimension} values, or one such array for each shift.");
        }

        int bad = Array.FindIndex(shift, value => value is not (>= 0 and < 1));
        if (bad >= 0)
        {
            throw new LatticeInputException(
                "Shift",
                $"value {bad + 1} is {shift[bad]}.",
                $"Every value must be at least 0 and below 1.");
        }
    }

    private void CheckOrigin()
    {
        bool isUnbounded = Enumerable.Range(0, Placement.Inputs.Dimension).Any(Placement.Inputs.IsUnbounded);
        if (_request.NoShift && (Placement.Transform == PointTransform.Normal || isUnbounded))
        {
            string fate = isUnbounded
                ? "puts an unbounded input at its very end"
                : "the Normal transform sends to minus infinity";
            throw new LatticeInputException(
                "NoShift",
                $"the first point of an unshifted rule is the origin, which {fate}.",
                $"Leave out -NoShift, or give a -Shift such as 1/(2n) in every coordinate.");
        }
    }

    private void CheckNames()
    {
        IEnumerable<string> own = _request.IsPreview ? [nameof(LatticePoint.Coordinates)] : OwnColumns;
        own = Mark is null ? own : own.Append(InputsMark.Column);
        if (Placement.Inputs.Names?.Intersect(own, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } taken)
        {
            throw new LatticeInputException(
                "Variable",
                $"every point has a {NumberText.Quote(taken)} of its own, beside its variables.",
                $"Give that variable another name.");
        }
    }

    private double[] ShiftOf(int shiftIndex)
    {
        int dimension = Placement.Inputs.Dimension;
        return Seed is long seed
            ? RandomShift.Of(seed, shiftIndex, dimension)
            : _request.Shift?[shiftIndex] ?? new double[dimension];
    }

    private long IndexAt(long position)
    {
        if (_request.Order == PointOrder.Linear)
        {
            return position;
        }

        long code = _request.Order == PointOrder.Gray ? position ^ (position >> 1) : position;
        return RadicalInverse.IndexAt(code, Placement.Rule.PointCount);
    }
}
