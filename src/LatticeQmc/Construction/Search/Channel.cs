namespace LatticeQmc;

/// <summary>One kernel of the next step, and the combination of stored rows that it is correlated with.</summary>
/// <param name="Kernel">The candidate's kernel.</param>
/// <param name="Mix">A factor for each stored row.</param>
/// <param name="FirstOrder">The factor of row 0, which is not correlated: its part is known exactly, and would drown the rest.</param>
/// <param name="Largest">The largest value of the combination, before the mixes of all channels are divided by the sum of these.</param>
internal sealed record Channel(Kernel Kernel, double[] Mix, Wide FirstOrder, Wide Largest)
{
    public static Channel[] OfStep(Recurrence recurrence, int j, RowScales scales)
    {
        Kernel[] kernels = recurrence.Kernels(j);
        var channels = new Channel[kernels.Length];
        var outputs = new Wide[kernels.Length][];
        for (int index = 0; index < kernels.Length; index++)
        {
            outputs[index] = Outputs(recurrence, j, index);
            Wide firstOrder = outputs[index][0];
            outputs[index][0] = Wide.Zero;
            channels[index] = new(kernels[index], new double[recurrence.SourceRows], firstOrder, scales.Largest(outputs[index]));
        }

        Wide scale = Scale(channels);
        for (int index = 0; index < kernels.Length; index++)
        {
            for (int row = 1; row < recurrence.SourceRows; row++)
            {
                channels[index].Mix[row] = scales.Coefficient(row, outputs[index][row], scale);
            }
        }

        return channels;
    }

    /// <summary>What the mixes are divided by.</summary>
    public static Wide Scale(Channel[] channels)
    {
        Wide scale = Wide.Zero;
        foreach (Channel channel in channels)
        {
            scale += channel.Largest;
        }

        return scale;
    }

    private static Wide[] Outputs(Recurrence recurrence, int j, int kernel)
    {
        var outputs = new Wide[recurrence.SourceRows];
        foreach (RowTerm term in recurrence.Step(j))
        {
            if (term.Kernel == kernel)
            {
                outputs[term.Source] += recurrence.Outputs[term.Target] * term.Factor;
            }
        }

        return outputs;
    }
}
