namespace LatticeQmc;

/// <summary>A recurrence with another kernel than B2 in each step.</summary>
internal sealed class KernelRecurrence(Recurrence inner, Kernel[] kernels) : Recurrence(inner.Weights, inner.Outputs)
{
    public override int SourceRows => inner.SourceRows;

    public override double Omitted => inner.Omitted;

    public override bool RowsOnlyGrow => inner.RowsOnlyGrow;

    public override ReadOnlySpan<RowTerm> Step(int j) => inner.Step(j);

    public override Kernel[] Kernels(int j) => [kernels[j]];

    public override double Share(int row) => inner.Share(row);
}
