namespace LatticeQmc;

/// <summary>The law of one input.</summary>
/// <param name="Text">Its one spelling, with every digit of its arguments.</param>
/// <param name="Quantile">Rises from 0 to 1, and is finite at both.</param>
internal sealed record Distribution(string Text, Func<double, double> Quantile)
{
    public string Family => Text.Split('(')[0];

    public bool IsFixed { get; private init; }

    public bool IsUnbounded { get; init; }

    public static Distribution Fixed(double value) => new(FormattableString.Invariant($"{value:R}"), _ => value) { IsFixed = true };

    public static Distribution Normal(double mean, double sd) =>
        new(FormattableString.Invariant($"Normal({mean:R}, {sd:R})"), Quantiles.Normal(mean, sd)) { IsUnbounded = true };
}
