namespace LatticeQmc;

/// <summary>
/// How much a function on the cube can change, given its derivative bounds, when each coordinate j moves by at most
/// moves[j]. The function is of as many variables as there are moves. "Rounding" in docs/proofs.md has the proofs.
/// </summary>
internal static class ValueChange
{
    // At any point, a function of mean 0 is at most this times the root mean square of its derivative.
    private static readonly double AtAPoint = 1 / Math.Sqrt(3);

    /// <summary>The root mean square of the change at a uniform point, under the first-order promise.</summary>
    public static Wide RootMeanSquare(DerivativeBounds bounds, double[] moves)
    {
        const double Poincare = 1 / (Math.PI * Math.PI);
        int dimension = moves.Length;
        Wide[] b = bounds.Coordinate.Take(dimension);
        double[] shares = Shares([.. b.Zip(moves, (bound, move) => Math.Min(bound.ToDouble(), Math.PI) * move)]);
        Wide[] marks = [.. b.Select((bound, j) => bound * bound * (2 * moves[j] * moves[j] / shares[j]))];
        Wide[] weights = [.. b.Zip(marks, (bound, mark) => (bound * bound * Poincare) + mark)];
        return ((Math.E - 1) * Marked(weights, marks, bounds.Order?.Take(dimension), 1e-12)).Sqrt();
    }

    /// <summary>The largest change at any point, under the second-order promise.</summary>
    public static Wide Largest(DerivativeBounds bounds, Sequence second, double[] moves)
    {
        int dimension = moves.Length;
        Wide[] weights = PointWeights(bounds, dimension);
        Wide[]? roots = Roots(bounds, dimension + 1);
        Wide[] ofMeanSlope = [.. bounds.Coordinate.Take(dimension).Zip(moves, (b, move) => b * move)];
        Wide[] ofCurvature = [.. second.Take(dimension).Zip(moves, (c, move) => c * move * AtAPoint)];
        return Marked(weights, ofMeanSlope, roots?[..^1], 1e-20) + Marked(weights, ofCurvature, roots?[1..], 1e-20);
    }

    /// <summary>How far any value can lie from the integral, under the first-order promise.</summary>
    public static Wide FromTheMean(DerivativeBounds bounds, int dimension) =>
        Over(PointWeights(bounds, dimension), Roots(bounds, dimension), 1e-6)?.PrefixSums()[^1] ?? Wide.Infinity;

    private static Wide[] PointWeights(DerivativeBounds bounds, int dimension) =>
        Array.ConvertAll(bounds.Coordinate.Take(dimension), b => b * AtAPoint);

    private static Wide[]? Roots(DerivativeBounds bounds, int count) =>
        bounds.Order?.Select(bound => bound.Sqrt()).Take(count);

    /// <summary>Positive numbers that sum to at most 1: half in proportion to the sizes, and half alike.</summary>
    private static double[] Shares(double[] sizes)
    {
        double total = Math.Max(sizes.Sum(), double.Epsilon);
        return Array.ConvertAll(sizes, size => ((size / total) + (1.0 / sizes.Length)) / 2);
    }

    /// <summary>
    /// A bound on Σ_u Γ_|u| Σ_{j∈u} marks[j] Π_{i∈u, i≠j} weights[i], which is a derivative of a POD sum.
    /// </summary>
    private static Wide Marked(Wide[] weights, Wide[] marks, Wide[]? orders, double negligible)
    {
        // A larger weight keeps the bound, and keeps every slope within 1.
        Wide[] raised = [.. weights.Zip(marks, (weight, mark) => mark > weight ? mark : weight)];
        double[] slopes = [.. marks.Zip(raised, (mark, weight) => mark.IsZero ? 0 : (mark / weight).ToDoubleUpwards())];
        if (Over(raised, orders, negligible) is not Recurrence sum)
        {
            return Wide.Infinity;
        }

        var derivative = new SlopeRecurrence(sum, slopes, _ => 0);
        Wide[] rows = derivative.RowsAt(Kernel.Peak).Last();
        Wide omitted = Wide.Dot(derivative.Outputs, rows) * sum.Omitted * slopes.Sum();
        return Wide.Dot(derivative.SlopeOutputs, rows) + omitted;
    }

    /// <summary>
    /// The recurrence whose sum at the peaks is Σ_u Γ_|u| Π weights[j], if its orders are within the limit.
    /// </summary>
    private static Recurrence? Over(Wide[] weights, Wide[]? orders, double negligible) => Limits.OrNull(() =>
        PodRecurrence.For(Array.ConvertAll(weights, weight => weight / Kernel.Peak), orders, negligible));
}
