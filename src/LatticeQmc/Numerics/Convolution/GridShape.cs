using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Adjacent slots of one line of a grid, from the given position in that line.</summary>
internal readonly record struct Run(int Start, int Count, int Line, int Position);

/// <summary>
/// Lays a product of cyclic groups out in memory. The longest cycle runs along each line; the others number the lines.
/// An axis whose order does not suit the transform is padded, and a slot in the padding belongs to no element.
/// </summary>
internal sealed class GridShape
{
    /// <summary>Beyond this prime, a butterfly costs more than padding the axis to twice its length.</summary>
    public const int LargestRadix = 31;

    private readonly bool _hasEmptyLines;

    public GridShape(int[] orders)
    {
        Orders = orders;
        Lengths = new int[orders.Length];
        Lengths[0] = FastLength(orders[0], Lanes.Cell);
        Slots = Lengths[0];
        Elements = orders[0];
        for (int axis = 1; axis < orders.Length; axis++)
        {
            Lengths[axis] = Modular.Factor(orders[axis])[^1].Prime <= LargestRadix
                ? orders[axis]
                : FastLength((2 * orders[axis]) - 1, 1);
            Slots = checked(Slots * Lengths[axis]);
            Elements *= orders[axis];
            _hasEmptyLines |= Lengths[axis] != orders[axis];
        }
    }

    /// <summary>The order of each cycle. Axis 0 runs fastest.</summary>
    public int[] Orders { get; }

    public int[] Lengths { get; }

    public int Slots { get; }

    public int Elements { get; }

    public int LineOrder => Orders[0];

    public int LineLength => Lengths[0];

    public bool HasPaddedLines => LineLength > LineOrder;

    public int Lines => Slots / LineLength;

    /// <summary>The stretches of slots within a range that hold elements, each inside one line.</summary>
    public RunEnumerator Runs(int from, int to) => new(this, from, to);

    /// <summary>
    /// The slot of the inverse element. On a padded axis other than the first, the far end stands for negative
    /// offsets, and −1 is returned for the gap between.
    /// </summary>
    public int Negated(int slot)
    {
        int negated = 0;
        for (int axis = 0, stride = 1; axis < Orders.Length; stride *= Lengths[axis], slot /= Lengths[axis++])
        {
            int position = slot % Lengths[axis], order = Orders[axis];
            int opposite = position < order ? (order - position) % order : Lengths[axis] - position;
            if (opposite >= order)
            {
                return -1;
            }

            negated += opposite * stride;
        }

        return negated;
    }

    /// <summary>The slot of the product of two slots' elements.</summary>
    [MethodImpl(Lanes.Hot)]
    public int Sum(int first, int second)
    {
        int sum = 0;
        for (int axis = 0, stride = 1; axis < Orders.Length; axis++)
        {
            int length = Lengths[axis];
            sum += ((first % length) + (second % length)) % Orders[axis] * stride;
            (first, second, stride) = (first / length, second / length, stride * length);
        }

        return sum;
    }

    /// <summary>
    /// The cheapest length of at least <paramref name="minimum"/>: a small odd number times a power of two.
    /// </summary>
    private static int FastLength(int minimum, int unit)
    {
        int best = 0;
        double bestCost = double.PositiveInfinity;
        for (int odd = 1; odd <= 9; odd += 2)
        {
            int length = odd * unit;
            while (length < minimum)
            {
                length *= 2;
            }

            // An odd pass is slower than the passes of radix 4 that it replaces, and 9 takes two.
            double cost = length * (odd == 1 ? 1 : odd == 9 ? 1.3 : 1.2);
            if (cost < bestCost)
            {
                (best, bestCost) = (length, cost);
            }
        }

        return best;
    }

    private bool HoldsElements(int line)
    {
        for (int axis = 1; axis < Orders.Length; line /= Lengths[axis++])
        {
            if (line % Lengths[axis] >= Orders[axis])
            {
                return false;
            }
        }

        return true;
    }

    internal struct RunEnumerator(GridShape shape, int from, int to)
    {
        private int _line = from / shape.LineLength;

        public Run Current { get; private set; }

        public readonly RunEnumerator GetEnumerator() => this;

        [MethodImpl(Lanes.Hot)]
        public bool MoveNext()
        {
            while (_line * shape.LineLength < to)
            {
                int line = _line++, lineStart = line * shape.LineLength, start = Math.Max(from, lineStart);
                Current = new(start, Math.Min(to, lineStart + shape.LineOrder) - start, line, start - lineStart);
                if (Current.Count > 0 && (!shape._hasEmptyLines || shape.HoldsElements(line)))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
