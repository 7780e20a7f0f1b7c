namespace LatticeQmc;

/// <summary>One kind of promise: its kernel, its weights, its transform and its figures.</summary>
internal abstract class Space
{
    private const string OfSmoother = "A smoother integrand keeps the lower promises too.";

    public abstract FunctionSpace Kind { get; }

    public virtual int Smoothness => 1;

    /// <summary>The transform that its guarantee is proved for.</summary>
    public virtual PointTransform Transform => PointTransform.None;

    /// <summary>The sequences that belong to this space alone.</summary>
    public virtual PromiseSequence[] Extras => [];

    public virtual bool TakesWeights => false;

    /// <summary>What to tell a user whose guarantee overflows, if this space has a likely cause.</summary>
    public virtual string? OverflowAdvice => null;

    /// <summary>As a user would ask for it.</summary>
    public string Name => FormattableString.Invariant($"-Space {Kind} -Smoothness {Smoothness}");

    public static Space Of(FunctionSpace kind, int smoothness) => (kind, smoothness) switch
    {
        (FunctionSpace.Cube, 1) => FirstOrderCube.Instance,
        (FunctionSpace.Cube, 2) => new SecondOrderCube(),
        (FunctionSpace.Periodic, 1 or 2 or 3) => new PeriodicSpace(smoothness),
        (FunctionSpace.Gaussian, 1) => new GaussianSpace(),
        _ when !Enum.IsDefined(kind) => throw new LatticeInputException(
            "Space",
            $"{kind} is no space.",
            $"Give Cube, Periodic or Gaussian."),
        _ => throw new LatticeInputException(
            "Smoothness",
            $"-Space {kind} has no smoothness {smoothness}.",
            $"Give 1 or 2 for Cube, 1 to 3 for Periodic, or 1 for Gaussian. {OfSmoother}"),
    };

    public bool Takes(PromiseSequence extra) => Array.IndexOf(Extras, extra) >= 0;

    /// <summary>
    /// What the direct construction minimises: the guarantee's square, but for <see cref="GuaranteeFactors"/>.
    /// </summary>
    public abstract Criterion Guarantee(Promise promise);

    /// <summary>For each prefix, what turns the criterion into the guarantee's square. Null for 1.</summary>
    public virtual Wide[]? GuaranteeFactors(Promise promise, int dimension) => null;

    /// <summary>A direct rule's squared worst-case error over its squared guarantee.</summary>
    public virtual double WorstCaseOverGuarantee => 1;

    /// <summary>The bounds whose squares are the guarantee's weights, in a space that has weights.</summary>
    public virtual DerivativeBounds? WeightBounds(Promise promise) => null;

    /// <summary>The square of the worst-case error for some weights, in a space that has weights.</summary>
    public virtual Criterion WorstCase(Weights weights) => weights;

    /// <summary>The mean-square error of one integrand that keeps the promise, if one is known.</summary>
    public virtual Criterion? Attained(Promise promise) => null;

    /// <summary>The bound on the error under every shift, if one is proved. It is a plain sum, and no square.</summary>
    public virtual Criterion? Maximum(Promise promise) => null;

    /// <summary>
    /// Bounds the root mean square of the change in the integrand at a random point, when rounding moves each of its
    /// variables by at most so much.
    /// </summary>
    public abstract Wide TypicalChange(Promise promise, double[] moves);

    /// <summary>Bounds that change at every point. A space with a <see cref="Maximum"/> needs it.</summary>
    public virtual Wide LargestChange(Promise promise, double[] moves) => Wide.Infinity;

    /// <summary>
    /// A weaker promise that this one includes, whose guarantee holds with no transform and under the tent.
    /// </summary>
    public virtual Promise? OnTheCube(Promise promise) => null;
}
