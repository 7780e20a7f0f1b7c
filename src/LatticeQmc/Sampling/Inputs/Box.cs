namespace LatticeQmc;

/// <summary>A product of intervals, over which the integral is wanted and not the mean.</summary>
internal sealed class Box : ModelInputs
{
    private readonly double[] _lower;
    private readonly double[] _upper;

    public Box(double[] lower, double[] upper)
    {
        (_lower, _upper) = (lower, upper);
        Wide volume = Wide.One;
        for (int j = 0; j < lower.Length; j++)
        {
            CheckSide(j);
            volume *= upper[j] - lower[j];
        }

        if (!volume.FitsDouble)
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"the volume of the box is {volume}, which a double cannot hold.",
                $"Rescale the variables, or give them to -Variable as 'Uniform(low, high)' to get the mean.");
        }

        Volume = volume.ToDouble();
        IsUnitCube = Array.TrueForAll(lower, limit => limit == 0) && Array.TrueForAll(upper, limit => limit == 1);
    }

    public override int Dimension => _lower.Length;

    public override int Count => Dimension;

    public override double Volume { get; }

    public override bool IsUnitCube { get; }

    public override bool IsAffine => true;

    public override int? InputOf(int coordinate) => coordinate;

    public override bool IsUnbounded(int coordinate) => false;

    public override string Describe() =>
        "Box" + string.Concat(_lower.Select((lower, j) => FormattableString.Invariant($" [{lower:R}, {_upper[j]:R}]")));

    public override void Map(ReadOnlySpan<double> unit, Span<double> values)
    {
        if (IsUnitCube)
        {
            unit[..Dimension].CopyTo(values);
            return;
        }

        for (int j = 0; j < _lower.Length; j++)
        {
            values[j] = Quantiles.Between(_lower[j], _upper[j], unit[j]);
        }
    }

    private void CheckSide(int j)
    {
        if (!double.IsFinite(_upper[j] - _lower[j]))
        {
            throw new LatticeInputException(
                double.IsFinite(_lower[j]) ? "UpperLimit" : "LowerLimit",
                $"side {j + 1} of the box, from {_lower[j]} to {_upper[j]}, has no finite length.",
                $"Give finite limits. For an unbounded range, give -Variable a distribution such as 'Normal(0, 1)'.");
        }

        if (_lower[j] >= _upper[j])
        {
            throw new LatticeInputException(
                "LowerLimit",
                $"at index {j + 1} it is {_lower[j]}, and -UpperLimit is {_upper[j]}.",
                $"Make each lower limit smaller than its upper limit.");
        }
    }
}
