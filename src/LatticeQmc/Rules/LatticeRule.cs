namespace LatticeQmc;

/// <summary>
/// A rank-1 lattice rule, the points {k z / n + shift}, with its error figures. A figure that does not apply is null.
/// </summary>
public sealed class LatticeRule
{
    private string? _exactSequences;

    private LatticeRule(RuleDefinition definition, Figures figures)
    {
        Definition = definition;
        var pod = definition.SearchWeights as PodWeights;
        Weight = Numbers(pod?.Product);
        OrderWeight = Numbers(pod?.Order);
        ProjectionWeight = definition.Weights is ProjectionWeights projections
            ? new ProjectionTable(projections)
            : null;
        DerivativeBound = Numbers(definition.Bounds?.Coordinate);
        SecondDerivativeBound = Numbers(SecondOrderCube.SecondDerivativeBound.InForce(definition.Promise));
        OrderBound = Numbers(definition.Bounds?.Order, definition.Promise.OrderCount(Dimension));
        GrowthRate = Numbers(GaussianSpace.GrowthRate.InForce(definition.Promise));
        Figures = figures;
        (WorstCaseError, NormBound, WeightedBound, ErrorBound) = figures;
    }

    /// <summary>The user's label.</summary>
    public string? Name => Definition.Name;

    /// <summary>The number of points, n.</summary>
    public long PointCount => Definition.PointCount;

    /// <summary>The number of variables, s.</summary>
    public int Dimension => Definition.Dimension;

    /// <summary>The components z_1..z_s.</summary>
    public IReadOnlyList<long> GeneratingVector => Definition.Vector;

    /// <summary>Where the vector came from.</summary>
    public ConstructionMethod Method => Definition.Method;

    /// <summary>The kind of integrand that the bounds and weights describe.</summary>
    public FunctionSpace Space => Definition.Promise.Space.Kind;

    /// <summary>How many derivatives in each variable are promised.</summary>
    public int Smoothness => Definition.Promise.Space.Smoothness;

    /// <summary>What points and integration apply unless told otherwise.</summary>
    public PointTransform Transform => Definition.Promise.Transform;

    /// <summary>The smallest level of an embedded rule.</summary>
    public long? MinimumPointCount => Definition.MinimumPointCount;

    /// <summary>
    /// γ_1..γ_s; b_j² for a direct rule. Like the other sequences, rounded to doubles here and held in full inside.
    /// </summary>
    public IReadOnlyList<double>? Weight { get; }

    /// <summary>Γ_1..Γ_s; B_ℓ for a direct rule.</summary>
    public IReadOnlyList<double>? OrderWeight { get; }

    /// <summary>General weights, by set of coordinates.</summary>
    public IReadOnlyDictionary<string, double>? ProjectionWeight { get; }

    /// <summary>b_1..b_s.</summary>
    public IReadOnlyList<double>? DerivativeBound { get; }

    /// <summary>c_1..c_s of the second-order promise.</summary>
    public IReadOnlyList<double>? SecondDerivativeBound { get; }

    /// <summary>B_ℓ up to the smoothness times s, or null for B_ℓ = 1.</summary>
    public IReadOnlyList<double>? OrderBound { get; }

    /// <summary>a_1..a_s of the Gaussian promise.</summary>
    public IReadOnlyList<double>? GrowthRate { get; }

    /// <summary>The λ of Gilbert, Kuo and Sloan's weights.</summary>
    public double? Lambda => Definition.Lambda;

    /// <summary>How many vectors the iterated CBC built.</summary>
    public int? Iterations => Definition.Iterations;

    /// <summary>e(γ), the shift-averaged worst-case error.</summary>
    public double? WorstCaseError { get; }

    /// <summary>M, the bound on the integrand's squared norm.</summary>
    public double? NormBound { get; }

    /// <summary>e(γ) √M, the paper's bound.</summary>
    public double? WeightedBound { get; }

    /// <summary>The guarantee on the root-mean-square error over one random shift.</summary>
    public double? ErrorBound { get; }

    /// <summary>
    /// The weights and bounds unrounded, formulas included, so that a serialised rule binds again with the same
    /// figures.
    /// </summary>
    public string ExactSequences => _exactSequences ??= SequenceCarrier.Write(Definition);

    /// <summary>Under the second-order promise, the error is never larger than this, whatever the shift.</summary>
    public double? MaximumError => Figures.MaximumError;

    internal RuleDefinition Definition { get; }

    internal Figures Figures { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Method} rule, n = {PointCount}, s = {Dimension}");

    /// <summary>The only way to a rule, so that its figures always belong to its vector.</summary>
    internal static LatticeRule Create(RuleDefinition definition, Execution execution)
    {
        definition = definition.Checked();
        Figures figures = Figures.Prefixes(definition, definition.Dimension, execution)[0];
        figures.WarnOfLimits(definition.Promise, execution);
        return new(definition, figures);
    }

    internal LatticeRule Named(string? name) => new(Definition with { Name = name }, Figures);

    internal LatticeRule BuiltLike(RuleDefinition other) =>
        new(Definition with { Method = other.Method, Iterations = other.Iterations }, Figures);

    private RoundedTerms? Numbers(Sequence? sequence, int? count = null) =>
        sequence is null ? null : new(sequence.Take(count ?? Dimension));
}
