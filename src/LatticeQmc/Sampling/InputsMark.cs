using System.Globalization;

namespace LatticeQmc;

/// <summary>
/// What exported points say of their inputs, so that values which come back without them get the right volume, and no
/// guarantee that is not proved. Its text is the kind, and then any factor: Other, or Uniform*6.
/// </summary>
/// <param name="Factor">The volume. Under infinite limits, the text has each point's weight in it too.</param>
internal sealed record InputsMark(InputKind Kind, double Factor)
{
    public const string Column = nameof(InputKind);

    /// <summary>Null where a reader who assumes the unit cube gets the same figures.</summary>
    public static InputsMark? IfNeeded(Placement placement)
    {
        InputsMark mark = Of(placement);
        bool decidesGuarantee = mark.Kind == InputKind.Uniform
            ? placement is { Rule.MaximumError: not null, Inputs.IsUnitCube: false }
            : placement.Rule.DerivativeBound is not null;
        return decidesGuarantee || mark.Kind == InputKind.Infinite || mark.Factor != 1 ? mark : null;
    }

    /// <summary>Null for a text that is no mark.</summary>
    public static InputsMark? Read(string text)
    {
        string[] parts = text.Split('*', 2);
        string number = parts.ElementAtOrDefault(1) ?? "1";
        bool isMark = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double factor)
            && Enum.GetNames<InputKind>().Contains(parts[0])
            && double.IsFinite(factor)
            && factor != 0;
        return isMark ? new(Enum.Parse<InputKind>(parts[0]), factor) : null;
    }

    /// <summary>
    /// Holds the inputs that the user gave to the mark of the values. Where none were given, it puts in the simplest
    /// inputs of the mark's kind and volume. Returns false when no guarantee can be given.
    /// </summary>
    public static bool Settle(InputsMark? mark, ref Placement placement, Execution execution)
    {
        ModelInputs given = placement.Inputs;
        if (!given.IsUnitCube)
        {
            CheckAgreement(mark, Of(placement));
        }

        if (mark is null || !(given.IsUnitCube || given.HasWeight))
        {
            return true;
        }

        PointTransform? transform = placement.Transform == PointTransform.Normal ? null : placement.Transform;
        placement = new(placement.Rule, transform, mark.StandIn(given.Dimension));
        bool isKnown = mark.Kind is InputKind.Uniform or InputKind.Normal;
        if (!isKnown && placement.Rule.DerivativeBound is not null)
        {
            string reason = mark.Kind == InputKind.Narrow
                ? "the rounding of the points' inputs counts, so give them here too"
                : "the points were made for inputs that are not uniform, and the rule's bounds do not cover them";
            execution.Warn($"There is no ErrorBound: {reason}. The interval needs no bounds, and still holds.");
        }

        return isKnown;
    }

    public override string ToString() => Factor == 1 ? $"{Kind}" : FormattableString.Invariant($"{Kind}*{Factor:R}");

    private static InputsMark Of(Placement placement) =>
        new(KindOf(placement.Inputs, placement.Rule), placement.Inputs.Volume);

    private static InputKind KindOf(ModelInputs inputs, LatticeRule rule) => inputs switch
    {
        { HasWeight: true } => InputKind.Infinite,
        { IsAffine: false, IsOfIndependentNormals: false } => InputKind.Other,
        _ when new InputRounding(inputs).CountsFor(rule) => InputKind.Narrow,
        _ => inputs.IsAffine ? InputKind.Uniform : InputKind.Normal,
    };

    private static void CheckAgreement(InputsMark? mark, InputsMark given)
    {
        if (mark is null && given.Kind == InputKind.Infinite)
        {
            throw new LatticeInputException(
                "InputObject",
                $"under infinite limits each value needs the weight of its point, and the records have no {Column}.",
                $"Keep that column of the exported points beside the values.");
        }

        if (mark is not null && !mark.AgreesWith(given))
        {
            throw new LatticeInputException(
                "InputObject",
                $"the records have the {Column} '{mark}', and the inputs that are given here have '{given}'.",
                $"Give the inputs that the points had, or none.");
        }
    }

    /// <summary>
    /// Whether inputs are narrow depends on the rule's bounds, which may have changed since the export.
    /// </summary>
    private bool AgreesWith(InputsMark other) => (Kind, other.Kind) switch
    {
        (InputKind.Infinite, InputKind.Infinite) => true,
        (InputKind.Narrow, InputKind.Uniform or InputKind.Normal) => Factor == other.Factor,
        (InputKind.Uniform or InputKind.Normal, InputKind.Narrow) => Factor == other.Factor,
        _ => this == other,
    };

    private ModelInputs StandIn(int dimension)
    {
        if (Kind != InputKind.Normal)
        {
            // Never the unit cube itself, whose points are rounded less than those of other boxes.
            return new Box([-Factor, .. new double[dimension - 1]], [0, .. Enumerable.Repeat(1.0, dimension - 1)]);
        }

        Distribution[] normals = [.. Enumerable.Repeat(Distribution.Normal(0, 1), dimension)];
        return new IndependentInputs(names: null, normals, IndependentInputs.Varying(normals));
    }
}
