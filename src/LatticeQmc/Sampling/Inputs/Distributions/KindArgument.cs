namespace LatticeQmc;

/// <summary>One argument of a kind of distribution, with the values that it allows.</summary>
/// <param name="Name">Its name in <see cref="ArgumentNames"/>.</param>
internal sealed record KindArgument(string Name)
{
    /// <summary>The names that mean this argument in this kind alone.</summary>
    public string[] OtherNames { get; private init; } = [];

    /// <summary>The value of an argument that may be left out.</summary>
    public double? Default { get; private init; }

    public bool MayBeInfinite => Default is double value && double.IsInfinity(value);

    private (Func<double, bool> Holds, FormattableString Rule)[] Conditions { get; init; } = [];

    public static KindArgument Any(string name) => new(name);

    public static KindArgument Positive(string name) => Any(name).Where(value => value > 0, $"positive");

    public KindArgument From(double least, double most) =>
        Where(value => value >= least && value <= most, $"from {least} to {most}");

    public KindArgument Whole() => Where(double.IsInteger, $"a whole number");

    public KindArgument Or(params string[] otherNames) => this with { OtherNames = otherNames };

    public KindArgument Optional(double value) => this with { Default = value };

    public bool IsNamed(string name) => name == Name || OtherNames.Contains(name);

    /// <summary>The first rule that a value breaks, or null.</summary>
    public FormattableString? Objection(double value) =>
        Conditions.Where(condition => !condition.Holds(value)).Select(condition => condition.Rule).FirstOrDefault();

    private KindArgument Where(Func<double, bool> holds, FormattableString what) =>
        this with { Conditions = [.. Conditions, (holds, $"its {Name} must be {what}")] };
}
