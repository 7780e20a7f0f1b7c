using System;

/// <summary>
/// The slow, obvious twin of the module's error figures. Plain doubles are enough for a few hundred points.
/// </summary>
public static class PlainWorstCaseError
{
    public static double Of(long n, long[] vector, double[] weights, double[] orderRatios)
    {
        double total = 0;
        for (long k = 0; k < n; k++)
        {
            var byOrder = new double[vector.Length + 1];
            byOrder[0] = 1;
            for (int j = 0; j < vector.Length; j++)
            {
                double x = (double)(k * vector[j] % n) / n;
                double term = weights[j] * ((x * x) - x + (1.0 / 6));
                for (int order = j + 1; order >= 1 && term != 0; order--)
                {
                    byOrder[order] += term * orderRatios[order - 1] * byOrder[order - 1];
                }
            }

            for (int order = 1; order <= vector.Length; order++)
            {
                total += byOrder[order];
            }
        }

        return Math.Sqrt(total / n);
    }
}
