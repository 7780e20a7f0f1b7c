using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A small neural network whose output, the margin, is negative where it expects the event. The margin is linear in
/// the features and in two layers of units, less the largest of some linear functions and plus the largest of others.
/// Those two describe an event that any of many causes brings about, and one that needs all of them.
/// </summary>
internal sealed class EventNetwork
{
    public const int Batch = 32;

    private const int Width = Floats.Tile;
    private const int MostCauses = 256;

    private readonly EventSpace _space;
    private readonly EventLayer _first;
    private readonly EventLayer _second;
    private readonly EventLayer _any;
    private readonly EventLayer _all;
    private readonly Floats.View _signals;
    private readonly float[] _transposed = new float[Width * Width];
    private readonly float[] _ones = [.. Enumerable.Repeat(1f, MostCauses)];

    public EventNetwork(EventSpace space, Dice dice)
    {
        // The constant features, at each end, give the layers their biases.
        int reads = Floats.RoundUp(space.PlainFeatures, 2);
        int causes = Math.Min(Floats.RoundUp(2 * space.Dimension, Width), MostCauses);
        _space = space;
        _first = new(from: 0, reads, to: space.Features, Width, weightsAt: 0);
        _second = new(from: space.Features - 2, Width + 2, _first.End, Width, _first.WeightsEnd);
        _any = new(from: 0, reads, _second.End, causes, _second.WeightsEnd);
        _all = new(from: 0, reads, _any.End, Width, _any.WeightsEnd);
        _signals = new(new float[Batch * _all.End], Start: 0, _all.End);

        Weights = new float[_all.WeightsEnd + _second.End];
        Penalties = [.. Weights.Select(_ => 1f)];
        Penalties.AsSpan(_all.WeightsEnd, space.PlainFeatures + space.Dimension).Fill(0.1f);
        Penalties.AsSpan(0, Width).Fill(0.1f);
        Randomise(_first.PartOf(Weights), 1 / MathF.Sqrt(space.Dimension), dice);
        Randomise(_first.PartOf(Weights)[..Width], 0.7f, dice);
        Randomise(_second.PartOf(Weights), 1 / MathF.Sqrt(Width), dice);
        Randomise(OutputWeights[_second.To..], 0.1f, dice);
        StartOnAxes(_any, 0.7f, dice);
        StartOnAxes(_all, 0.3f, dice);
    }

    public float[] Weights { get; }

    /// <summary>How strongly each weight is drawn to 0, beside the others.</summary>
    public float[] Penalties { get; }

    private Span<float> OutputWeights => Weights.AsSpan(_all.WeightsEnd);

    public float[] Margins(ReadOnlySpan<float[]> points)
    {
        var margins = new float[points.Length];
        for (int start = 0; start < points.Length; start += Batch)
        {
            int count = Math.Min(Batch, points.Length - start);
            Forward(points.Slice(start, count), margins.AsSpan(start, count));
        }

        return margins;
    }

    /// <summary>The margins of at most one batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float[]> points, Span<float> margins)
    {
        for (int row = 0; row < points.Length; row++)
        {
            _space.Fill(points[row], _signals.Row(row)[.._first.To]);
        }

        _first.Rectify(Weights, _signals);
        _second.Rectify(Weights, _signals);
        for (int row = 0; row < points.Length; row++)
        {
            margins[row] = Floats.Dot(OutputWeights, _signals.Row(row));
        }

        _any.AddLargest(Weights, _signals, -1, margins);
        _all.AddLargest(Weights, _signals, 1, margins);
    }

    /// <summary>The gradient of Σ factor · margin over the whole batch that last went forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<float> factors, float[] gradient)
    {
        gradient.AsSpan(_all.WeightsEnd).Clear();
        for (int row = 0; row < Batch; row++)
        {
            Floats.AddMultiple(gradient.AsSpan(_all.WeightsEnd), factors[row], _signals.Row(row));
        }

        Array.Clear(_any.Blame);
        Array.Clear(_all.Blame);
        Array.Clear(_second.Blame);
        _any.Backward(_ones, factors, _signals, gradient);
        _all.Backward(_ones, factors, _signals, gradient);
        _second.Backward(OutputWeights[_second.To..], factors, _signals, gradient);

        ReadOnlySpan<float> links = _second.PartOf(Weights)[(2 * Width)..];
        for (int i = 0; i < links.Length; i++)
        {
            _transposed[(i % Width * Width) + (i / Width)] = links[i];
        }

        Floats.Multiply(new(_second.Blame, 0, Width), _transposed, Width, new(_first.Blame, 0, Width), Batch);
        _first.Backward(OutputWeights[_first.To..], factors, _signals, gradient);
    }

    private static void Randomise(Span<float> weights, float deviation, Dice dice)
    {
        foreach (ref float weight in weights)
        {
            weight = deviation * dice.RoughNormal();
        }
    }

    /// <summary>Each unit starts as one end of one variable, and is held to few variables.</summary>
    private void StartOnAxes(EventLayer layer, float slope, Dice dice)
    {
        Span<float> weights = layer.PartOf(Weights);
        Randomise(weights, 0.2f / MathF.Sqrt(_space.Dimension), dice);
        layer.PartOf(Penalties).Fill(3);
        layer.PartOf(Penalties)[..layer.Width].Clear();
        for (int unit = 0; unit < layer.Width; unit++)
        {
            (int pass, int variable) = Math.DivRem(unit, _space.Dimension);
            weights[((1 + variable) * layer.Width) + unit] += pass % 2 == 0 ? slope : -slope;
            weights[unit] += 0.5f;
        }
    }
}
