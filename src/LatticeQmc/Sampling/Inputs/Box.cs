using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>A product of intervals, over which the integral is wanted and not the mean.</summary>
internal sealed class Box : ModelInputs
{
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly BoxSide[] _sides;

    /// <summary>A limit may be infinite. A side whose limits are reversed changes the sign of the integral.</summary>
    public Box(double[] lower, double[] upper)
    {
        (_lower, _upper, _sides) = (lower, upper, new BoxSide[lower.Length]);
        Wide size = Wide.One;
        int sign = 1;
        for (int j = 0; j < lower.Length; j++)
        {
            CheckSide(j);
            _sides[j] = new(Math.Min(lower[j], upper[j]), Math.Max(lower[j], upper[j]));
            size *= _sides[j].IsInfinite ? 1 : _sides[j].Length;
            sign *= lower[j] < upper[j] ? 1 : -1;
        }

        if (!size.FitsDouble)
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"the volume of the box is {size}, which a double cannot hold.",
                $"Rescale the variables, or give them to -Variable as 'Uniform(low, high)' to get the mean.");
        }

        Volume = sign * size.ToDouble();
        HasWeight = Array.Exists(_sides, side => side.IsInfinite);
        IsUnitCube = Array.TrueForAll(lower, limit => limit == 0) && Array.TrueForAll(upper, limit => limit == 1);
    }

    public override int Dimension => _lower.Length;

    public override int Count => Dimension;

    public override double Volume { get; }

    public override bool IsUnitCube { get; }

    public override bool IsAffine => !HasWeight;

    public override bool HasWeight { get; }

    public override IReadOnlyList<InputPart> Parts =>
        [.. Enumerable.Range(0, Dimension).Select(j => new InputPart(NameOf(j), [j], IsGroup: false))];

    public override int? InputOf(int coordinate) => coordinate;

    public override bool IsUnbounded(int coordinate) => _sides[coordinate].IsInfinite;

    public override Func<double, double> QuantileOf(int coordinate) => _sides[coordinate].At;

    public override string Describe() => "Box"
        + string.Concat(_lower.Select((lower, j) => FormattableString.Invariant($" [{lower:R}, {_upper[j]:R}]")));

    public override JsonObject Stored() => IsUnitCube
        ? new() { ["cube"] = Dimension }
        : new() { ["lower"] = InputsJson.Numbers(_lower), ["upper"] = InputsJson.Numbers(_upper) };

    public override IEnumerable<string> Explain() => IsUnitCube ? [] : _lower.Select((lower, j) =>
    {
        string sign = lower > _upper[j] ? ", which changes the sign of the integral" : "";
        return FormattableString.Invariant($"{NameOf(j)} runs from {lower} to {_upper[j]}{sign}.");
    });

    public override void Map(ReadOnlySpan<double> unit, Span<double> values)
    {
        if (IsUnitCube)
        {
            unit[..Dimension].CopyTo(values);
            return;
        }

        for (int j = 0; j < _sides.Length; j++)
        {
            values[j] = _sides[j].At(unit[j]);
        }
    }

    public override bool TryUnmap(ReadOnlySpan<double> values, Span<double> unit)
    {
        for (int j = 0; j < _sides.Length; j++)
        {
            unit[j] = _sides[j].PositionOf(values[j]);
            if (unit[j] is not (>= 0 and <= 1))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>It stops at the largest double, so that a function which is 0 far out gives 0 there.</summary>
    public override double Weight(ReadOnlySpan<double> values)
    {
        double weight = 1;
        for (int j = 0; j < _sides.Length; j++)
        {
            weight *= _sides[j].Stretch(values[j]);
        }

        return Math.Min(weight, double.MaxValue);
    }

    private void CheckSide(int j)
    {
        (double lower, double upper) = (_lower[j], _upper[j]);
        bool areFinite = double.IsFinite(lower) && double.IsFinite(upper);
        if (double.IsNaN(lower) || double.IsNaN(upper) || (areFinite && !double.IsFinite(upper - lower)))
        {
            throw new LatticeInputException(
                double.IsNaN(lower) ? "LowerLimit" : "UpperLimit",
                $"side {j + 1} of the box, from {lower} to {upper}, has no length that a double can hold.",
                $"Give smaller limits, or 'inf' and '-inf' for a side with no end.");
        }

        if (lower == upper)
        {
            throw new LatticeInputException(
                "LowerLimit",
                $"at index {j + 1} it is {lower}, and so is -UpperLimit, which makes the integral 0 for any function.",
                $"Give limits that differ. To hold an input fixed, leave it out of the box.");
        }
    }
}
