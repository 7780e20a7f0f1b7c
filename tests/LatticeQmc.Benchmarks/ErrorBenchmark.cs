using BenchmarkDotNet.Attributes;

namespace LatticeQmc.Benchmarks;

/// <summary>The accurate e² of a million points in 100 dimensions, on one thread.</summary>
public class ErrorBenchmark
{
    private const long PointCount = 1_048_573;

    private readonly long[] _vector = [.. Enumerable.Range(0, 100).Select(j => Modular.Power(307_062, j, PointCount))];
    private readonly Execution _oneThread = new() { Threads = 1 };
    private readonly PodWeights _product = new(Formula.Parse("Weight", "j^-2"), null);
    private readonly PodWeights _pod = new(Formula.Parse("Weight", "0.1*j^-2"), Formula.Parse("OrderWeight", "l!"));

    [Benchmark(Baseline = true)]
    public double ProductWeights() => SquaredError.Of(PointCount, _vector, _product, _oneThread).ToDouble();

    [Benchmark]
    public double ProductAndOrderWeights() => SquaredError.Of(PointCount, _vector, _pod, _oneThread).ToDouble();
}
