namespace LatticeQmc;

/// <summary>One kernel of the next step, and the combination of rows that it is correlated with.</summary>
internal sealed class Channel
{
    private Channel(Kernel kernel, Wide[] outputs, RowScales scales)
    {
        (Kernel, Outputs, FirstOrder) = (kernel, outputs, outputs[0]);
        outputs[0] = Wide.Zero;
        Largest = scales.Largest(outputs);
        Mix = new double[outputs.Length];
    }

    public Kernel Kernel { get; }

    /// <summary>The factor of each true row but row 0.</summary>
    public Wide[] Outputs { get; }

    /// <summary>
    /// The factor of row 0, which is not correlated: its part is known exactly, and would drown the rest.
    /// </summary>
    public Wide FirstOrder { get; }

    /// <summary>The largest value of the combination.</summary>
    public Wide Largest { get; }

    /// <summary>The sum of the largest values over the step's channels. Scores are in this unit, over n.</summary>
    public Wide Scale { get; private set; }

    /// <summary>This channel's part of the scale.</summary>
    public double Share => Largest.IsZero ? 0 : (Largest / Scale).ToDouble();

    /// <summary>The factor of each stored row, divided by the scale.</summary>
    public double[] Mix { get; }

    /// <summary>
    /// The step's first kernel is taken apart, so that the first channel's kernel is the same from step to step.
    /// </summary>
    public static Channel[] OfStep(Recurrence recurrence, int j, RowScales scales)
    {
        Kernel[] kernels = recurrence.Kernels(j);
        List<Channel> channels = [];
        for (int index = 0; index < kernels.Length; index++)
        {
            foreach (KernelPart part in index == 0 ? kernels[0].Parts : [new(kernels[index], 1)])
            {
                channels.Add(new(part.Kernel, OutputsOf(recurrence, j, index, part.Share), scales));
            }
        }

        Wide scale = Wide.Zero;
        channels.ForEach(channel => scale += channel.Largest);
        channels.ForEach(channel => channel.DivideBy(scale, scales));
        return [.. channels];
    }

    /// <summary>G for a rule of n points, from the sum of the channels' scores.</summary>
    public static Wide Gain(Channel[] channels, long pointCount, double constant, double score)
    {
        (Wide offset, Wide slope) = Line(channels, pointCount, constant);
        Wide gain = offset + (slope * score), least = Wide.Zero;

        // No vector does better than this, so anything below is rounding.
        foreach (Channel channel in channels)
        {
            least += (channel.FirstOrder + channel.Largest) * channel.Kernel.Mean(pointCount);
        }

        return gain > least ? gain : least;
    }

    /// <summary>G = offset + slope · score, where scores leave out a constant.</summary>
    public static (Wide Offset, Wide Slope) Line(Channel[] channels, long pointCount, double constant)
    {
        Wide slope = channels[0].Scale / pointCount, offset = slope * constant;
        foreach (Channel channel in channels)
        {
            offset += channel.FirstOrder * channel.Kernel.Mean(pointCount);
        }

        return (offset, slope);
    }

    private static Wide[] OutputsOf(Recurrence recurrence, int j, int kernel, double share)
    {
        var outputs = new Wide[recurrence.SourceRows];
        foreach (RowTerm term in recurrence.Step(j))
        {
            if (term.Kernel == kernel)
            {
                outputs[term.Source] += recurrence.Outputs[term.Target] * term.Factor * share;
            }
        }

        return outputs;
    }

    private void DivideBy(Wide scale, RowScales scales)
    {
        Scale = scale;
        for (int row = 1; row < Mix.Length; row++)
        {
            Mix[row] = scales.Coefficient(row, Outputs[row], scale);
        }
    }
}
