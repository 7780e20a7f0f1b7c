namespace LatticeQmc;

/// <summary>
/// What a user says of an integrand: its space, bounds on its derivatives, and weights. Requests and rules both hold
/// one. A part that is null was not said, so it comes from the promise beneath or from the default.
/// </summary>
internal sealed record Promise
{
    private static readonly Dictionary<PromiseSequence, Sequence> NoExtras = [];

    public static Promise None { get; } = new();

    public FunctionSpace? Kind { get; init; }

    public int? Smoothness { get; init; }

    /// <summary>b_j.</summary>
    public Sequence? DerivativeBound { get; init; }

    /// <summary>B_ℓ.</summary>
    public Sequence? OrderBound { get; init; }

    /// <summary>The sequences that belong to one space alone.</summary>
    public IReadOnlyDictionary<PromiseSequence, Sequence> Extras { get; private init; } = NoExtras;

    /// <summary>Null for a direct rule, which needs none.</summary>
    public Weights? Weights { get; init; }

    /// <summary>
    /// True when the vector was built for the tent although its space, the first-order cube, asks for none.
    /// </summary>
    public bool PrefersTent { get; init; }

    public Space Space => Space.Of(Kind ?? FunctionSpace.Cube, Smoothness ?? 1);

    public PointTransform Transform => PrefersTent ? PointTransform.Tent : Space.Transform;

    /// <summary>
    /// True for what the paper's algorithms, and the first versions of the stored formats, can express.
    /// </summary>
    public bool IsPlain => Space is FirstOrderCube && !PrefersTent;

    public DerivativeBounds? Bounds
    {
        get => DerivativeBound is null ? null : new(DerivativeBound, OrderBound);
        init => (DerivativeBound, OrderBound) = (value?.Coordinate, value?.Order);
    }

    public DerivativeBounds RequiredBounds =>
        Bounds ?? throw new InvalidOperationException("This figure needs derivative bounds.");

    /// <summary>What a search minimises: the worst-case error for the weights, or without any the guarantee.</summary>
    public Criterion? Criterion =>
        Weights is not null ? Space.WorstCase(Weights) : DerivativeBound is null ? null : Space.Guarantee(this);

    /// <summary>
    /// The promise, as yet without sequences, that a stored rule names. A transform must be the one that it implies.
    /// </summary>
    public static Promise In(FunctionSpace? kind, int? smoothness, PointTransform? transform)
    {
        var promise = new Promise { Kind = kind, Smoothness = smoothness };
        promise = promise with { PrefersTent = transform == PointTransform.Tent && promise.Space is FirstOrderCube };
        return transform is null || transform == promise.Transform ? promise : throw new LatticeInputException(
            nameof(Transform),
            $"{transform} is not the transform of a rule for {promise.Space.Name}.",
            $"Make it {promise.Transform}. To use another one, give -Transform when you integrate.");
    }

    /// <summary>This promise with one of its <see cref="Extras"/> given, or for null taken away.</summary>
    public Promise With(PromiseSequence extra, Sequence? sequence)
    {
        Dictionary<PromiseSequence, Sequence> extras = new(Extras);
        extras.Remove(extra);
        if (sequence is not null)
        {
            extras[extra] = sequence;
        }

        // Promises that say nothing must be equal.
        return this with { Extras = extras.Count == 0 ? NoExtras : extras };
    }

    /// <summary>How many order bounds a number of variables needs.</summary>
    public int OrderCount(int dimension) => Space.Smoothness * dimension;

    /// <summary>
    /// This promise, with what it does not say taken from a rule's own. A part with no meaning in a new space is
    /// dropped.
    /// </summary>
    public Promise Over(Promise own)
    {
        foreach (PromiseSequence sequence in PromiseSequence.All)
        {
            sequence.Of(own)?.OnResume?.Invoke();
        }

        FunctionSpace kind = Kind ?? own.Space.Kind;
        Space space = Space.Of(kind, Smoothness ?? (kind == own.Space.Kind ? own.Space.Smoothness : 1));
        Promise merged = this with
        {
            Kind = space.Kind,
            Smoothness = space.Smoothness,
            DerivativeBound = DerivativeBound ?? own.DerivativeBound,
            OrderBound = OrderBound ?? own.OrderBound,
            Weights = (Weights, space.TakesWeights ? own.Weights : null) switch
            {
                (PodWeights given, PodWeights kept) =>
                    new PodWeights(given.Product ?? kept.Product, given.Order ?? kept.Order),
                (var given, var kept) => given ?? kept,
            },
            PrefersTent = own.PrefersTent && space is FirstOrderCube,
        };
        return space.Extras.Aggregate(merged, (promise, extra) => promise.With(extra, extra.Of(this) ?? extra.Of(own)));
    }

    /// <summary>The promise whose guarantee is proved under a transform: this one, a weaker one, or none.</summary>
    public Promise? Under(PointTransform transform)
    {
        if (DerivativeBound is null)
        {
            return null;
        }

        if (transform == Space.Transform)
        {
            return this;
        }

        return transform is PointTransform.None or PointTransform.Tent ? Space.OnTheCube(this) : null;
    }
}
