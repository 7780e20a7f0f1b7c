using MathNet.Numerics;

namespace LatticeQmc;

/// <summary>The least-squares fit, on logarithmic axes, of a figure to Constant · n^−Rate.</summary>
public sealed class ConvergenceFit
{
    private ConvergenceFit(string property, double rate, double constant, int count) =>
        (Property, Rate, Constant, Count) = (property, rate, constant, count);

    /// <summary>The name of the figure that was fitted.</summary>
    public string Property { get; }

    /// <summary>The order of convergence: 0.5 for Monte Carlo, and close to 1 for a good lattice rule.</summary>
    public double Rate { get; }

    /// <summary>The fitted figure at n = 1.</summary>
    public double Constant { get; }

    /// <summary>How many rules the fit rests on.</summary>
    public int Count { get; }

    internal static ConvergenceFit Of(string property, IReadOnlyList<(long PointCount, double Value)> samples)
    {
        foreach ((long pointCount, double value) in samples)
        {
            if (!(value > 0 && double.IsFinite(value) && pointCount > 0))
            {
                throw new LatticeInputException(
                    "Property",
                    $"{property} is {value} at {pointCount} points, which no power law gives.",
                    $"Fit a figure that is positive and finite for every rule.");
            }
        }

        RefuseTotal(property, samples);
        int sizes = samples.DistinctBy(sample => sample.PointCount).Count();
        if (sizes < 2)
        {
            const string Levels = "the levels of one from Measure-ErrorBound -PerLevel";
            throw new LatticeInputException(
                "InputObject",
                $"a rate needs at least 2 different point counts, and {sizes} came.",
                $"Pipe in rules of several sizes, as from 251, 499, 997 | New-LatticeRule, or {Levels}.");
        }

        (double intercept, double slope) = Fit.Line(
            [.. samples.Select(sample => Math.Log(sample.PointCount))],
            [.. samples.Select(sample => Math.Log(sample.Value))]);
        return new(property, -slope, Math.Exp(intercept), samples.Count);
    }

    /// <summary>A spreadsheet's last row of totals would pass for a large rule with a large error.</summary>
    private static void RefuseTotal(string property, IReadOnlyList<(long PointCount, double Value)> samples)
    {
        (long PointCount, double Value)[] others = [.. samples.SkipLast(1)];
        if (others.Length >= 2
            && others.Sum(sample => sample.PointCount) == samples[^1].PointCount
            && Math.Abs((others.Sum(sample => sample.Value) / samples[^1].Value) - 1) < 0.01)
        {
            FormattableString last = $"the last row, with {samples[^1].PointCount} points,";
            throw new LatticeInputException(
                "InputObject",
                $"{last} is the sum of the others in PointCount and in {property}.",
                $"Leave out the row of totals.");
        }
    }
}
