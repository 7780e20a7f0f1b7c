using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Scores a few candidates by their definition, as sums over the points, while the input is in the cache.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class CandidateSums(
    PointGroup[] groups,
    Channel[] channels,
    long[] candidates,
    bool[] isPrecise,
    SearchPlan plan)
{
    // By group and tile, so that the order of summation does not depend on the threads.
    private readonly DoubleDouble[][][] _sums =
        Array.ConvertAll(groups, group => new DoubleDouble[group.Correlator.Tiles][]);

    public InputSink SinkFor(int group, int tile)
    {
        DoubleDouble[] sums = _sums[group][tile] = new DoubleDouble[channels.Length * candidates.Length];
        var kernels = new ComponentKernel[sums.Length];
        for (int index = 0; index < kernels.Length; index++)
        {
            (int channel, int candidate) = Math.DivRem(index, candidates.Length);
            kernels[index] = new(channels[channel].Kernel, candidates[candidate], groups[group], plan);
        }

        return (stretch, channel, input) => Add(sums, kernels, stretch, channel, input);
    }

    /// <summary>By channel and candidate.</summary>
    [MethodImpl(Lanes.Hot)]
    public double[][] Totals()
    {
        double[][] totals = new double[channels.Length][];
        for (int index = 0; index < channels.Length * candidates.Length; index++)
        {
            DoubleDouble total = default;
            for (int group = 0; group < groups.Length; group++)
            {
                foreach (DoubleDouble[] ofTile in _sums[group])
                {
                    total += ofTile[index] * groups[group].Multiplicity;
                }
            }

            double[] ofChannel = totals[index / candidates.Length] ??= new double[candidates.Length];
            ofChannel[index % candidates.Length] = total.Value;
        }

        return totals;
    }

    [MethodImpl(Lanes.Hot)]
    private void Add(DoubleDouble[] sums, ComponentKernel[] kernels, Stretch stretch, int channel, double* input)
    {
        double* stack = stackalloc double[Stretch.KernelRoom + Lanes.Cell];
        double* room = Lanes.Aligned(stack);
        for (int index = channel * candidates.Length; index < (channel + 1) * candidates.Length; index++)
        {
            sums[index] += kernels[index].Correlate(input, room, stretch, isPrecise[channel]);
        }
    }
}
