using System.Numerics;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using FftFlat;

namespace LatticeQmc.Benchmarks;

/// <summary>One cyclic correlation on one thread, at the lengths that n = 32003 and n = 1048573 need.</summary>
public unsafe class CorrelationBenchmark
{
    private static readonly Arena Memory = new();

    private readonly Dictionary<Type, Correlator> _correlators = [];
    private double[] _input = [], _padded = [];
    private Complex[] _spectrum = [];
    private RealFourierTransform _transform = null!;

    [Params(16_001, 524_286)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var shape = new GridShape([Order]);
        _input = [.. Enumerable.Range(0, shape.Slots).Select(slot => slot < Order ? Math.Sin(slot) : 0)];
        foreach (Type lanes in new[] { Lanes.Widest, typeof(Lanes128) }.Distinct())
        {
            Correlator correlator =
                _correlators[lanes] = new(shape, Memory, Lanes.Create<IButterflies>(typeof(Butterflies<>), lanes));
            _input.CopyTo(new Span<double>(correlator.Data, shape.Slots));
            correlator.AdoptKernel(1, Execution.Default);
        }

        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * Order));
        _transform = new(length);
        _padded = new double[length + 2];
        _input.CopyTo(_padded, 0);
        _spectrum = _transform.Forward(_padded).ToArray();
    }

    [Benchmark(Baseline = true)]
    public void FftFlatRealTransforms()
    {
        _input.CopyTo(_padded, 0);
        _padded.AsSpan(_input.Length).Clear();
        Span<Complex> spectrum = _transform.Forward(_padded);
        for (int i = 0; i < spectrum.Length; i++)
        {
            spectrum[i] *= _spectrum[i];
        }

        _transform.Inverse(MemoryMarshal.Cast<double, Complex>(_padded.AsSpan()));
    }

    [Benchmark]
    public void WidestLanes() => Correlate(_correlators[Lanes.Widest]);

    [Benchmark]
    public void TwoLanes() => Correlate(_correlators[typeof(Lanes128)]);

    private void Correlate(Correlator correlator)
    {
        _input.CopyTo(new Span<double>(correlator.Data, _input.Length));
        for (int tile = 0; tile < correlator.Tiles; tile++)
        {
            correlator.ForwardTile(tile);
        }

        for (int row = 0; row < correlator.Rows; row++)
        {
            correlator.ConvolveRow(row, default);
        }

        for (int tile = 0; tile < correlator.Tiles; tile++)
        {
            correlator.InverseTile(tile);
        }
    }
}
