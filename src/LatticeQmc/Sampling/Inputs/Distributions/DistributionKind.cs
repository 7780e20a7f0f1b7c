namespace LatticeQmc;

/// <summary>A distribution that a user can name. <see cref="DistributionKinds"/> lists them.</summary>
/// <param name="Arguments">In their order, with the optional ones last.</param>
/// <param name="Law">Gets the values of the arguments, which have met every condition.</param>
internal sealed record DistributionKind(string Name, KindArgument[] Arguments, Func<double[], Law> Law)
{
    public string[] OtherNames { get; init; } = [];

    /// <summary>What the arguments must keep to among themselves, and the rule as a message states it.</summary>
    public (Func<double[], bool> Holds, string Rule)[] Conditions { get; init; } = [];

    /// <summary>Other sets of named arguments that settle the required ones.</summary>
    public Form[] Forms { get; init; } = [];

    /// <summary>Lets any two percentiles settle the required arguments.</summary>
    public Line? Percentiles { get; init; }

    /// <summary>The kind that this becomes between limits, if it has a name. Its arguments end with them.</summary>
    public DistributionKind? WhenCut { get; init; }

    /// <summary>The model gets an integer.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Its one spelling leaves out the optional arguments when they all have their defaults.</summary>
    public bool OmitsDefaults { get; init; }

    /// <summary>Why arguments that were given by position are probably a slip, or null.</summary>
    public Func<double[], FormattableString?> Slip { get; init; } = _ => null;

    /// <summary>What a user should know of a law that is valid, or null.</summary>
    public Func<double[], string?> Caution { get; init; } = _ => null;

    public KindArgument[] Required => [.. Arguments.Where(argument => argument.Default is null)];

    public KindArgument[] Optional => [.. Arguments.Where(argument => argument.Default is not null)];

    public string Signature => $"{Name}({string.Join(", ", Arguments.Select(argument => argument.Name))})";

    /// <summary>The sets of names that the kind takes, for a message.</summary>
    public string Choices
    {
        get
        {
            IEnumerable<string> sets = Forms.Select(form => form.Arguments)
                .Prepend(Required)
                .Select(set => string.Join(" and ", set.Select(argument => argument.Name)));
            return string.Join("; or ", Percentiles is null ? sets : sets.Append("two percentiles, as p10 and p90"));
        }
    }

    public int PositionOf(string name) => Array.FindIndex(Arguments, argument => argument.Name == name);

    /// <param name="ToRequired">Gets this form's values, and after them those of the kind's optional arguments.</param>
    internal sealed record Form(KindArgument[] Arguments, Func<double[], double[]> ToRequired);

    /// <summary>A kind in which Scale(quantile at p) = intercept + slope · Standard(p).</summary>
    /// <param name="ToRequired">Gets the intercept and the slope.</param>
    internal sealed record Line(
        Func<double, double> Scale,
        Func<double, double> Standard,
        Func<double, double, double[]> ToRequired)
    {
        /// <summary>The law is symmetric, so its mean serves as a percentile.</summary>
        public bool MeanIsMedian { get; init; }
    }
}
