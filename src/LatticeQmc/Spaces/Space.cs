namespace LatticeQmc;

/// <summary>One kind of promise: its kernel, its weights, its transform and its figures.</summary>
internal abstract class Space
{
    public abstract FunctionSpace Kind { get; }

    public virtual int Smoothness => 1;

    /// <summary>The transform that its guarantee is proved for.</summary>
    public virtual PointTransform Transform => PointTransform.None;

    /// <summary>Which of the parameters that only some promises have belong to this one.</summary>
    public abstract PromiseParts Parts { get; }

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
            $"Give 1 or 2 for Cube, 1 to 3 for Periodic, or 1 for Gaussian. A smoother integrand keeps the lower promises too."),
    };

    public bool Takes(PromiseParts part) => (Parts & part) != 0;

    /// <summary>What the direct construction minimises: the guarantee's square, but for <see cref="GuaranteeFactors"/>.</summary>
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

    /// <summary>A weaker promise that this one includes, whose guarantee holds with no transform and under the tent.</summary>
    public virtual Promise? OnTheCube(Promise promise) => null;
}
