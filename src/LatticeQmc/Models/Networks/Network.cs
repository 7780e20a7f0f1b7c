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

    /// <summary>
    /// The same function with room for more. A new unit looks in a random direction, drawn from the prior, and
    /// nothing listens to it yet.
    /// </summary>
    /// <param name="stream">Fixes the directions.</param>
    public Network Grown(NetworkShape wanted, int stream)
    {
        NetworkShape shape = Shape with
        {
            CurvesPerVariable = Math.Max(Shape.CurvesPerVariable, wanted.CurvesPerVariable),
            Units = Math.Max(Shape.Units, wanted.Units),
        };
        var weights = new double[shape.WeightCount];
        Weights.AsSpan(0, Shape.StartOf(Shape.Units)).CopyTo(weights.AsSpan(shape.Curves - Shape.Curves));
        weights.AsSpan(0, shape.Curves).Clear();
        Weights.AsSpan(0, Shape.Curves).CopyTo(weights);
        Weights.AsSpan(Shape.StartOf(Shape.Units)).CopyTo(weights.AsSpan(shape.StartOf(shape.Units)));

        double[] variances = Prior.Variances(shape);
        for (int unit = Shape.Units; unit < shape.Units; unit++)
        {
            int start = shape.StartOf(unit);
            double[] draws = RandomShift.Of(stream, unit, shape.Index);
            for (int source = 0; source < shape.Index; source++)
            {
                weights[start + source] = (draws[source] - 0.5) * Math.Sqrt(12 * 1 * variances[start + source]);
            }
        }

        return new(shape, weights, Prior);
    }
}
