namespace LatticeQmc.Cmdlets;

/// <summary>What to draw. Without a kind or figures, the input decides them.</summary>
/// <param name="Coordinates">The horizontal and the vertical coordinate of a projection, from 1.</param>
internal sealed record PlotRequest(
    PlotKind? Kind,
    int[]? Coordinates,
    string[]? Figures,
    IReadOnlyList<string>? Labels,
    string? Title)
{
    private static readonly PlotKind[] KindsOfRun = [PlotKind.Histogram, PlotKind.Cumulative, PlotKind.Scatter];

    /// <summary>The parameter that supplied what is drawn.</summary>
    public string InputParameter { get; init; } = "Rule";

    /// <summary>The outputs of a run that are drawn, or null for all.</summary>
    public string[]? Outputs { get; init; }

    /// <summary>The inputs that a scatter plot shows, or null for those that matter most.</summary>
    public string[]? Variables { get; init; }

    public int Horizontal => Coordinates?[0] ?? 1;

    public int Vertical => Coordinates?[1] ?? 2;

    /// <summary>Refuses a parameter that this kind of plot has no use for.</summary>
    public void CheckParameters(PlotKind kind)
    {
        if (Coordinates is not null && kind != PlotKind.Projection)
        {
            throw Unused("Coordinate", kind, "Projection");
        }

        if (Figures is not null && kind is not (PlotKind.Dimension or PlotKind.Convergence))
        {
            throw Unused("Property", kind, "Dimension or Convergence");
        }

        if (Outputs is not null && !KindsOfRun.Contains(kind))
        {
            throw Unused("Output", kind, string.Join(" or ", KindsOfRun));
        }

        if (Variables is not null && kind != PlotKind.Scatter)
        {
            throw Unused("Variable", kind, "Scatter");
        }
    }

    /// <summary>The kind of plot for this input, which must be one that can be drawn from it.</summary>
    public PlotKind KindFor(ResultKind input)
    {
        PlotKind[] possible = input switch
        {
            ResultKind.Rule => [PlotKind.Projection, PlotKind.Weight, PlotKind.Dimension, PlotKind.Convergence],
            ResultKind.Bound => [PlotKind.Convergence, PlotKind.Dimension],
            ResultKind.Estimate => [PlotKind.Estimate, PlotKind.Convergence],
            ResultKind.Run => KindsOfRun,
            _ => [PlotKind.Sensitivity],
        };
        PlotKind kind = Kind ?? possible[0];
        CheckParameters(kind);
        return possible.Contains(kind) ? kind : throw new LatticeInputException(
            "Kind",
            $"a {kind} plot cannot be drawn from this {input}.",
            $"Leave -Kind out, or give {string.Join(" or ", possible)}.");
    }

    /// <summary>Refuses a rule that has nothing to show in this plot.</summary>
    public void Check(LatticeRule rule)
    {
        const string WhoHasWeights =
            "Second-order, Gaussian and general-purpose rules have none, and others need -Weight or -DerivativeBound.";
        const string OtherFigures = "what Measure-ErrorBound gives for it with -DerivativeBound or -Weight";
        string[] figures = Figures ?? [nameof(LatticeRule.ErrorBound), nameof(LatticeRule.WorstCaseError)];
        switch (KindFor(ResultKind.Rule))
        {
            case PlotKind.Projection when Math.Max(Horizontal, Vertical) > rule.Dimension:
                throw new LatticeInputException(
                    "Coordinate",
                    $"the {rule} has no coordinate {Math.Max(Horizontal, Vertical)}.",
                    $"Give two coordinates from 1 to {rule.Dimension}, or draw another -Kind.");
            case PlotKind.Weight when rule.Weight is null:
                throw new LatticeInputException(
                    "Rule",
                    $"the {rule} has no weight for each coordinate.",
                    $"Draw another -Kind. {WhoHasWeights}");
            case PlotKind.Dimension or PlotKind.Convergence
                when !figures.Any(figure => RuleErrorPlot.Has(rule, figure)):
                throw new LatticeInputException(
                    "Rule",
                    $"the {rule} has no {string.Join(" or ", figures)}.",
                    $"Choose a -Property it has, or draw {OtherFigures}.");
        }
    }

    public Picture Draw(IReadOnlyList<LatticeRule> rules, Execution execution) => KindFor(ResultKind.Rule) switch
    {
        PlotKind.Projection => new(ProjectionPlot.Draw(rules, this, execution)),
        PlotKind.Weight => new(WeightPlot.Draw(rules, this, execution)),
        PlotKind.Dimension => RuleErrorPlot.ByDimension(rules, this, execution),
        _ => RuleErrorPlot.ByPointCount(rules, this, execution),
    };

    public Picture Draw(IReadOnlyList<LatticeRun> runs, Execution execution) => KindFor(ResultKind.Run) switch
    {
        PlotKind.Histogram => SpreadPlot.Draw(runs, this, new Histogram(), execution),
        PlotKind.Cumulative => SpreadPlot.Draw(runs, this, new CumulativeCurve(), execution),
        _ => ScatterPlot.Draw(runs, this, execution),
    };

    /// <param name="results">All of one kind.</param>
    public Picture Draw(IReadOnlyList<Result> results, Execution execution) =>
        (results[0].Kind, KindFor(results[0].Kind)) switch
        {
            (ResultKind.Bound, _) => BoundPlot.Draw(results, this, execution),
            (_, PlotKind.Estimate) => EstimatePlot.DrawValues(results, this),
            (_, PlotKind.Convergence) => EstimatePlot.DrawErrors(results, this, execution),
            _ => SensitivityPlot.Draw(results, this),
        };

    /// <summary>
    /// The figures that were asked for, or else the first of the preferred ones that every result has.
    /// </summary>
    public string[] FiguresFor(IReadOnlyList<Result> results, params string[] preferred)
    {
        if (Figures is not null)
        {
            return Figures.Any(figure => results.Any(result => result.Number(figure) is not null))
                ? Figures
                : throw new LatticeInputException(
                    "Property",
                    $"the input has no {string.Join(" or ", Figures)}.",
                    $"Name a figure that it has, such as {preferred[0]}.");
        }

        string? common = preferred.FirstOrDefault(figure => results.All(result => result.Number(figure) is not null));
        return common is not null ? [common] : throw new LatticeInputException(
            InputParameter,
            $"the series have no error figure in common.",
            $"Name the figures to draw, as in -Property {string.Join(", ", preferred)}.");
    }

    private static LatticeInputException Unused(string parameter, PlotKind kind, string kinds) =>
        new(parameter, $"a {kind} plot does not use it.", $"Leave it out, or give -Kind {kinds}.");
}
