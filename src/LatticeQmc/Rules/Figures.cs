namespace LatticeQmc;

/// <summary>The figures that a rule carries. One that does not apply is null.</summary>
internal sealed record Figures(double? WorstCaseError, double? NormBound, double? WeightedBound, double? ErrorBound)
{
    /// <summary>
    /// Above this share of rounding in a square, the figure says more about the arithmetic than about the rule.
    /// </summary>
    private const double FloorShare = 0.1;

    public double? MaximumError { get; private init; }

    /// <summary>
    /// What the rounding alone would make of <see cref="ErrorBound"/>, or without one of the worst-case error.
    /// </summary>
    public double RoundingFloor { get; private init; }

    private bool IsAtRoundingFloor { get; init; }

    /// <summary>
    /// The figures of the first <paramref name="firstDimension"/> components, and of each longer prefix.
    /// </summary>
    public static Figures[] Prefixes(RuleDefinition rule, int firstDimension, Execution execution)
    {
        // The norm first: it is quick, and it reads every sequence, so bad input is refused before the long sums.
        Wide[]? norms = Norms(rule);
        Enclosure[]? guarantees = rule.Bounds is null ? null : Guarantee.Squares(rule, firstDimension, execution);
        Enclosure[]? errors = WorstCaseSquares(rule, guarantees, firstDimension, execution);
        double[]? maxima = rule.Bounds is null ? null : Guarantee.Maxima(rule, firstDimension, execution);
        var figures = new Figures[rule.Dimension - firstDimension + 1];
        for (int index = 0; index < figures.Length; index++)
        {
            Figures ofSquares = Of(errors?[index], norms?[firstDimension - 1 + index], guarantees?[index]);
            figures[index] = ofSquares with { MaximumError = maxima?[index] };
        }

        return figures;
    }

    /// <summary>e² M. With an infinite norm there is no bound, even when e is zero.</summary>
    public static Wide Weighted(Wide squaredError, Wide norm) => norm.IsFinite ? squaredError * norm : norm;

    public static double Root(Wide square) => square.Sqrt().ToDoubleUpwards();

    /// <summary>Says which figures have left the range or the precision of the arithmetic.</summary>
    public void WarnOfLimits(Promise promise, Execution execution)
    {
        WarnOfInfinity(promise, execution);
        if (IsAtRoundingFloor)
        {
            string name = ErrorBound is null ? nameof(WorstCaseError) : nameof(ErrorBound);
            const string Meaning = "It is still an upper bound, but the true figure may be lower, "
                + "and more points will not lower this one.";
            FormattableString size = $"about {RoundingFloor:0.0e+00} for this problem";
            execution.Warn($"{name} is at the rounding floor of double-double arithmetic, {size}. {Meaning}");
        }
    }

    private static Figures Of(Enclosure? error, Wide? norm, Enclosure? guarantee)
    {
        Enclosure? main = guarantee ?? error;
        return new(
            error is null ? null : Root(error.Upper),
            norm?.ToDouble(),
            error is null || norm is null ? null : Root(Weighted(error.Upper, norm.Value)),
            guarantee is null ? null : Root(guarantee.Upper))
        {
            RoundingFloor = main is null ? 0 : Root(main.Rounding),
            IsAtRoundingFloor = main is not null && main.Rounding > FloorShare * main.Upper,
        };
    }

    private static Wide[]? Norms(RuleDefinition rule) =>
        rule.Weights is { } weights && rule.Promise.Space.WeightBounds(rule.Promise) is { } bounds
            ? LatticeQmc.NormBound.Prefixes(weights, bounds, rule.Dimension)
            : null;

    private static Enclosure[]? WorstCaseSquares(
        RuleDefinition rule,
        Enclosure[]? guarantees,
        int firstDimension,
        Execution execution)
    {
        Space space = rule.Promise.Space;
        if (rule.Weights is { } weights)
        {
            return SquaredError.Prefixes(
                rule.PointCount,
                rule.Vector,
                space.WorstCase(weights),
                firstDimension,
                execution);
        }

        // A direct rule's weights are those of its guarantee.
        return rule.Method == ConstructionMethod.Direct && guarantees is not null
            ? Array.ConvertAll(guarantees, square => square.Times(space.WorstCaseOverGuarantee))
            : null;
    }

    private void WarnOfInfinity(Promise promise, Execution execution)
    {
        (string Name, double? Value)[] figures =
        [
            (nameof(WorstCaseError), WorstCaseError),
            (nameof(NormBound), NormBound),
            (nameof(WeightedBound), WeightedBound),
            (nameof(ErrorBound), ErrorBound),
        ];
        string names = "";
        foreach ((string name, double? value) in figures)
        {
            names += value is double.PositiveInfinity ? $", {name}" : "";
        }

        if (names.Length == 0)
        {
            return;
        }

        string? cause = NormBound is double.PositiveInfinity
            ? "NormBound is also infinite when a set with a positive derivative bound has weight 0."
            : promise.Space.OverflowAdvice;
        const string Overflow = "Reported as Infinity, since the true value overflows a double (1.8e308)";
        execution.Warn($"{Overflow}: {names[2..]}.{(cause is null ? "" : " ")}{cause}");
    }
}
