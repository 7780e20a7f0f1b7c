using static System.FormattableString;

namespace LatticeQmc;

/// <summary>Takes values that were computed elsewhere, in any order, and averages them only if they cover a rule exactly once.</summary>
/// <param name="rule">The rule whose points were evaluated.</param>
/// <param name="pointCount">The level that was evaluated, or null to tell it from the indices.</param>
/// <param name="shiftCount">The number of shifts, or null to take the highest that is seen.</param>
internal sealed class ValueCollector(LatticeRule rule, long? pointCount, int? shiftCount)
{
    private const string Parameter = "InputObject";
    private const int NamedPoints = 8;

    private readonly long? _stride = pointCount is long level ? rule.PointCount / CheckedLevel(rule, level) : null;
    private readonly Dictionary<int, (IndexSet Seen, ExactSum Sum)> _shifts = [];
    private readonly List<string> _firstDoubled = [];
    private long _doubledCount;
    private long _indexBits;

    public void Add(long shiftIndex, long index, double value)
    {
        int shiftLimit = shiftCount ?? RandomShift.CountLimit;
        if (shiftIndex < 0 || shiftIndex >= shiftLimit)
        {
            throw new LatticeInputException(Parameter, $"ShiftIndex {shiftIndex} is not from 0 to {shiftLimit - 1}.", $"Keep each point's ShiftIndex as it was given, and check -ShiftCount.");
        }

        if (index < 0 || index >= rule.PointCount || index % (_stride ?? 1) != 0)
        {
            throw new LatticeInputException(Parameter, $"Index {index} is not that of one of the {pointCount ?? rule.PointCount} points.", $"Keep each point's Index as it was given, and check that -Rule and -PointCount are the right ones.");
        }

        if (!double.IsFinite(value))
        {
            throw new LatticeInputException(Parameter, $"the Value at {Name(shiftIndex, index, index)} is {value}.", $"Every value must be a finite number.");
        }

        if (!_shifts.TryGetValue((int)shiftIndex, out (IndexSet Seen, ExactSum Sum) shift))
        {
            _shifts[(int)shiftIndex] = shift = (new(), new());
        }

        if (shift.Seen.Add(index))
        {
            shift.Sum.Add(value);
            _indexBits |= index;
        }
        else if (_doubledCount++ < NamedPoints)
        {
            _firstDoubled.Add(Name(shiftIndex, index, index));
        }
    }

    /// <summary>The estimate, without a guarantee.</summary>
    public LatticeEstimate Estimate(long? seed, Execution execution)
    {
        if (_shifts.Count == 0)
        {
            throw new LatticeInputException(Parameter, $"no values were given.", $"Pipe in records with a ShiftIndex, an Index and a Value.");
        }

        int shifts = shiftCount ?? _shifts.Keys.Max() + 1;
        long stride = _stride ?? StrideSeen();
        long level = rule.PointCount / stride;
        CheckComplete(shifts, level, stride);
        if (pointCount is null && stride > 1)
        {
            execution.Warn($"The values are those of the level of {level} points, and the rule has {rule.PointCount}. The estimate is that level's. Give -PointCount {level} if that is what you meant.");
        }

        return Estimator.FromSums([.. Enumerable.Range(0, shifts).Select(shiftIndex => _shifts[shiftIndex].Sum.Units)], level, seed);
    }

    /// <summary>Any divisor of n gives a lattice of its own, with its own guarantee, whether or not the rule was built for it.</summary>
    private static long CheckedLevel(LatticeRule rule, long level) => level >= 2 && rule.PointCount % level == 0
        ? level
        : throw new LatticeInputException("PointCount", $"{level} is not a level of a rule of {rule.PointCount} points.", $"Give a divisor of {rule.PointCount}, such as a power of two of an embedded rule.");

    private static string Name(long shiftIndex, long first, long last) =>
        first == last ? Invariant($"ShiftIndex {shiftIndex} Index {first}") : Invariant($"ShiftIndex {shiftIndex} Index {first}..{last}");

    private static string Listed(string fault, long count, IReadOnlyList<string> names, bool hasMore) =>
        Invariant($"{count} {(count == 1 ? "point is" : "points are")} {fault}: {string.Join("; ", names)}{(hasMore ? "; and more" : "")}.");

    /// <summary>The spacing of the smallest level that holds every index seen.</summary>
    private long StrideSeen()
    {
        long bits = _indexBits | (rule.PointCount / (rule.MinimumPointCount ?? rule.PointCount));
        return bits & -bits;
    }

    private void CheckComplete(int shifts, long level, long stride)
    {
        List<string> problems = [];
        long missingCount = (shifts * level) - _shifts.Values.Sum(shift => shift.Sum.Count);
        if (missingCount > 0)
        {
            string[] gaps = [.. Enumerable.Range(0, shifts).SelectMany(shiftIndex => GapsOf(shiftIndex, stride)).Take(NamedPoints + 1)];
            problems.Add(Listed("missing", missingCount, [.. gaps.Take(NamedPoints)], gaps.Length > NamedPoints));
        }

        if (_doubledCount > 0)
        {
            problems.Add(Listed("doubled", _doubledCount, _firstDoubled, _doubledCount > NamedPoints));
        }

        if (problems.Count > 0)
        {
            string spacing = stride == 1 ? "" : Invariant($", whose indices are the multiples of {stride},");
            throw new LatticeInputException(Parameter, $"{string.Join(' ', problems)}", $"Give each of the {level} points{spacing} once for each ShiftIndex from 0 to {shifts - 1}: a mean over anything else is not the rule's.");
        }
    }

    private IEnumerable<string> GapsOf(int shiftIndex, long stride) =>
        (_shifts.GetValueOrDefault(shiftIndex).Seen ?? new()).Gaps(rule.PointCount, stride).Select(gap => Name(shiftIndex, gap.First, gap.Last));
}
