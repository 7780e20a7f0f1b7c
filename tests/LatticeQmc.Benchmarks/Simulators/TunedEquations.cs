using static System.Math;

namespace LatticeQmc.Benchmarks;

/// <summary>Small simulators of the kinds that people run. The equations are textbook ones, the data our own.</summary>
internal static class TunedEquations
{
    /// <summary>Peak concentration after an oral dose, in a two-compartment model with saturable clearance.</summary>
    public static double Drug(double[] x)
    {
        double gut = 100, blood = 0, tissue = 0, peak = 0;
        for (int k = 0; k < 240; k++)
        {
            double level = blood / x[1];
            double absorbed = x[0] * gut, exchanged = x[2] * (level - tissue / x[3]);
            double cleared = x[4] * level / (x[5] + level);
            gut -= 0.05 * absorbed;
            blood += 0.05 * (absorbed - exchanged - cleared);
            tissue += 0.05 * exchanged;
            peak = Max(peak, blood / x[1]);
        }
        return peak;
    }

    /// <summary>The largest infectious share in an SEIR epidemic, with measures from a random day.</summary>
    public static double Epidemic(double[] x)
    {
        double susceptible = 1 - x[3], exposed = 0, infectious = x[3], peak = 0;
        for (int k = 0; k < 400; k++)
        {
            double contact = x[0] / x[2] * (1 - x[5] / (1 + Exp((x[4] - 0.5 * k) / 3)));
            double infected = contact * susceptible * infectious, onset = exposed / x[1];
            susceptible -= 0.5 * infected;
            exposed += 0.5 * (infected - onset);
            infectious += 0.5 * (onset - infectious / x[2]);
            peak = Max(peak, infectious);
        }
        return peak;
    }

    /// <summary>The prey of a Lotka–Volterra pair at time 10.</summary>
    public static double Predators(double[] x)
    {
        double prey = x[4], hunters = x[5];
        for (int k = 0; k < 200; k++)
        {
            prey *= Exp(0.05 * (x[0] - x[1] * hunters));
            hunters *= Exp(0.05 * (x[3] * prey - x[2]));
        }
        return prey;
    }

    /// <summary>Midspan deflection of a 23-bar truss under six loads, by virtual work.</summary>
    public static double Truss(double[] x)
    {
        double chords = 36 * (x[4] + x[9]) + 100 * (x[5] + x[8]) + 140 * (x[6] + x[7]);
        double diagonals = Sqrt(2.0) * (2 * (x[4] + x[9]) + 6 * (x[5] + x[8]) + 10 * (x[6] + x[7]));
        return chords / (x[0] * x[2]) + diagonals / (x[1] * x[3]);
    }

    /// <summary>Present value of a pool of mortgages that are repaid early when rates fall, over 60 periods.</summary>
    public static double Mortgage(double[] x)
    {
        double rate = 0.007, discount = 1, remaining = 1, value = 0;
        for (int k = 0; k < 60; k++)
        {
            discount /= 1 + rate;
            rate *= Exp(0.06 * x[k] - 0.0018);
            double repaid = 0.04 + 0.0222 * Atan(7 - 1500 * rate);
            value += discount * remaining * (1 + repaid * (1 - Pow(1.007, k - 59.0)) / 0.007);
            remaining *= 1 - repaid;
        }
        return value;
    }

    /// <summary>
    /// The likelihood of a logistic regression on 40 cases, times 2^40. Its mean under the prior is the evidence.
    /// </summary>
    public static double Evidence(double[] x)
    {
        double likelihood = 1;
        for (int k = 1; k <= 40; k++)
        {
            double a = Sin(1.7 * k), b = Cos(0.9 * k * k), c = Sin(0.4 * k + 1), d = a * b;
            double side = 0.3 + a - 0.8 * b + 0.5 * c + 1.2 * Sin(5.1 * k) > 0 ? 1 : -1;
            likelihood *= 2 / (1 + Exp(-side * (x[0] + x[1] * a + x[2] * b + x[3] * c + x[4] * d)));
        }
        return likelihood;
    }

    /// <summary>The finishing day of a project of 14 tasks.</summary>
    public static double Schedule(double[] x)
    {
        double ground = x[0] + Max(x[1], x[2]);
        double shell = Max(ground + x[3], x[0] + x[4] + x[5]) + x[6];
        double services = Max(shell + Max(x[7], x[8]), ground + x[9] + x[10]);
        return Max(services + x[11], shell + x[12]) + x[13];
    }

    /// <summary>The mean wait of 20 customers at one server: gaps and service times by turns.</summary>
    public static double Queue(double[] x)
    {
        double wait = 0, total = 0;
        for (int k = 0; k < 20; k++)
        {
            wait = Max(wait + x[2 * k + 1] - x[2 * k], 0.0);
            total += wait;
        }
        return total / 20;
    }

    /// <summary>The head a third of the way through a recharged aquifer whose log-conductivity has 30 modes.</summary>
    public static double Aquifer(double[] x)
    {
        double resistance = 0, moment = 0, nearResistance = 0, nearMoment = 0;
        for (int i = 0; i < 48; i++)
        {
            double place = (i + 0.5) / 48, logarithm = 0;
            for (int j = 0; j < 30; j++)
            {
                logarithm += x[j] * Cos(PI * j * place) / (1 + j);
            }
            double step = Exp(-0.8 * logarithm) / 48;
            resistance += step;
            moment += step * place;
            nearResistance += i < 16 ? step : 0;
            nearMoment += i < 16 ? step * place : 0;
        }
        return nearResistance * moment / resistance - nearMoment;
    }

    /// <summary>The largest swing of a stiffening spring driven near resonance.</summary>
    public static double Oscillator(double[] x)
    {
        double place = 0, speed = 0, peak = 0;
        for (int k = 0; k < 400; k++)
        {
            double force = x[4] * Sin(x[5] * 0.05 * k) - x[3] * speed - x[1] * place - x[2] * place * place * place;
            speed += 0.05 * force / x[0];
            place += 0.05 * speed;
            peak = Max(peak, Abs(place));
        }
        return peak;
    }

    /// <summary>A call option that dies if the price is below 88 on any of 16 dates.</summary>
    public static double Barrier(double[] x)
    {
        double price = 100;
        for (int k = 0; k < 16; k++)
        {
            price *= Exp((0.05 - 0.03125) / 16 + 0.0625 * x[k]);
            if (price < 88)
            {
                return 0;
            }
        }
        return Max(price - 100, 0.0);
    }

    /// <summary>The yearly cost of a dyke and of the floods that come near or over it.</summary>
    public static double Flood(double[] x)
    {
        double depth = Pow(x[0] / (x[7] * x[1] * Sqrt((x[3] - x[2]) / x[6])), 0.6);
        double overflow = x[2] + depth - x[4] - x[5];
        double damage = overflow > 0 ? 1 : 0.2 + 0.8 * (1 - Exp(-1000 / Pow(overflow, 4.0)));
        return damage + Max(x[4], 8.0) / 20;
    }

    /// <summary>Cycles until a crack that grows by Paris's law breaks the part. The tail is heavy.</summary>
    public static double Crack(double[] x)
    {
        double critical = Pow(x[4] / (1.12 * x[3]), 2.0) / PI, power = 1 - x[2] / 2;
        double growth = x[1] * Pow(1.12 * x[3] * Sqrt(PI) / 10, x[2]);
        return (Pow(critical, power) - Pow(x[0], power)) / (power * growth);
    }
}
