using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Correlates double-double inputs more precisely than a double can, on the same transform. Input and kernel are cut
/// into limbs so short that the correlation of two limbs is a whole number, which rounding recovers exactly. Only the
/// products with a remainder keep the transform's error, and each limb taken off makes them that much smaller.
/// </summary>
internal sealed unsafe class LimbCorrelation
{
    public const int MostLimbs = 3;

    // Memory that is never written is never taken from the system.
    private const int MostChannels = 2;

    private const long LargestWithSpectra = 1 << 25;

    private readonly bool _keepsSpectra;
    private readonly GroupCorrelation _correlation;
    private readonly SearchPlan _plan;
    private readonly double*[] _inputs;
    private readonly double*[] _totals;

    public LimbCorrelation(GroupCorrelation correlation, SearchPlan plan, Arena arena, bool keepsSpectra)
    {
        (_correlation, _plan, _keepsSpectra) = (correlation, plan, keepsSpectra);
        _inputs = new double*[correlation.Groups.Length];
        _totals = new double*[correlation.Groups.Length];
        for (int group = 0; group < _inputs.Length; group++)
        {
            _inputs[group] = arena.Allocate(2L * MostChannels * correlation.Groups[group].Shape.Slots);
            _totals[group] = arena.Allocate(correlation.Groups[group].Shape.Slots);
        }
    }

    /// <summary>
    /// Keeping spectra saves a third of the transforms. Searches with many rows or points lack the room.
    /// </summary>
    public static bool KeepsSpectra(Recurrence recurrence, long pointCount) =>
        recurrence.SourceRows == 2 && pointCount <= LargestWithSpectra;

    /// <summary>The totals, the inputs and the further spectra.</summary>
    public static int DoublesPerSlot(Recurrence recurrence, long pointCount) =>
        1 + (2 * MostChannels) + (KeepsSpectra(recurrence, pointCount) ? 2 * (Correlator.MostSpectra - 1) : 0);

    /// <summary>Stores a group's inputs, one channel after the other, in the order in which they are read.</summary>
    public InputSink SinkFor(int group, bool isPrecise) => (stretch, channel, input) =>
    {
        double* high =
            _inputs[group] + (2 * (((long)channel * _correlation.Groups[group].Shape.Slots) + stretch.Before));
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

    /// <summary>
    /// Leaves the sum over all channels in the correlators' data, with that many limbs taken off exactly.
    /// </summary>
    public void Run(Channel[] channels, int limbs)
    {
        List<(int Channel, Limb Input, Limb Kernel)> products = Products(channels.Length, limbs);
        Action<int, int>? collect = null;
        for (int index = 0; index < products.Count; index++)
        {
            (int channel, Limb input, Limb kernel) = products[index];
            var spectrum = new Spectrum(channels[channel].Kernel, kernel, PlaceFor(channel, kernel));
            if (collect is not null && !_correlation.Holds(spectrum))
            {
                _correlation.ForTiles(collect);
                collect = null;
            }

            // One product leaves a tile and the next enters it while the tile is in the cache.
            _correlation.Begin(spectrum, (group, tile) =>
            {
                collect?.Invoke(group, tile);
                Feed(group, tile, channel, input);
            });
            if (products.Count == 1)
            {
                _correlation.Finish();
                return;
            }

            double unit = SearchPlan.KernelUnit * Math.Pow(_plan.LimbRatio, input.Index + kernel.Index + 2);
            var share = new Share(kernel.IsRemainder ? 0 : unit, index == 0, index == products.Count - 1);
            collect = Collector(share, withConstants: limbs > 0);
        }

        _correlation.ForTiles(collect!);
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
                    var ofInput = new Limb(input, IsRemainder: input == limbs);
                    products.Add((channel, ofInput, new(depth - input, IsRemainder: depth == limbs)));
                }
            }
        }

        return products;
    }

    /// <summary>
    /// Most steps take one limb off the first channel, so each of those three parts has a place of its own.
    /// </summary>
    private int PlaceFor(int channel, Limb part) =>
        !_keepsSpectra ? 0
        : channel > 0 || part.Index > 0 ? 1
        : part.IsRemainder ? 0
        : 2;

    [MethodImpl(Lanes.Hot)]
    private void Feed(int index, int tile, int channel, Limb part)
    {
        PointGroup group = _correlation.Groups[index];
        double* input = _inputs[index] + (2L * channel * group.Shape.Slots);
        foreach (Stretch stretch in group.StretchesOf(tile))
        {
            double* data = group.Correlator.Data + stretch.Start;
            _plan.Routines.Precise.Split(data, input + (2L * stretch.Before), part, 1, _plan.LimbRatio, stretch.Count);
        }
    }

    /// <summary>
    /// What adds a tile of the current product to the totals. The groups that score every candidate alike are as large
    /// as the input, so a precise total must take them in first.
    /// </summary>
    private Action<int, int> Collector(Share share, bool withConstants)
    {
        bool invertsLast = _correlation.FinishAllButLastTiles();
        PointGroup[] groups = _correlation.Groups;
        bool IsTakenIn(int group) => withConstants && groups[group].IsConstant && group < groups.Length - 1;
        double[] offsets = new double[groups.Length];
        for (int group = 0; group < groups.Length - 1; group++)
        {
            double* data = groups[group].Correlator.Data;
            offsets[group + 1] = offsets[group];
            if (IsTakenIn(group))
            {
                offsets[group + 1] += data[0];
                data[0] = 0;
            }
        }

        return (group, tile) =>
        {
            if (invertsLast && group == groups.Length - 1)
            {
                groups[group].Correlator.InverseTile(tile);
            }

            if (!IsTakenIn(group))
            {
                Collect(group, tile, offsets[group], share);
            }
        };
    }

    [MethodImpl(Lanes.Hot)]
    private void Collect(int index, int tile, double offset, Share share)
    {
        PointGroup group = _correlation.Groups[index];
        foreach (Stretch stretch in group.StretchesOf(tile))
        {
            double* data = group.Correlator.Data + stretch.Start, totals = _totals[index] + stretch.Before;
            if (share.IsFirst)
            {
                new Span<double>(totals, stretch.Count).Clear();
            }

            double* target = share.IsLast ? data : totals;
            _plan.Routines.Span.AddRounded(target, totals, data, offset, share.Quantum, stretch.Count);
        }
    }

    /// <summary>
    /// How a product joins the totals. An exact one is rounded to its quantum, and any other has none.
    /// </summary>
    private sealed record Share(double Quantum, bool IsFirst, bool IsLast);
}
