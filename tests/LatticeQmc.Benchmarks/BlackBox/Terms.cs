namespace LatticeQmc.Benchmarks;

/// <summary>Sums and products over a point's coordinates, each term given the value and its index from 0.</summary>
internal static class Terms
{
    public static double Sum(double[] x, Func<double, int, double> term)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += term(x[j], j);
        }

        return sum;
    }

    public static double Product(double[] x, Func<double, int, double> term)
    {
        double product = 1;
        for (int j = 0; j < x.Length; j++)
        {
            product *= term(x[j], j);
        }

        return product;
    }

    public static double Dot(double[] x, double[] c) => Rows.Dot(x, c);

    public static double Square(double x) => x * x;

    /// <summary>term(1) to term(count).</summary>
    public static double[] Table(int count, Func<int, double> term) => [.. Enumerable.Range(1, count).Select(term)];
}
