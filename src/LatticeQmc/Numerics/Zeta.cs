namespace LatticeQmc;

/// <summary>Riemann's zeta function on (1, 2], by Euler–Maclaurin summation. Good to about 1e-15 relative.</summary>
internal static class Zeta
{
    private const int DirectTerms = 20;

    // B_2k / (2k)! for k = 1..6.
    private static readonly double[] Corrections =
    [
        1.0 / 12,
        -1.0 / 720,
        1.0 / 30240,
        -1.0 / 1209600,
        1.0 / 47900160,
        -691.0 / 1307674368000,
    ];

    public static (double Value, double Derivative) At(double x)
    {
        double value = 0, derivative = 0, logN = Math.Log(DirectTerms);
        void Add(double term, double logarithmicDerivative)
        {
            value += term;
            derivative += term * logarithmicDerivative;
        }

        for (int k = DirectTerms - 1; k >= 1; k--)
        {
            Add(Math.Pow(k, -x), -Math.Log(k));
        }

        Add(Math.Pow(DirectTerms, 1 - x) / (x - 1), -logN - (1 / (x - 1)));
        Add(Math.Pow(DirectTerms, -x) / 2, -logN);
        double rising = x, risingSlope = 1 / x;
        for (int k = 1; k <= Corrections.Length; k++)
        {
            Add(Corrections[k - 1] * rising * Math.Pow(DirectTerms, 1 - x - (2 * k)), risingSlope - logN);
            rising *= (x + (2 * k) - 1) * (x + (2 * k));
            risingSlope += (1 / (x + (2 * k) - 1)) + (1 / (x + (2 * k)));
        }

        return (value, derivative);
    }
}
