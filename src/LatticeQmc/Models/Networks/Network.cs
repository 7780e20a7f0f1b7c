namespace LatticeQmc;

/// <summary>A cascade network with what it has learnt. It never changes: fitting and growing make new ones.</summary>
internal sealed record Network(NetworkShape Shape, double[] Weights, Prior Prior)
{
    /// <summary>The function 0, with no units.</summary>
    public static Network Empty(int variables)
    {
        var shape = new NetworkShape(variables, CurvesPerVariable: 0, Units: 0);
        var weights = new double[shape.WeightCount];
        weights[shape.Index] = 1;
        return new(shape, weights, new(variables));
    }

    /// <summary>The same function with room for more. Nothing listens to a new unit yet.</summary>
    public Network Grown(NetworkShape wanted)
    {
        NetworkShape shape = Shape with
        {
            CurvesPerVariable = Math.Max(Shape.CurvesPerVariable, wanted.CurvesPerVariable),
            Units = Math.Max(Shape.Units, wanted.Units),
        };
        var weights = new double[shape.WeightCount];
        Weights.AsSpan(0, Shape.Curves).CopyTo(weights);
        Weights.AsSpan(Shape.Curves..Shape.StartOf(Shape.Units)).CopyTo(weights.AsSpan(shape.Curves));
        Weights.AsSpan(Shape.StartOf(Shape.Units)).CopyTo(weights.AsSpan(shape.StartOf(shape.Units)));
        return new(shape, weights, Prior);
    }

    /// <summary>The units that read next to nothing: new ones, and those that the prior has worn away.</summary>
    public int[] IdleUnits()
    {
        const double LeastSquaredLength = 1e-4;
        double Length(int unit)
        {
            ReadOnlySpan<double> own = Weights.AsSpan(Shape.StartOf(unit) + 1, Shape.SignalOf(unit) - 1);
            return Rows.Dot(own, own);
        }

        return [.. Enumerable.Range(0, Shape.Units).Where(unit => Length(unit) < LeastSquaredLength)];
    }
}
