namespace LatticeQmc.Tests;

/// <summary>Short ways to a rule, its points and an estimate.</summary>
internal static class Integrals
{
    public static LatticeRule Given(long pointCount, long[] vector, long? minimumPointCount = null) =>
        LatticeRule.Create(
            new(pointCount, vector, ConstructionMethod.Given) { MinimumPointCount = minimumPointCount },
            Execution.Default);

    public static LatticeRule Direct(
        long pointCount,
        int dimension,
        string bound,
        string orderBound = null,
        long? minimumPointCount = null)
    {
        var bounds = new DerivativeBounds(
            Formula.Parse("DerivativeBound", bound),
            orderBound is null ? null : Formula.Parse("OrderBound", orderBound));
        return RuleBuilder.Build(
            new()
            {
                PointCount = pointCount,
                Dimension = dimension,
                Bounds = bounds,
                MinimumPointCount = minimumPointCount,
            },
            Execution.Default);
    }

    public static List<LatticePoint> Points(LatticeRule rule, PointRequest request, List<string> warnings = null)
    {
        List<LatticePoint> found = [];
        var points = new PointSet(rule, request, Hearing(warnings));
        points.Visit(Keep, Execution.Default);
        return found;

        void Keep(int shiftIndex, long index, ReadOnlySpan<double> coordinates) =>
            found.Add(new(shiftIndex, index, coordinates.ToArray(), points.Seed, points.Placement.Transform));
    }

    public static LatticeEstimate Integrate(
        LatticeRule rule,
        IntegrationRequest request,
        Func<double[], double> integrand,
        List<string> warnings = null,
        IBatchJournal journal = null) =>
        IntegrateOn(
            [new DelegateEvaluator(integrand, needsCallingThread: true)],
            rule,
            request,
            Hearing(warnings),
            journal);

    public static LatticeEstimate IntegrateOn(
        Evaluator[] evaluators,
        LatticeRule rule,
        IntegrationRequest request,
        Execution execution,
        IBatchJournal journal = null)
    {
        var shape = new ModelShape(request.Inputs ?? ModelInputs.UnitCube(rule.Dimension), new());
        using var sampler = new Sampler(evaluators, shape, request.Seed, journal, execution);
        return Assert.Single(Integrator.Run(rule, request, sampler, execution));
    }

    public static Execution Hearing(List<string> warnings) =>
        new() { OnWarning = warning => (warnings ?? throw new InvalidOperationException(warning)).Add(warning) };

    /// <summary>Π (1 + (x_j − ½) / j²), whose integral is 1 and whose derivative bounds are j^-2.</summary>
    public static double Smooth(double[] x) =>
        x.Select((coordinate, j) => 1 + ((coordinate - 0.5) / ((j + 1) * (j + 1)))).Aggregate((a, b) => a * b);
}
