namespace LatticeQmc;

/// <summary>E = e² M at one λ, and its relative slope (dE/dλ) / E.</summary>
internal sealed record LambdaPoint(double Lambda, Wide SquaredBound, double Slope);

/// <summary>E(λ) for a fixed vector, with the analytic derivative of Gilbert, Kuo and Sloan's Remark 1.</summary>
internal sealed class LambdaObjective(
    long pointCount,
    IReadOnlyList<long> vector,
    DerivativeBounds bounds,
    Execution execution)
{
    // Enough to place λ. The figures that are reported are computed afresh.
    private const double Accuracy = 1e-6;

    public LambdaPoint At(double lambda)
    {
        var paper = new PaperWeights(lambda);
        PodWeights weights = paper.For(bounds);
        double[] weightSlopes = Array.ConvertAll(weights.ProductOrOnes.Take(vector.Count), paper.WeightSlope);
        Wide[]? orderWeights = weights.Order?.Take(vector.Count);
        double OrderSlope(int order) => orderWeights is null ? 0 : paper.OrderSlope(orderWeights[order - 1]);

        var error = new SlopeRecurrence(
            weights.ToRecurrence(vector.Count, LatticeMeans.Negligible(pointCount, Accuracy)),
            weightSlopes,
            OrderSlope);
        Readout[] readouts = [new(vector.Count, error.Outputs), new(vector.Count, error.SlopeOutputs)];
        Enclosure[] means = LatticeMeans.Of(pointCount, vector, error, readouts, Accuracy, execution);
        (Wide squaredError, Wide errorSlope) = (means[0].Upper, means[1].Upper);

        // M divides by the weights, so their slopes change sign.
        var norm = new SlopeRecurrence(
            NormBound.ToRecurrence(weights, bounds, vector.Count),
            Array.ConvertAll(weightSlopes, slope => -slope),
            order => -OrderSlope(order));
        Wide[] rows = norm.FirstRows();
        for (int j = 0; j < norm.Dimension; j++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            norm.Advance(rows, j, norm.Weights[j] * Kernel.Peak);
        }

        Wide normBound = Wide.One + Wide.Dot(norm.Outputs, rows);
        return squaredError.IsZero
            ? new(lambda, Wide.Zero, 0)
            : new(
                lambda,
                squaredError * normBound,
                ((errorSlope / squaredError) + (Wide.Dot(norm.SlopeOutputs, rows) / normBound)).ToDouble());
    }
}
