namespace LatticeQmc;

/// <summary>
/// The way from a rule's shifted points to what the function gets: the transform, and then the inputs.
/// </summary>
internal sealed class Placement
{
    private readonly RuleDefinition _lattice;

    /// <param name="rule">It may have more dimensions than the inputs, which take the leading ones.</param>
    /// <param name="transform">Null for the rule's own.</param>
    /// <param name="inputs">Null for the rule's unit cube.</param>
    public Placement(LatticeRule rule, PointTransform? transform = null, ModelInputs? inputs = null)
    {
        Rule = rule;
        Inputs = inputs ?? ModelInputs.UnitCube(rule.Dimension);
        if (transform == PointTransform.Normal && !Inputs.IsUnitCube)
        {
            throw new LatticeInputException(
                "Transform",
                $"Normal leaves the unit cube, and the inputs are made from points inside it.",
                $"Leave out -Transform: the inputs have their own distributions.");
        }

        // Inputs apply their own quantile functions, which take the place of a Gaussian rule's.
        bool isOwnReplaced = inputs is not null && rule.Transform == PointTransform.Normal;
        Transform = transform ?? (isOwnReplaced ? PointTransform.None : rule.Transform);
        _lattice = Inputs.Dimension == rule.Dimension
            ? rule.Definition
            : rule.Definition with { Vector = [.. rule.GeneratingVector.Take(Inputs.Dimension)] };
    }

    public LatticeRule Rule { get; }

    public ModelInputs Inputs { get; }

    public PointTransform Transform { get; }

    /// <summary>
    /// False only where silence cannot mislead: there is no transform, and the rule has none of its own.
    /// </summary>
    public bool NeedsItsTransformNamed => Transform != PointTransform.None || Rule.Transform != PointTransform.None;

    /// <summary>The transformed points of one shift, not yet mapped to the inputs.</summary>
    public ShiftedLattice Shifted(double[] shift) => new(_lattice, shift, Transform);
}
