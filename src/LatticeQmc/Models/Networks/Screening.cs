namespace LatticeQmc;

/// <summary>Picks the coordinates for a network when a model has more than it can take.</summary>
internal static class Screening
{
    /// <summary>In rising order, those whose first two Legendre polynomials go most with the values.</summary>
    public static int[] Choose(Observations data, int[] rows, int most)
    {
        IEnumerable<int> all = Enumerable.Range(0, data.Dimension);
        if (data.Dimension <= most)
        {
            return [.. all];
        }

        (double mean, double deviation) = Moments.Of(Array.ConvertAll(rows, row => data.Values[row]));
        double[] unit = new double[data.Dimension], slopes = [.. unit], bends = [.. unit];
        foreach (int row in rows)
        {
            data.Points(row, unit);
            double value = (float)((data.Values[row] - mean) / deviation);
            for (int j = 0; j < unit.Length; j++)
            {
                double t = (2 * unit[j]) - 1;
                slopes[j] += value * t;
                bends[j] += value * ((1.5 * t * t) - 0.5);
            }
        }

        double Strength(int j) => (3 * slopes[j] * slopes[j]) + (5 * bends[j] * bends[j]);
        return [.. all.OrderByDescending(Strength).Take(most).Order()];
    }
}
