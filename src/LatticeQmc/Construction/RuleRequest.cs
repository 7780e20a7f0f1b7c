namespace LatticeQmc;

/// <summary>What the user asks of a new rule. <see cref="RuleBuilder"/> refuses combinations that make no sense.</summary>
internal sealed record RuleRequest
{
    public long? PointCount { get; init; }

    public double? Tolerance { get; init; }

    public int? Dimension { get; init; }

    public long? MinimumPointCount { get; init; }

    public bool Distinct { get; init; }

    public DerivativeBounds? Bounds { get; init; }

    public Weights? Weights { get; init; }

    public double? Lambda { get; init; }

    public IReadOnlyList<long>? GeneratingVector { get; init; }

    /// <summary>A rule to extend.</summary>
    public LatticeRule? Rule { get; init; }

    /// <summary>The weights given, or the paper's for the λ given.</summary>
    public Weights? ChosenWeights()
    {
        if (Lambda is not double lambda)
        {
            return Weights;
        }

        var paper = new PaperWeights(lambda);
        Refuse(Weights is not null, "Lambda", lambda, "weights, which it would replace");
        return paper.For(Bounds ?? throw new LatticeInputException("Lambda", $"{lambda} makes weights from derivative bounds, and none were given.", $"Add -DerivativeBound."));
    }

    public static void Refuse(bool conflict, string parameter, object? value, string other)
    {
        if (conflict && value is not (null or false))
        {
            throw new LatticeInputException(parameter, $"{(value is true ? "it" : value)} was given together with {other}.", $"Give one of the two.");
        }
    }
}
