using MathNet.Numerics.Distributions;
using static System.Math;
using static LatticeQmc.Benchmarks.KnownEvent;

namespace LatticeQmc.Benchmarks;

/// <summary>
/// Problems of TNO's black-box reliability challenge, by its numbers, as collected in mbaudin47/otbenchmark.
/// RP8, RP14 and RP33 have their published chances. The others were recomputed by quadrature or in closed form;
/// the published one of RP111 is 5% low.
/// </summary>
internal static class PublishedEvents
{
    public static KnownEvent[] All =>
    [
        Negative("RP8", 6, 7.898e-4, Frame),
        Negative("RP14", 5, 7.7285e-4, Shaft),
        Negative("RP22", 2, 4.2073e-3, y => 2.5 - (y[0] + y[1]) / Sqrt(2) + 0.1 * Pow(y[0] - y[1], 2)),
        Negative("RP24", 2, 2.86e-3, y => 2.5 - 0.7071 * (y[0] - y[1]) + 0.37503 * Pow(y[0] + y[1], 4)),
        Negative("RP25", 2, 4.1486e-5, y => Max(y[0] * y[0] - 8 * y[1] + 16, -16 * y[0] + y[1] + 32)),
        Negative("RP28", 2, 1.4533e-7, y => (78064 + 11710 * y[0]) * (0.0104 + 0.00156 * y[1]) - 146.14),
        Negative("RP31", 2, 3.2267e-3, y => 2 - y[1] + 256 * Pow(y[0], 4)),
        Negative("RP33", 3, 2.57e-3, y => Min(3 * Sqrt(3) - y[0] - y[1] - y[2], 3 - y[2])),
        Negative("RP35", 2, 3.4789e-3, y =>
            Min(2 - y[1] + Exp(-0.1 * y[0] * y[0]) + Pow(0.2 * y[0], 4), 4.5 - y[0] * y[1])),
        Negative("RP53", 2, 3.1325e-2, y => Sin(2.5 * (y[0] + 1.5)) + 2 - (Pow(y[0] + 1.5, 2) + 4) * (y[1] + 1.5) / 20),
        Negative("RP54", 20, 9.906e-4, y => y.Sum(z => -Log(Phi(-z))) - 8.951),
        Negative("RP63", 100, 3.7694e-4, y => 0.1 * y.Skip(1).Sum(z => z * z) - 4.5 - y[0]),
        Negative("RP89", 2, 5.4711e-3, y => Min(8 - y[0] * y[0] - y[1], 6 - y[0] / 5 - y[1])),
        Negative("RP107", 10, 2.8665e-7, y => 5 * Sqrt(10) - y.Sum()),
        Negative("RP110", 2, 3.1958e-5, y =>
            Min(y[0] <= 3.5 ? 0.85 - 0.1 * y[0] : 4 - y[0], y[1] <= 2 ? 2.3 - y[1] : 0.5 - 0.1 * y[1])),
        Negative("RP111", 2, 8.0351e-7, y => 12.5 - Abs(y[0] * y[1])),
        Negative("FourBranches", 2, 2.2228e-3, FourBranches),
    ];

    private static double Phi(double z) => Normal.CDF(0, 1, z);

    private static double LogNormal(double z, double mean, double sd)
    {
        double variance = Log(1 + sd * sd / (mean * mean));
        return mean * Exp(Sqrt(variance) * z - variance / 2);
    }

    private static double Frame(double[] y)
    {
        double moments = Moment(0) + 2 * Moment(1) + 2 * Moment(2) + Moment(3);
        return moments - 5 * LogNormal(y[4], 50, 10) - 5 * LogNormal(y[5], 40, 8);

        double Moment(int j) => LogNormal(y[j], 120, 12);
    }

    private static double Shaft(double[] y)
    {
        const double EulerGamma = 0.5772156649015329;
        double load = 1500 - 350 * Sqrt(6) / PI * (EulerGamma + Log(Max(-Log(Phi(y[2])), 1e-16)));
        double bending = load * (400 + 0.1 * y[3]) / 4, torsion = 250000 + 35000 * y[4];
        return 70 + 10 * Phi(y[0]) - 32 / (PI * Pow(39 + 0.1 * y[1], 3)) * double.Hypot(bending, torsion);
    }

    private static double FourBranches(double[] y)
    {
        double along = (y[0] + y[1]) / Sqrt(2), across = y[0] - y[1];
        return Min(3 + 0.1 * across * across - Abs(along), 7 / Sqrt(2) - Abs(across));
    }
}
