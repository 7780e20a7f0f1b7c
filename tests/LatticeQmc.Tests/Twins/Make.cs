namespace LatticeQmc.Tests;

/// <summary>Short ways to the engine's inputs.</summary>
internal static class Make
{
    public static Sequence Sequence(IEnumerable<double> values) =>
        values is null ? null : LatticeQmc.Sequence.FromValues("Test", values.Select(value => (Wide)value));

    public static Sequence Sequence(string formula) => formula is null ? null : Formula.Parse("Test", formula);

    public static double[] Values(string formula, int count) =>
        [.. Sequence(formula).Take(count).Select(value => value.ToDouble())];

    public static PodWeights Weights(string product, string order = null) => new(Sequence(product), Sequence(order));

    public static PodWeights Weights(double[] product, double[] order = null) =>
        new(Sequence(product), Sequence(order));

    public static DerivativeBounds Bounds(string coordinate, string order = null) =>
        new(Sequence(coordinate), Sequence(order));

    public static ProjectionWeights Projections(int dimension, Func<int[], double> weight) =>
        new(Slow.Subsets(dimension).Select(set => new Projection([.. set.Select(j => j + 1)], weight(set))));

    public static Promise SecondOrder(string first, string order = null, string second = null) =>
        SecondOrder(Bounds(first, order), Sequence(second));

    public static Promise SecondOrder(DerivativeBounds bounds, Sequence second) =>
        new Promise { Smoothness = 2, Bounds = bounds }.With(SecondOrderCube.SecondDerivativeBound, second);

    public static Promise Periodic(int smoothness, Weights weights = null, DerivativeBounds bounds = null) =>
        new() { Kind = FunctionSpace.Periodic, Smoothness = smoothness, Weights = weights, Bounds = bounds };

    public static Promise Gaussian(string bound, string growthRate, string order = null) =>
        Gaussian(Bounds(bound, order), Sequence(growthRate));

    public static Promise Gaussian(DerivativeBounds bounds, Sequence growthRate) =>
        new Promise { Kind = FunctionSpace.Gaussian, Bounds = bounds }.With(GaussianSpace.GrowthRate, growthRate);

    public static LatticeRule Rule(long n, int dimension, Promise promise) =>
        Rule(new() { PointCount = n, Dimension = dimension, Promise = promise });

    public static LatticeRule Given(long n, IReadOnlyList<long> vector, Promise promise) =>
        Rule(new() { PointCount = n, GeneratingVector = vector, Promise = promise });

    public static LatticeRule Rule(RuleRequest request) => RuleBuilder.Build(request, Execution.Default);

    public static LatticeRule Rule(long n, int dimension, Weights weights) =>
        Rule(new() { PointCount = n, Dimension = dimension, Weights = weights });

    public static LatticeRule Rule(long n, int dimension, DerivativeBounds bounds) =>
        Rule(new() { PointCount = n, Dimension = dimension, Bounds = bounds });
}
