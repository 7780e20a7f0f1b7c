namespace LatticeQmc;

/// <summary>
/// row[Target] += γ_j · Factor · x_j · row[Source], where x_j is the value of the step's kernel of that index.
/// When it restarts, the target's old value is dropped first.
/// </summary>
internal readonly record struct RowTerm(int Target, int Source, Wide Factor, bool Restarts = false, int Kernel = 0);

/// <summary>
/// A way to compute Σ_{u≠∅} γ_u Π_{j∈u} x_j one coordinate at a time, without visiting the sets. It keeps a few rows,
/// of which row 0 is always 1 and the others start at 0. The sum is Σ Outputs[r] · row[r].
/// With x_j a kernel at {k z_j / n} its mean over k is e², so the search and the figures both run on this alone.
/// </summary>
internal abstract class Recurrence(Wide[] weights, Wide[] outputs)
{
    private static readonly Kernel[] FirstOrderKernels = [BernoulliKernel.Instance];

    /// <summary>γ_j for each step.</summary>
    public Wide[] Weights { get; } = weights;

    public Wide[] Outputs { get; } = outputs;

    public int Dimension => Weights.Length;

    public int Rows => Outputs.Length;

    public int Smoothness => Kernels(0)[0].Smoothness;

    /// <summary>The rows from this one on are never a source, so a search need not store them.</summary>
    public virtual int SourceRows => Rows;

    /// <summary>
    /// A bound on the sets that are left out, as a fraction of the sum at x_j = 1/6. It holds for every prefix.
    /// </summary>
    public virtual double Omitted => 0;

    /// <summary>A bound on what is left out beyond that fraction.</summary>
    public virtual Wide OmittedSum => Wide.Zero;

    /// <summary>False if a step may start a row afresh.</summary>
    public virtual bool RowsOnlyGrow => true;

    /// <summary>The kernels of step j. Every step has as many, and of the same smoothness.</summary>
    public virtual Kernel[] Kernels(int j) => FirstOrderKernels;

    /// <summary>The terms of step j, from 0, in the order in which they are applied.</summary>
    public abstract ReadOnlySpan<RowTerm> Step(int j);

    /// <summary>A bound on the fraction of the sum at x_j = 1/6 that passes through a row.</summary>
    public virtual double Share(int row) => 1;

    /// <summary>The rows after each step when every x_j is the same number. The array is reused.</summary>
    public IEnumerable<Wide[]> RowsAt(Wide x)
    {
        Wide[] rows = FirstRows();
        for (int j = 0; j < Dimension; j++)
        {
            Advance(rows, j, Weights[j] * x);
            yield return rows;
        }
    }

    public Wide[] FirstRows()
    {
        var rows = new Wide[Rows];
        rows[0] = Wide.One;
        return rows;
    }

    public void Advance(Wide[] rows, int j, Wide weightTimesX)
    {
        foreach (RowTerm term in Step(j))
        {
            rows[term.Target] =
                (term.Restarts ? Wide.Zero : rows[term.Target]) + (weightTimesX * term.Factor * rows[term.Source]);
        }
    }

    /// <summary>What step j adds to the sum for each unit of γ_j x_j.</summary>
    public Wide Gain(Wide[] rows, int j)
    {
        Wide gain = Wide.Zero;
        foreach (RowTerm term in Step(j))
        {
            gain += Outputs[term.Target] * term.Factor * rows[term.Source];
        }

        return gain;
    }

    /// <summary>
    /// The sum over each prefix of the coordinates at x_j = 1/6, with the bound on what is left out added.
    /// </summary>
    public Wide[] PrefixSums()
    {
        var sums = new Wide[Dimension];
        int j = 0;
        foreach (Wide[] rows in RowsAt(Kernel.Peak))
        {
            sums[j++] = (Wide.Dot(Outputs, rows) * (1 + Omitted)) + OmittedSum;
        }

        return sums;
    }
}
