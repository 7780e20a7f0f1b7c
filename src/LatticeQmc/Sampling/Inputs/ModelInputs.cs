namespace LatticeQmc;

/// <summary>What a model is a function of: a map from a uniform point of the unit cube to the model's own numbers.</summary>
internal abstract class ModelInputs
{
    /// <summary>The coordinates of the cube that are used. A fixed input takes none.</summary>
    public abstract int Dimension { get; }

    /// <summary>How many numbers the model gets.</summary>
    public abstract int Count { get; }

    /// <summary>The user's names for the numbers, or null when they have only positions.</summary>
    public virtual IReadOnlyList<string>? Names => null;

    /// <summary>The factor from the mean of the model to what is reported: a box's volume, and otherwise 1.</summary>
    public virtual double Volume => 1;

    /// <summary>True when the model gets the point as it is.</summary>
    public virtual bool IsUnitCube => false;

    /// <summary>True when number j is the standard normal quantile of coordinate j.</summary>
    public virtual bool IsStandardNormal => false;

    /// <summary>True when each number is fixed, or a linear function of its own coordinate.</summary>
    public virtual bool IsAffine => false;

    /// <summary>True when each number is fixed, or the normal or lognormal quantile of its own coordinate, in order.</summary>
    public virtual bool IsOfIndependentNormals => false;

    public static ModelInputs UnitCube(int dimension)
    {
        Limits.CheckDimension(dimension);
        return new Box(new double[dimension], [.. Enumerable.Repeat(1.0, dimension)]);
    }

    public string NameOf(int input) => Names?[input] ?? FormattableString.Invariant($"x{input + 1}");

    /// <summary>The one input that a coordinate decides, or null when it moves several.</summary>
    public abstract int? InputOf(int coordinate);

    /// <summary>True when the input has no largest or no smallest value, so that a face of the cube is singular.</summary>
    public abstract bool IsUnbounded(int coordinate);

    /// <summary>A text that is equal for equal inputs, whatever their spelling.</summary>
    public abstract string Describe();

    /// <summary>Gives finite values for every point of the closed cube. Any thread may call it.</summary>
    /// <param name="unit">At least <see cref="Dimension"/> coordinates.</param>
    /// <param name="values">Room for <see cref="Count"/> numbers, apart from <paramref name="unit"/>.</param>
    public abstract void Map(ReadOnlySpan<double> unit, Span<double> values);
}
