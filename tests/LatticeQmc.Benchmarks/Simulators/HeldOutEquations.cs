using static System.Math;

namespace LatticeQmc.Benchmarks;

/// <summary>
/// Simulators on which no method is tuned. The equations are those of the models named, the data our own.
/// </summary>
internal static class HeldOutEquations
{
    /// <summary>The lowest oxygen level in a river below an outfall, by Streeter and Phelps's sag curve.</summary>
    public static double Oxygen(double[] x)
    {
        double river = x[0], effluent = x[1], warmth = x[3] - 20;
        double demand = (2 * river + x[2] * effluent) / (river + effluent), saturation = 468 / (31.6 + x[3]);
        double decay = x[4] * Pow(1.047, warmth), aeration = x[5] * Pow(1.024, warmth), deficit = x[6], worst = deficit;
        for (int k = 0; k < 100; k++)
        {
            deficit += 0.1 * (decay * demand - aeration * deficit);
            demand -= 0.1 * decay * demand;
            worst = Max(worst, deficit);
        }
        return Max(saturation - worst, 0.0);
    }

    /// <summary>
    /// A Gaussian plume with Briggs's rise, on the ground 1.5 km away. The air is in one of three classes.
    /// </summary>
    public static double Plume(double[] x)
    {
        double wind = 1 + x[1], along = 1500 * Cos(x[2]), across = 1500 * Sin(x[2]);
        (double lateral, double vertical) = x[3] switch
        {
            < 0.3 => (0.16, 0.12),
            < 0.6 => (0.11, 0.08 / Sqrt(1 + 0.0002 * along)),
            _ => (0.08, 0.06 / Sqrt(1 + 0.0015 * along)),
        };
        double width = lateral * along / Sqrt(1 + 0.0001 * along), depth = vertical * along;
        double buoyancy = 9.81 * x[4] * (1 - x[6] / x[5]);
        double height = 40 + (buoyancy < 55 ? 21.425 * Pow(buoyancy, 0.75) : 38.71 * Pow(buoyancy, 0.6)) / wind;
        double offset = across * across / (width * width) + height * height / (depth * depth);
        return 1e6 * x[0] / (PI * wind * width * depth) * Exp(-offset / 2);
    }

    /// <summary>The weekly cost of an (s, S) inventory policy with backorders, over 24 demands.</summary>
    public static double Inventory(double[] x)
    {
        double stock = 60, ordered = 0, cost = 0;
        for (int k = 0; k < 24; k++)
        {
            stock += ordered - x[0] * x[k + 2];
            cost += Max(stock, 0.0) + x[1] * Max(-stock, 0.0);
            ordered = stock < 20 ? 70 - stock : 0;
            cost += ordered > 0 ? 32 + 3 * ordered : 0;
        }
        return cost / 24;
    }

    /// <summary>The loss on 20 loans in Vasicek's one-factor model. Less is recovered in a bad year.</summary>
    public static double Credit(double[] x)
    {
        double loss = 0;
        for (int k = 0; k < 20; k++)
        {
            double assets = Sqrt(x[1]) * x[0] + Sqrt(1 - x[1]) * x[k + 3];
            loss += assets < -1.6 + 0.04 * k ? 30.0 / (k + 3) : 0;
        }
        return loss / (1 + Exp(0.4 * x[0] - x[2]));
    }

    /// <summary>The peak flow from Manabe's soil bucket into a Nash cascade of two reservoirs, over 96 rains.</summary>
    public static double Runoff(double[] x)
    {
        double soil = x[0] * x[1], upper = 0, lower = 0, peak = 0;
        for (int k = 0; k < 96; k++)
        {
            soil += x[k + 4] - x[2] * Min(soil / (0.75 * x[0]), 1.0);
            double spilt = Max(soil - x[0], 0.0);
            soil -= spilt;
            upper += spilt - x[3] * upper;
            lower += x[3] * (upper - lower);
            peak = Max(peak, x[3] * lower);
        }
        return peak;
    }

    /// <summary>
    /// The megawatts of four turbines in a row, with Jensen's wakes and a power curve that cuts in and out.
    /// </summary>
    public static double WindFarm(double[] x)
    {
        double free = x[0] * Pow(8, x[2]), power = 0;
        for (int turbine = 0; turbine < 4; turbine++)
        {
            double squares = 0;
            for (int gap = 1; gap <= turbine; gap++)
            {
                double radius = 40 + x[3] * 400 * gap * Cos(x[1]);
                bool isInWake = Abs(400 * gap * Sin(x[1])) < radius;
                double deficit = isInWake ? (1 - Sqrt(1 - x[4])) * 1600 / (radius * radius) : 0;
                squares += deficit * deficit;
            }
            double wind = free * (1 - Sqrt(squares));
            power += wind is < 3.5 or > 25 ? 0 : Min(0.5e-6 * x[5] * PI * 1600 * 0.44 * wind * wind * wind, 2.0);
        }
        return power;
    }

