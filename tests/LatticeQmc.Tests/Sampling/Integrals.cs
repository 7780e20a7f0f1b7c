namespace LatticeQmc.Tests;

/// <summary>Short ways to a rule, its points and an estimate.</summary>
internal static class Integrals
{
    public static LatticeRule Given(long pointCount, long[] vector, long? minimumPointCount = null) =>
        LatticeRule.Create(new(pointCount, vector, ConstructionMethod.Given) { MinimumPointCount = minimumPointCount }, Execution.Default);

    public static LatticeRule Direct(long pointCount, int dimension, string bound, string orderBound = null, long? minimumPointCount = null)
    {
        var bounds = new DerivativeBounds(Formula.Parse("DerivativeBound", bound), orderBound is null ? null : Formula.Parse("OrderBound", orderBound));
        return RuleBuilder.Build(new() { PointCount = pointCount, Dimension = dimension, Bounds = bounds, MinimumPointCount = minimumPointCount }, Execution.Default);
    }

    public static List<LatticePoint> Points(LatticeRule rule, PointRequest request, List<string> warnings = null)
    {
        List<LatticePoint> found = [];
        var points = new PointSet(rule.Definition, request, Hearing(warnings));
        points.Visit((shiftIndex, index, coordinates) => found.Add(new(shiftIndex, index, coordinates.ToArray(), points.Seed, request.Transform)), Execution.Default);
        return found;
    }

    public static LatticeEstimate Integrate(LatticeRule rule, IntegrationRequest request, Func<double[], double> integrand, List<string> warnings = null, IBatchJournal journal = null) =>
        Integrator.Run(rule, request, [new DelegateEvaluator(integrand, needsCallingThread: true)], journal, Hearing(warnings));

    public static Execution Hearing(List<string> warnings) => new() { OnWarning = warning => (warnings ?? throw new InvalidOperationException(warning)).Add(warning) };

    /// <summary>Π (1 + (x_j − ½) / j²), whose integral is 1 and whose derivative bounds are j^-2.</summary>
    public static double Smooth(double[] x) => x.Select((coordinate, j) => 1 + ((coordinate - 0.5) / ((j + 1) * (j + 1)))).Aggregate((a, b) => a * b);
}
