using System.Globalization;

namespace LatticeQmc;

/// <summary>The distribution of one input.</summary>
/// <param name="Text">
/// Its one spelling, with every digit of its arguments. <see cref="DistributionText"/> reads it back to the same bits,
/// and checkpoints hold its digest, so it must never change.
/// </param>
internal sealed record Distribution(string Text, Law Law)
{
    // A value that has been through a spreadsheet keeps 15 digits.
    private const double SpreadsheetRounding = 1e-14;

    /// <summary>Rises from 0 to 1, and is finite at both.</summary>
    public Func<double, double> Quantile { get; } = Law.Quantile;

    /// <summary>The name of its kind; null for a number, and for a kind that limits have cut.</summary>
    public string? Kind { get; init; }

    /// <summary>The model gets an integer.</summary>
    public bool IsWhole { get; init; }

    /// <summary>What the model gets for the values 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    public bool IsFixed => Law.Low == Law.High;

    public bool IsDiscrete => Law.RarestChance is not null;

    public bool IsUnbounded => !IsDiscrete && (double.IsInfinity(Law.Low) || double.IsInfinity(Law.High));

    public static Distribution Fixed(double value) =>
        new(FormattableString.Invariant($"{value:R}"), Law.Bounded(value, value, _ => value, _ => 1));

    public static Distribution Normal(double mean, double sd) =>
        new(FormattableString.Invariant($"Normal({mean:R}, {sd:R})"), ContinuousLaws.Normal(mean, sd))
        {
            Kind = nameof(Normal),
        };

    /// <summary>An argument as <see cref="Text"/> has it. Adding 0 turns -0 into 0.</summary>
    public static string Spell(double argument) => (argument + 0).ToString("R", CultureInfo.InvariantCulture);

    public object Present(double value)
    {
        if (Labels is not null)
        {
            return Labels[(int)value];
        }

        if (!IsWhole)
        {
            return value;
        }

        return Math.Abs(value) <= int.MaxValue ? (int)value : (object)(long)value;
    }

    /// <summary>The tails at a value, or at the middle of its step. Null for a value that cannot occur.</summary>
    public Tails? Locate(double value)
    {
        double slack = IsWhole ? 0 : SpreadsheetRounding * Math.Abs(value);
        if (!double.IsFinite(value) || value + slack < Law.Low || value - slack > Law.High)
        {
            return null;
        }

        if (!IsDiscrete)
        {
            return Law.TailsAt(value);
        }

        return StepWithin(value, 0) ?? StepWithin(value, slack);
    }

    /// <summary>A line for a user who wants to see how the input was understood.</summary>
    public string Explain()
    {
        const int LongestText = 200;
        string shown = Text.Length > LongestText ? $"{Text[..LongestText]} ...)" : Text;
        if (IsFixed)
        {
            return $"fixed at {shown}";
        }

        if (Labels is not null)
        {
            return $"{shown}, a label";
        }

        string form = IsWhole ? ", an integer" : "";
        (double low, double median, double high) = (Quantile(0.05), Quantile(0.5), Quantile(0.95));
        return FormattableString.Invariant($"{shown}{form}, with P5 {low:G6}, median {median:G6} and P95 {high:G6}");
    }

    private Tails? StepWithin(double value, double slack)
    {
        (Tails from, Tails to) = (Law.TailsAt(Math.BitDecrement(value - slack)), Law.TailsAt(value + slack));
        return from.MassUpTo(to) > 0 ? new((from.Lower + to.Lower) / 2, (from.Upper + to.Upper) / 2) : null;
    }
}