    /// <summary>
    /// The mean squared voltage above rest of a FitzHugh–Nagumo neuron, which may or may not go on firing.
    /// </summary>
    public static double Neuron(double[] x)
    {
        double voltage = x[4], recovery = x[5], activity = 0;
        for (int k = 0; k < 240; k++)
        {
            voltage += 0.25 * (voltage - voltage * voltage * voltage * (1.0 / 3) - recovery + x[0]);
            recovery += 0.25 * x[3] * (voltage + x[1] - x[2] * recovery);
            activity += (voltage + 1.2) * (voltage + 1.2);
        }
        return activity / 240;
    }

    /// <summary>
    /// The warming after 150 years in a two-layer energy balance, with Roe and Baker's feedback factor.
    /// </summary>
    public static double Climate(double[] x)
    {
        double surface = 0, deep = 0, restoring = 3.2 * (1 - x[0]), carbon = 0;
        for (int year = 0; year < 150; year++)
        {
            carbon += x[5];
            double uptake = x[2] * (surface - deep), forcing = x[1] * carbon + x[6] * Min(year, 150 - year) / 75;
            surface += (forcing - restoring * surface - x[7] * uptake) / x[3];
            deep += uptake / x[4];
        }
        return surface;
    }

    /// <summary>The strength of Daniels's bundle of 12 fibres that share their load equally.</summary>
    public static double Bundle(double[] x)
    {
        double strength = 0;
        for (int k = 0; k < 12; k++)
        {
            int standing = 0;
            for (int other = 0; other < 12; other++)
            {
                standing += x[other] >= x[k] ? 1 : 0;
            }
            strength = Max(strength, standing * x[k]);
        }
        return strength;
    }

    /// <summary>
    /// The light that passes a mirror of 15 quarter-wave layers near its band's edge, by Abelès's matrices.
    /// </summary>
    public static double Mirror(double[] x)
    {
        double electricReal = 1, electricImaginary = 0, magneticReal = 1.52, magneticImaginary = 0;
        for (int k = 0; k < 15; k++)
        {
            double index = x[k % 2], designed = k % 2 == 0 ? 2.3 : 1.46;
            (double sin, double cos) = SinCos(PI / 2 * x[k + 3] * index / designed / x[2]);
            (electricReal, electricImaginary, magneticReal, magneticImaginary) = (
                cos * electricReal - sin * magneticImaginary / index,
                cos * electricImaginary + sin * magneticReal / index,
                cos * magneticReal - sin * electricImaginary * index,
                cos * magneticImaginary + sin * electricReal * index);
        }
        double real = electricReal + magneticReal, imaginary = electricImaginary + magneticImaginary;
        return 4 * 1.52 / (real * real + imaginary * imaginary);
    }

    /// <summary>Accidents in a million years, from a fault tree with the beta-factor model of common causes.</summary>
    public static double FaultTree(double[] x)
    {
        double pump = 1 - Exp(-24 * x[2]) * (1 - x[3]), diesel = 1 - Exp(-8 * x[5]) * (1 - x[6]);
        double pumps = x[4] * pump + Pow((1 - x[4]) * pump + x[8], 2.0);
        double diesels = x[7] * diesel + Pow((1 - x[7]) * diesel, 2.0);
        return 1e6 * (x[0] * pumps * x[9] + x[1] * (pumps + diesels - pumps * diesels) * x[10]);
    }

    /// <summary>
    /// The burst pressure of a pipe at the worst of eight corrosion pits, by the modified B31G formula.
    /// </summary>
    public static double Pipeline(double[] x)
    {
        double wall = x[0], flow = x[1] + 69, least = double.MaxValue;
        for (int pit = 0; pit < 8; pit++)
        {
            double lost = 0.85 * Min(x[2 + 2 * pit] / wall, 1.0), z = x[3 + 2 * pit] * x[3 + 2 * pit] / (600 * wall);
            double bulging = z <= 50 ? Sqrt(1 + 0.6275 * z - 0.003375 * z * z) : 3.3 + 0.032 * z;
            least = Min(least, 2 * wall * flow / 600 * (1 - lost) / (1 - lost / bulging));
        }
        return least;
    }
}
