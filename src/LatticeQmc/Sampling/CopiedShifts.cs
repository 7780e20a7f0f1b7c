namespace LatticeQmc;

/// <summary>
/// Finds shifts whose values are copies of one another's, which would pass for independent evidence. A step function
/// can give two true shifts the same values, so equal values alone are not enough.
/// </summary>
internal sealed class CopiedShifts
{
    private const int SampleSize = 64;
    private const int TellingValues = 4;
    private const double FalseAlarmRate = 1e-4;

    private readonly Dictionary<int, Signature> _shifts = [];

    public void Add(int shiftIndex, long index, ReadOnlySpan<double> values)
    {
        if (!_shifts.TryGetValue(shiftIndex, out Signature? shift))
        {
            _shifts[shiftIndex] = shift = new();
        }

        ulong hash = RandomShift.SplitMix64((ulong)index, 0);
        foreach (double value in values)
        {
            hash = RandomShift.SplitMix64(hash ^ BitConverter.DoubleToUInt64Bits(value), 0);
            if (shift.Fractions.Count < SampleSize && !double.IsInteger(value))
            {
                shift.Fractions.Add(value);
            }
        }

        // A sum, so that the order of the records plays no part.
        shift.Hash += hash;
    }

    /// <summary>
    /// The indices of some shifts that are copies, or null. Each shift is complete, and some values differ.
    /// </summary>
    public int[]? Find(long pointCount)
    {
        int[][] groups =
            [.. _shifts.Keys.Order().GroupBy(shiftIndex => _shifts[shiftIndex].Hash, (_, alike) => alike.ToArray())];

        // Moving a shift along the lattice permutes its values, so a true shift matches another once in n at most.
        if (groups.Length == 1 && Math.Pow(pointCount, 1 - _shifts.Count) < FalseAlarmRate)
        {
            return groups[0];
        }

        // The steps of a step function turn up under the other shifts too. A continuous function's values do not.
        ILookup<double, int[]> holders = groups
            .SelectMany(group => _shifts[group[0]].Fractions, (group, value) => (group, value))
            .ToLookup(held => held.value, held => held.group);
        int OwnValues(int[] group) => _shifts[group[0]].Fractions.Count(value => holders[value].Count() == 1);
        return Array.Find(groups, group => group.Length > 1 && OwnValues(group) >= Math.Min(TellingValues, pointCount));
    }

    private sealed class Signature
    {
        public ulong Hash { get; set; }

        public HashSet<double> Fractions { get; } = [];
    }
}
