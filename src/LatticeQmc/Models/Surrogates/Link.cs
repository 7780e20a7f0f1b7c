using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A function of one number u: a line, and waves whose frequencies are multiples of one. Unlike a polynomial's terms,
/// waves stay bounded beyond the data.
/// </summary>
/// <param name="Coefficients">Those of the features: see <see cref="FillFeatures"/>.</param>
internal sealed record Link(double Frequency, double[] Coefficients)
{
    public const int Waves = 8;
    public const int FeatureCount = 2 * (Waves + 1);

    public static double[][] RoomForFeatures(int rows) =>
        [.. Enumerable.Range(0, FeatureCount).Select(_ => new double[rows])];

    /// <summary>1 and u, and then the cosine and the sine of each wave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillFeatures(double frequency, ReadOnlySpan<double> index, double[][] features)
    {
        for (int row = 0; row < index.Length; row++)
        {
            (features[0][row], features[1][row]) = (1, index[row]);
            (double turnSine, double turnCosine) = Math.SinCos(frequency * index[row]);
            (double cosine, double sine) = (1, 0);
            for (int k = 2; k < FeatureCount; k += 2)
            {
                (cosine, sine) = ((cosine * turnCosine) - (sine * turnSine), (sine * turnCosine) + (cosine * turnSine));
                (features[k][row], features[k + 1][row]) = (cosine, sine);
            }
        }
    }

    public double[] Values(double[] index)
    {
        const int Piece = 64;
        double[][] features = RoomForFeatures(Piece);
        var values = new double[index.Length];
        for (int start = 0; start < index.Length; start += Piece)
        {
            int length = Math.Min(Piece, index.Length - start);
            FillFeatures(Frequency, index.AsSpan(start, length), features);
            for (int k = 0; k < FeatureCount; k++)
            {
                Rows.AddMultiple(values.AsSpan(start, length), Coefficients[k], features[k]);
            }
        }

        return values;
    }

    public double[] Slopes(double[][] features)
    {
        var derivative = new double[FeatureCount];
        derivative[0] = Coefficients[1];
        for (int wave = 1; wave <= Waves; wave++)
        {
            derivative[2 * wave] = wave * Frequency * Coefficients[(2 * wave) + 1];
            derivative[(2 * wave) + 1] = -wave * Frequency * Coefficients[2 * wave];
        }

        return Rows.Combination(features, derivative);
    }
}
