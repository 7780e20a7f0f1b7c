namespace LatticeQmc.Cmdlets;

/// <summary>What to draw of some rules. The coordinates count from 1; without figures, each plot takes the best its rules have.</summary>
internal sealed record PlotRequest(PlotKind Kind, int Horizontal, int Vertical, IReadOnlyList<PlottedFigure>? Figures, IReadOnlyList<string>? Labels, string? Title)
{
    /// <summary>Refuses a rule that has nothing to show in this plot.</summary>
    public void Check(LatticeRule rule)
    {
        switch (Kind)
        {
            case PlotKind.Projection when Math.Max(Horizontal, Vertical) > rule.Dimension:
                throw new LatticeInputException("Coordinate", $"the {rule} has no coordinate {Math.Max(Horizontal, Vertical)}.", $"Give two coordinates from 1 to {rule.Dimension}, or draw another -Kind.");
            case PlotKind.Weight when rule.Weight is null:
                throw new LatticeInputException("Rule", $"the {rule} has no weight for each coordinate.", $"Build it with -Weight or -DerivativeBound, or draw another -Kind.");
            case PlotKind.Dimension or PlotKind.Convergence when !(Figures ?? PlottedFigure.All).Any(figure => figure.AppliesTo(rule)):
                string wanted = Figures is null ? "error figure" : string.Join(" or ", Figures.Select(figure => figure.Name));
                throw new LatticeInputException("Rule", $"the {rule} has no {wanted}.", $"Choose a -Property it has, or pass its vector to New-LatticeRule with -DerivativeBound and -Weight.");
        }
    }

    public Chart Draw(IReadOnlyList<LatticeRule> rules, Execution execution) => Kind switch
    {
        PlotKind.Projection => ProjectionPlot.Draw(rules, this, execution),
        PlotKind.Weight => WeightPlot.Draw(rules, this, execution),
        PlotKind.Dimension => DimensionPlot.Draw(rules, this, execution),
        _ => ConvergencePlot.Draw(rules, this, execution),
    };

    public IReadOnlyList<PlottedFigure> FiguresFor(IEnumerable<LatticeRule> rules) =>
        Figures ?? [PlottedFigure.All.FirstOrDefault(figure => rules.All(figure.AppliesTo))
            ?? throw new LatticeInputException("Rule", $"the rules have no error figure in common.", $"Name the figures to draw, as in -Property ErrorBound, WorstCaseError.")];
}
