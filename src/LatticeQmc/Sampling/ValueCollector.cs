using static System.FormattableString;

namespace LatticeQmc;

/// <summary>
/// Takes values that were computed elsewhere, in any order, and averages them only if they cover a rule exactly once.
/// </summary>
/// <param name="rule">The rule whose points were evaluated.</param>
/// <param name="outputs">The names of the values that each point has.</param>
/// <param name="pointCount">The level that was evaluated, or null to tell it from the indices.</param>
/// <param name="shiftCount">The number of shifts, or null to take the highest that is seen.</param>
internal sealed class ValueCollector(
    LatticeRule rule,
    IReadOnlyList<string?> outputs,
    long? pointCount,
    int? shiftCount)
{
    private const string Parameter = "InputObject";
    private const int NamedPoints = 8;

    private readonly long? _stride = pointCount is long level ? rule.PointCount / CheckedLevel(rule, level) : null;
    private readonly Dictionary<int, (IndexSet Seen, ExactSum[] Sums)> _shifts = [];
    private readonly CopiedShifts _copies = new();
    private readonly List<string> _firstDoubled = [];
    private long? _firstDoubledRow;
    private long _doubledCount;
    private long _indexBits;

    /// <summary>What the records say of their points' inputs, if anything.</summary>
    public InputsMark? Mark { get; set; }

    /// <summary>The row's number, from 1, serves to name a doubled point.</summary>
    public void Add(long row, long shiftIndex, long index, ReadOnlySpan<double> values)
    {
        CheckRecord(shiftIndex, index, values);
        if (!_shifts.TryGetValue((int)shiftIndex, out (IndexSet Seen, ExactSum[] Sums) shift))
        {
            _shifts[(int)shiftIndex] = shift = (new(), [.. outputs.Select(_ => new ExactSum())]);
        }

        if (shift.Seen.Add(index))
        {
            for (int output = 0; output < values.Length; output++)
            {
                shift.Sums[output].Add(values[output]);
            }

            _copies.Add((int)shiftIndex, index, values);
            _indexBits |= index;
        }
        else if (_doubledCount++ < NamedPoints)
        {
            _firstDoubled.Add(Name(shiftIndex, index, index));
            _firstDoubledRow ??= row;
        }
    }

    /// <summary>One estimate for each output. Shifts that were not drawn at random give no ErrorBound.</summary>
    public LatticeEstimate[] Estimates(Placement placement, long? seed, bool areShiftsRandom, Execution execution)
    {
        if (_shifts.Count == 0)
        {
            throw new LatticeInputException(
                Parameter,
                $"no values were given.",
                $"Pipe in records with a ShiftIndex, an Index and a Value.");
        }

        int shifts = shiftCount ?? _shifts.Keys.Max() + 1;
        long stride = _stride ?? StrideSeen();
        long level = rule.PointCount / stride;
        CheckComplete(shifts, level, stride);
        bool mayHaveGuarantee = InputsMark.Settle(Mark, ref placement, execution);
        var totals = new RuleSums(placement, shifts, seed);
        foreach ((int shiftIndex, (_, ExactSum[] sums)) in _shifts)
        {
            totals.Add(shiftIndex, Array.ConvertAll(sums, sum => sum.Total));
        }

        if (areShiftsRandom && Enumerable.Range(0, outputs.Count).Any(totals.Varies))
        {
            CheckIndependent(level);
        }

        if (pointCount is null && stride > 1)
        {
            string found =
                Invariant($"The values are those of the level of {level} points, and the rule has {rule.PointCount}.");
            string remedy = Invariant($"Give -PointCount {level} if that is what you meant.");
            execution.Warn($"{found} The estimate is that level's. {remedy}");
        }

        LatticeEstimate[] estimates = totals.Estimates(outputs);
        totals.WarnOfConstants(estimates, execution);
        if (!mayHaveGuarantee)
        {
            return estimates;
        }

        return areShiftsRandom
            ? EstimateGuarantee.Add(estimates, placement, levelChoices: 1, execution)
            : EstimateGuarantee.AddForFixedShifts(estimates, placement, execution);
    }

    /// <summary>
    /// Any divisor of n gives a lattice of its own, with its own guarantee, whether or not the rule was built for it.
    /// </summary>
    private static long CheckedLevel(LatticeRule rule, long level) => level >= 2 && rule.PointCount % level == 0
        ? level
        : throw new LatticeInputException(
            "PointCount",
            $"{level} is not a level of a rule of {rule.PointCount} points.",
            $"Give a divisor of {rule.PointCount}, such as a power of two of an embedded rule.");

    private static string Name(long shiftIndex, long first, long last) => first == last
        ? Invariant($"ShiftIndex {shiftIndex} Index {first}")
        : Invariant($"ShiftIndex {shiftIndex} Index {first}..{last}");

    private static string Listed(string fault, long count, IEnumerable<string> names, bool hasMore)
    {
        string subject = count == 1 ? "point is" : "points are";
        return Invariant($"{count} {subject} {fault}: {string.Join("; ", names)}{(hasMore ? "; and more" : "")}.");
    }

    private void CheckRecord(long shiftIndex, long index, ReadOnlySpan<double> values)
    {
        int shiftLimit = shiftCount ?? RandomShift.CountLimit;
        if (shiftIndex < 0 || shiftIndex >= shiftLimit)
        {
            throw new LatticeInputException(
                Parameter,
                $"ShiftIndex {shiftIndex} is not from 0 to {shiftLimit - 1}.",
                $"Keep each point's ShiftIndex as it was given, and check -ShiftCount.");
        }

        if (index < 0 || index >= rule.PointCount || index % (_stride ?? 1) != 0)
        {
            throw new LatticeInputException(
                Parameter,
                $"Index {index} is not that of one of the {pointCount ?? rule.PointCount} points.",
                $"Keep each point's Index as it was given, and check that -Rule and -PointCount are the right ones.");
        }

        for (int output = 0; output < values.Length; output++)
        {
            if (!double.IsFinite(values[output]))
            {
                throw new LatticeInputException(
                    Parameter,
                    $"the {outputs[output] ?? "Value"} at {Name(shiftIndex, index, index)} is {values[output]}.",
                    $"Every value must be a finite number.");
            }
        }
    }

    /// <summary>The spacing of the smallest level that holds every index seen.</summary>
    private long StrideSeen()
    {
        long bits = _indexBits | (rule.PointCount / (rule.MinimumPointCount ?? rule.PointCount));
        return bits & -bits;
    }

    private void CheckComplete(int shifts, long level, long stride)
    {
        List<string> problems = [];
        long missingCount = (shifts * level) - _shifts.Values.Sum(shift => shift.Sums[0].Count);
        if (missingCount > 0)
        {
            string[] gaps = Enumerable.Range(0, shifts)
                .SelectMany(shiftIndex => GapsOf(shiftIndex, stride))
                .Take(NamedPoints + 1)
                .ToArray();
            problems.Add(Listed("missing", missingCount, gaps.Take(NamedPoints), gaps.Length > NamedPoints));
        }

        if (_doubledCount > 0)
        {
            problems.Add(Listed("doubled", _doubledCount, _firstDoubled, _doubledCount > NamedPoints));
            problems.Add(Invariant($"The first repeat is row {_firstDoubledRow} of the input."));
        }

        if (problems.Count > 0)
        {
            string spacing = stride == 1 ? "" : Invariant($", whose indices are the multiples of {stride},");
            string points = Invariant($"each of the {level} points{spacing}");
            const string Reason = "a mean over anything else is not the rule's";
            throw new LatticeInputException(
                Parameter,
                $"{string.Join(' ', problems)}",
                $"Give {points} once for each ShiftIndex from 0 to {shifts - 1}: {Reason}.");
        }
    }

    private void CheckIndependent(long level)
    {
        if (_copies.Find(level) is int[] copies)
        {
            string listed =
                string.Join(", ", copies.Take(NamedPoints)) + (copies.Length > NamedPoints ? " and more" : "");
            const string Verdict = "so they are copies and not independent shifts";
            throw new LatticeInputException(
                Parameter,
                $"ShiftIndex {listed} have the same value at every Index, {Verdict}.",
                $"Evaluate each shift at its own points: export all with one -Seed, and keep their ShiftIndex.");
        }
    }

    private IEnumerable<string> GapsOf(int shiftIndex, long stride) =>
        (_shifts.GetValueOrDefault(shiftIndex).Seen ?? new())
            .Gaps(rule.PointCount, stride)
            .Select(gap => Name(shiftIndex, gap.First, gap.Last));
}
