namespace LatticeQmc;

/// <summary>
/// What the user asks of a new rule. <see cref="RuleBuilder"/> refuses combinations that make no sense.
/// </summary>
internal sealed record RuleRequest
{
    public long? PointCount { get; init; }

    public double? Tolerance { get; init; }

    public double? MaximumError { get; init; }

    /// <summary>The limit that is to choose the number of points, if one is given.</summary>
    public Accuracy? Accuracy => MaximumError is double maximum ? Accuracy.OfMaximumError(maximum)
        : Tolerance is double tolerance ? Accuracy.OfErrorBound(tolerance)
        : null;

    public int? Dimension { get; init; }

    public long? MinimumPointCount { get; init; }

    public bool Distinct { get; init; }

    public Promise Promise { get; init; } = Promise.None;

    public DerivativeBounds? Bounds { get => Promise.Bounds; init => Promise = Promise with { Bounds = value }; }

    public Weights? Weights { get => Promise.Weights; init => Promise = Promise with { Weights = value }; }

    public double? Lambda { get; init; }

    public IReadOnlyList<long>? GeneratingVector { get; init; }

    public string? Name { get; init; }

    /// <summary>A rule to extend.</summary>
    public LatticeRule? Rule { get; init; }

    public long RequiredPointCount => PointCount ?? throw new LatticeInputException(
        "PointCount",
        $"none was given.",
        $"Give the number of points, as in -PointCount 1009{OrByAccuracy}.");

    private string OrByAccuracy => GeneratingVector is null ? ", or ask for an accuracy with -Tolerance" : "";

    /// <summary>The checked promise, with Gilbert, Kuo and Sloan's weights if a λ is given.</summary>
    public Promise PromiseFor(int dimension)
    {
        Promise.Check(dimension);
        (Weights as ProjectionWeights)?.CheckWithin(dimension);
        if (Lambda is not double lambda)
        {
            return Promise;
        }

        Promise.RefuseUnlessFirstOrder("Lambda", lambda);
        var paper = new PaperWeights(lambda);
        Refuse(Weights is not null, "Lambda", lambda, "weights, which it would replace");
        DerivativeBounds bounds = Bounds ?? throw new LatticeInputException(
            "Lambda",
            $"{lambda} makes weights from derivative bounds, and none were given.",
            $"Add -DerivativeBound.");
        return Promise with { Weights = paper.For(bounds) };
    }

    /// <summary>A vector as it stands, with all that this request says of it.</summary>
    public RuleDefinition Define(
        long pointCount,
        IReadOnlyList<long> vector,
        ConstructionMethod method,
        Promise promise) =>
        new(pointCount, vector, method)
        {
            MinimumPointCount = MinimumPointCount,
            Promise = promise,
            Lambda = Lambda,
            Name = Name,
        };

    public static void Refuse(bool conflict, string parameter, object? value, string other)
    {
        if (conflict && value is not (null or false))
        {
            throw new LatticeInputException(
                parameter,
                $"{(value is true ? "it" : value)} was given together with {other}.",
                $"Give one of the two.");
        }
    }
}
