namespace LatticeQmc;

/// <summary>A weight γ_u for every set u of coordinates. As a criterion, e²(γ) with the kernel B2.</summary>
internal abstract record Weights : Criterion
{
    /// <summary>The one kind of weights that is given, if any.</summary>
    public static Weights? Of(Sequence? product, Sequence? order, ProjectionWeights? general)
    {
        if ((product ?? order) is not Sequence other)
        {
            return general;
        }

        return general is null ? new PodWeights(product, order) : throw new LatticeInputException(
            "ProjectionWeight",
            $"it cannot be combined with -{other.Parameter}.",
            $"Give one kind of weights.");
    }

    /// <summary>The weights γ_u^power · factor^|u|.</summary>
    public abstract Weights Raised(double power, Wide factor);
}
