namespace LatticeQmc;

/// <summary>Everything that defines a rule. Its figures are not here: they are always computed from this.</summary>
internal sealed record RuleDefinition(long PointCount, IReadOnlyList<long> Vector, ConstructionMethod Method)
{
    public int Dimension => Vector.Count;

    /// <summary>The smallest level of an embedded rule.</summary>
    public long? MinimumPointCount { get; init; }

    public Promise Promise { get; init; } = Promise.None;

    public Weights? Weights { get => Promise.Weights; init => Promise = Promise with { Weights = value }; }

    public DerivativeBounds? Bounds { get => Promise.Bounds; init => Promise = Promise with { Bounds = value }; }

    /// <summary>The user's label.</summary>
    public string? Name { get; init; }

    public double? Lambda { get; init; }

    public int? Iterations { get; init; }

    /// <summary>
    /// The weights behind the worst-case error: a direct rule's follow from its bounds, in a space that has weights.
    /// </summary>
    public Weights? SearchWeights =>
        Weights ?? (Method == ConstructionMethod.Direct ? Promise.Space.WeightBounds(Promise)?.AsWeights() : null);

    /// <summary>The point counts at which the rule is meant to be used, rising.</summary>
    public IEnumerable<long> Levels()
    {
        for (long level = MinimumPointCount ?? PointCount; level <= PointCount; level *= 2)
        {
            yield return level;
        }
    }

    /// <summary>
    /// This definition with its components reduced modulo n, or an exception that says what is wrong with it.
    /// </summary>
    public RuleDefinition Checked()
    {
        Limits.CheckPointCount(PointCount);
        Limits.CheckDimension(Dimension, "GeneratingVector");
        CheckLevels(MinimumPointCount, PointCount);
        Promise.Check(Dimension);
        Promise.RefuseUnlessFirstOrder("Lambda", Lambda);
        var reduced = new long[Dimension];
        for (int j = 0; j < Dimension; j++)
        {
            reduced[j] = Vector[j] >= 0
                ? Vector[j] % PointCount
                : throw new LatticeInputException(
                    "GeneratingVector",
                    $"component {j + 1} is {Vector[j]}.",
                    $"Give whole numbers that are not negative.");
        }

        return this with { Vector = new NumberList<long>(reduced) };
    }

    public static void CheckLevels(long? minimumPointCount, long pointCount)
    {
        if (minimumPointCount is not long minimum)
        {
            return;
        }

        if (minimum < 2 || !long.IsPow2(minimum) || minimum > pointCount)
        {
            throw new LatticeInputException(
                "MinimumPointCount",
                $"{minimum} cannot be the smallest level of a rule of {pointCount} points.",
                $"Give a power of two from 2 to -PointCount.");
        }

        if (!long.IsPow2(pointCount))
        {
            throw new LatticeInputException(
                "PointCount",
                $"{pointCount} is not a power of two, which an embedded rule needs.",
                $"Give {1L << (int)(long.Log2(pointCount) + 1)}, or leave out -MinimumPointCount.");
        }
    }
}
