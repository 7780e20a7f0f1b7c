using System;

/// <summary>
/// Solves -(a u')' = 1 on (0, 1) with u(0) = u(1) = 0, where a(x, y) = 1 + Σ (y_j - 1/2) c_j sin(jπx).
/// The lognormal model has a(x, y) = exp(Σ y_j c_j sin(jπx)) instead.
/// It uses linear finite elements, with a taken at the middle of each cell.
/// </summary>
public sealed class DiffusionModel
{
    private readonly double[][] _terms;

    public DiffusionModel(double[] amplitudes, int cellCount)
    {
        _terms = new double[cellCount][];
        for (int cell = 0; cell < cellCount; cell++)
        {
            _terms[cell] = new double[amplitudes.Length];
            for (int j = 0; j < amplitudes.Length; j++)
            {
                _terms[cell][j] = amplitudes[j] * Math.Sin((j + 1) * Math.PI * Middle(cell));
            }
        }
    }

    public bool IsLognormal { get; set; }

    /// <summary>A delegate, which Invoke-LatticeIntegration runs on all cores.</summary>
    public Func<double[], double> Integrand => MeanSolution;

    /// <summary>
    /// G(y) = ∫ u dx. In one dimension the flux a u' is q - x at the middle of each cell,
    /// with the q that makes u(1) = 0.
    /// So G = ∫ a u'² dx = Σ h (q - x)² / a, and there is no system to solve.
    /// </summary>
    public double MeanSolution(double[] y)
    {
        double moment0 = 0, moment1 = 0, moment2 = 0;
        for (int cell = 0; cell < _terms.Length; cell++)
        {
            double a = Coefficient(cell, y), x = Middle(cell);
            moment0 += 1 / a;
            moment1 += x / a;
            moment2 += x * x / a;
        }

        return (moment2 - (moment1 * moment1 / moment0)) / _terms.Length;
    }

    /// <summary>The standard deviation of G at random points. Over √n, it is the error of plain Monte Carlo.</summary>
    public double StandardDeviation(int sampleCount, int seed)
    {
        var random = new Random(seed);
        var y = new double[_terms[0].Length];
        double sum = 0, sumOfSquares = 0;
        for (int sample = 0; sample < sampleCount; sample++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                y[j] = IsLognormal ? NextNormal(random) : random.NextDouble();
            }

            double value = MeanSolution(y);
            sum += value;
            sumOfSquares += value * value;
        }

        return Math.Sqrt((sumOfSquares - (sum * sum / sampleCount)) / (sampleCount - 1));
    }

    private static double NextNormal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private double Coefficient(int cell, double[] y)
    {
        double sum = 0, centre = IsLognormal ? 0 : 0.5;
        for (int j = 0; j < y.Length; j++)
        {
            sum += (y[j] - centre) * _terms[cell][j];
        }

        return IsLognormal ? Math.Exp(sum) : 1 + sum;
    }

    private double Middle(int cell) => (cell + 0.5) / _terms.Length;
}
