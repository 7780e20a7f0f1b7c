using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Correlates double-double inputs more precisely than a double can, on the same transform. Input and kernel are cut into
/// limbs so short that the correlation of two limbs is a whole number, which rounding recovers exactly. Only the
/// products with a remainder keep the transform's error, and each limb taken off makes them that much smaller.
/// </summary>
internal sealed unsafe class LimbCorrelation
{
    public const int MostLimbs = 3;

    /// <summary>The totals and the inputs.</summary>
    public const int DoublesPerSlot = 1 + (2 * MostChannels);

    // Memory that is never written is never taken from the system.
    private const int MostChannels = 2;

    private readonly GroupCorrelation _correlation;
    private readonly SearchPlan _plan;
    private readonly double*[] _inputs;
    private readonly double*[] _totals;

    public LimbCorrelation(GroupCorrelation correlation, SearchPlan plan, Arena arena)
    {
        (_correlation, _plan) = (correlation, plan);
        _inputs = new double*[correlation.Groups.Length];
        _totals = new double*[correlation.Groups.Length];
        for (int group = 0; group < _inputs.Length; group++)
        {
            _inputs[group] = arena.Allocate(2L * MostChannels * correlation.Groups[group].Shape.Slots);
            _totals[group] = arena.Allocate(correlation.Groups[group].Shape.Slots);
        }
    }

    /// <summary>Stores a group's inputs, one channel after the other.</summary>
    public InputSink SinkFor(int group, bool isPrecise) => (stretch, channel, input) =>
    {
        double* high = _inputs[group] + (2 * (((long)channel * _correlation.Groups[group].Shape.Slots) + stretch.Start));
        stretch.Copy(input, high);
        if (isPrecise)
        {
            stretch.Copy(input + stretch.Count, high + stretch.Count);
        }
        else
        {
            new Span<double>(high + stretch.Count, stretch.Count).Clear();
        }
    };

    /// <summary>Leaves the sum over all channels in the correlators' data, with that many limbs taken off exactly.</summary>
    public void Run(Channel[] channels, int limbs)
    {
        List<(int Channel, Limb Input, Limb Kernel)> products = Products(channels.Length, limbs);
        for (int index = 0; index < products.Count; index++)
        {
            (int channel, Limb input, Limb kernel) = products[index];
            _correlation.Run(channels[channel].Kernel, kernel, (group, tile) => Feed(group, tile, channel, input));
            if (products.Count > 1)
            {
                double quantum = kernel.IsRemainder ? 0 : SearchPlan.KernelUnit * Math.Pow(_plan.LimbRatio, input.Index + kernel.Index + 2);
                Accumulate(quantum, isFirst: index == 0, isLast: index == products.Count - 1, withConstants: limbs > 0);
            }
        }
    }

    /// <summary>Largest first, so that they cancel before anything is rounded.</summary>
    private static List<(int Channel, Limb Input, Limb Kernel)> Products(int channels, int limbs)
    {
        List<(int, Limb, Limb)> products = [];
        for (int depth = 0; depth <= limbs; depth++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                for (int input = 0; input <= depth; input++)
                {
                    products.Add((channel, new(input, IsRemainder: input == limbs), new(depth - input, IsRemainder: depth == limbs)));
                }
            }
        }

        return products;
    }

    [MethodImpl(Lanes.Hot)]
    private void Feed(int index, int tile, int channel, Limb part)
    {
        PointGroup group = _correlation.Groups[index];
        double* input = _inputs[index] + (2L * channel * group.Shape.Slots);
        foreach (Stretch stretch in group.StretchesOf(tile))
        {
            _plan.Routines.Precise.Split(group.Correlator.Data + stretch.Start, input + (2L * stretch.Start), part, 1, _plan.LimbRatio, stretch.Count);
        }
    }

    /// <summary>The groups that score every candidate alike are as large as the input, so a precise total must take them in first.</summary>
    private void Accumulate(double quantum, bool isFirst, bool isLast, bool withConstants)
    {
        PointGroup[] groups = _correlation.Groups;
        double constant = 0;
        for (int index = 0; index < groups.Length; index++)
        {
            PointGroup group = groups[index];
            double* data = group.Correlator.Data, totals = _totals[index];
            if (withConstants && group.IsConstant && index < groups.Length - 1)
            {
                constant += data[0];
                data[0] = 0;
                continue;
            }

            double offset = constant;
            _correlation.Execution.For(group.Pieces, (piece, _) =>
            {
                int start = piece * PointGroup.Piece, count = Math.Min(PointGroup.Piece, group.Shape.Slots - start);
                if (isFirst)
                {
                    new Span<double>(totals + start, count).Clear();
                }

                _plan.Routines.Span.AddRounded((isLast ? data : totals) + start, totals + start, data + start, offset, quantum, count);
            });
        }
    }
}
