namespace LatticeQmc;

/// <summary>
/// Gilbert, Kuo and Sloan's Algorithm 4: build the CBC vector for the weights of λ, move λ to the minimiser of E = e² M
/// for that vector, and repeat. It can cycle, so it also stops when a vector comes back, and returns the best rule
/// seen.
/// </summary>
internal static class IteratedCbc
{
    public static LatticeRule Build(
        long pointCount,
        int dimension,
        DerivativeBounds bounds,
        IteratedCbcOptions options,
        Execution execution)
    {
        (double lambda, double tolerance, int mostIterations) =
            (options.InitialLambda ?? 0.75, options.Tolerance ?? 1e-3, options.MaximumIteration ?? 20);
        if (!(tolerance > 0))
        {
            throw new LatticeInputException(
                "Tolerance",
                $"{tolerance} is not a positive number.",
                $"Give one, such as 1e-3.");
        }

        if (mostIterations < 1)
        {
            throw new LatticeInputException(
                "MaximumIteration",
                $"{mostIterations} allows no iteration.",
                $"Give at least 1.");
        }

        _ = new PaperWeights(lambda, "InitialLambda");
        CbcJob job = new CbcJob(pointCount, dimension).Checked();
        return NewRule.From(Iterate(job, bounds, lambda, tolerance, mostIterations, execution), execution);
    }

    private static RuleDefinition Iterate(
        CbcJob job,
        DerivativeBounds bounds,
        double lambda,
        double tolerance,
        int mostIterations,
        Execution execution)
    {
        Recurrence RecurrenceAt(double value) =>
            CbcSearch.RecurrenceFor(new PaperWeights(value).For(bounds), job.Dimension, job.PointCount);
        using var plan = new SearchPlan(job.PointCount, RecurrenceAt(lambda).SourceRows - 1, execution);
        var minimiser = new LambdaMinimiser();
        List<(IReadOnlyList<long> Vector, LambdaPoint Point)> seen = [];
        while (true)
        {
            IReadOnlyList<long> vector = PlainCbc.Run(job, RecurrenceAt(lambda), plan);
            var objective = new LambdaObjective(job.PointCount, vector, bounds, execution);
            LambdaPoint point = objective.At(lambda);
            bool cameBack = seen.Exists(earlier => earlier.Vector.SequenceEqual(vector));
            seen.Add((vector, point));
            double bound = Figures.Root(point.SquaredBound);
            FormattableString figures = $"WeightedBound {bound:0.0000e+00}, (dE/dlambda)/E {point.Slope:0.00e+00}";
            execution.Verbose($"Iteration {seen.Count}: lambda {lambda:0.000000}, {figures}");
            if (cameBack || Math.Abs(point.Slope) < tolerance || (lambda == 1 && point.Slope < 0))
            {
                break;
            }

            if (seen.Count == mostIterations)
            {
                const string Outcome =
                    "The best rule seen is returned, and its bounds hold. Raise -MaximumIteration to search further.";
                double slope = Math.Abs(point.Slope);
                FormattableString reached = $"after {mostIterations}, with |dE/dlambda|/E at {slope:0.0e+00}";
                execution.Warn($"The search for lambda ran out of iterations {reached}. {Outcome}");
                break;
            }

            lambda = minimiser.Minimise(objective.At, point, tolerance / 2);
        }

        (IReadOnlyList<long> bestVector, LambdaPoint best) = seen.MinBy(rule => rule.Point.SquaredBound);
        return new(job.PointCount, bestVector, ConstructionMethod.IteratedCbc)
        {
            Weights = new PaperWeights(best.Lambda).For(bounds),
            Bounds = bounds,
            Lambda = best.Lambda,
            Iterations = seen.Count,
        };
    }
}
