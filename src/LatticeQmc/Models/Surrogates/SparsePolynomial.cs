namespace LatticeQmc;

/// <summary>A sum of orthonormal terms, all of even or all of odd degree.</summary>
internal sealed class SparsePolynomial(TensorTerm[] terms, double[] coefficients) : ISurrogate
{
    public TensorTerm[] Terms => terms;

    public double[] Coefficients => coefficients;

    public double Mean => terms is [{ Letters: "" }, ..] ? coefficients[0] : 0;

    public double Doubt => 0;

    /// <summary>Only an even polynomial serves as a surrogate for the integral.</summary>
    public double[] PairMeans(PairTable table) => Values(table);

    /// <summary>At the table's first points.</summary>
    public double[] Values(PairTable table)
    {
        double[] sum = new double[table.Count], column = new double[table.Count];
        for (int k = 0; k < terms.Length; k++)
        {
            terms[k].Fill(table, column);
            Rows.AddMultiple(sum, coefficients[k], column);
        }

        return sum;
    }
}
