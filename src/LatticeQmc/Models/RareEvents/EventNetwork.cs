using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LatticeQmc;

/// <summary>
/// A small neural network whose output, the margin, is negative where it expects the event. The output is linear in
/// one row of signals: four curves in each variable, a first layer that reads the variables, and a second that reads
/// the first. A poor network costs accuracy, but never biases an estimate.
/// </summary>
internal sealed class EventNetwork
{
    public const int Batch = 32;

    private const int SecondWidth = Floats.Tile;
    private const int CurvesPerVariable = 4;

    // Beyond this, one variable has a weight of its own for being the cause.
    private const float TailStart = 2;

    private readonly int _dimension;
    private readonly int _stride;
    private readonly Layer _first;
    private readonly Layer _second;
    private readonly int _outputWeights;
    private readonly float[] _signals;
    private readonly float[] _slopes;
    private readonly float[] _firstBlame;
    private readonly float[] _secondBlame = new float[Batch * SecondWidth];
    private readonly float[] _transposed;

    public EventNetwork(int dimension, Dice dice)
    {
        // The curves have a constant 1 at each end, which gives the layers their biases.
        int curves = Floats.RoundUp((CurvesPerVariable * dimension) + 3, 8);
        int firstWidth = dimension <= 8 ? Floats.Tile : 2 * Floats.Tile;
        _first = new(From: 0, Floats.RoundUp(dimension + 1, 2), To: curves, firstWidth, WeightsAt: 0);
        _second = new(From: curves - 2, firstWidth + 2, To: curves + firstWidth, SecondWidth, _first.WeightCount);
        (_dimension, _stride) = (dimension, _second.To + SecondWidth);
        _outputWeights = _first.WeightCount + _second.WeightCount;
        (_signals, _slopes) = (new float[Batch * _stride], new float[Batch * _stride]);
        (_firstBlame, _transposed) = (new float[Batch * firstWidth], new float[SecondWidth * firstWidth]);

        Weights = new float[_outputWeights + _stride];
        Penalties = new float[Weights.Length];
        Array.Fill(Penalties, 1);
        Array.Fill(Penalties, (float)0.1, _outputWeights, 1 + (2 * dimension));
        Array.Fill(Penalties, (float)0.1, 0, firstWidth);
        Randomise(_first.WeightsAt, _first.WeightCount, (float)1 / MathF.Sqrt(dimension));
        Randomise(_first.WeightsAt, firstWidth, 0.7f);
        Randomise(_second.WeightsAt, _second.WeightCount, 1 / MathF.Sqrt(firstWidth));
        Randomise(_outputWeights + _second.To, SecondWidth, 0.1f);

        void Randomise(int start, int count, float deviation)
        {
            for (int i = start; i < start + count; i++)
            {
                Weights[i] = deviation * dice.RoughNormal();
            }
        }
    }

    public float[] Weights { get; }

    /// <summary>How strongly each weight is drawn to 0, beside the others.</summary>
    public float[] Penalties { get; }

    private Span<float> OutputWeights => Weights.AsSpan(_outputWeights);

    public float[] Margins(ReadOnlySpan<float[]> points)
    {
        var margins = new float[points.Length];
        for (int start = 0; start < points.Length; start += Batch)
        {
            Forward(points[start..Math.Min(start + Batch, points.Length)], margins.AsSpan(start));
        }

        return margins;
    }

    /// <summary>The margins of at most one batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float[]> points, Span<float> margins)
    {
        for (int row = 0; row < points.Length; row++)
        {
            FillCurves(points[row], _signals.AsSpan(row * _stride, _first.To));
        }

        Forward(_first);
        Forward(_second);
        for (int row = 0; row < points.Length; row++)
        {
            margins[row] = Floats.Dot(_signals.AsSpan(row * _stride, _stride), OutputWeights);
        }
    }

    /// <summary>The gradient of Σ factor · margin over the whole batch that last went forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<float> factors, float[] gradient)
    {
        gradient.AsSpan(_outputWeights).Clear();
        for (int row = 0; row < Batch; row++)
        {
            Floats.AddMultiple(gradient.AsSpan(_outputWeights), factors[row], _signals.AsSpan(row * _stride, _stride));
        }

        Array.Clear(_secondBlame);
        Backward(_second, factors, _secondBlame, gradient);
        ReadOnlySpan<float> links = Weights.AsSpan(_second.WeightsAt + (2 * SecondWidth), _transposed.Length);
        for (int i = 0; i < links.Length; i++)
        {
            _transposed[((i % SecondWidth) * _first.Width) + (i / SecondWidth)] = links[i];
        }

        Floats.View firstBlame = new(_firstBlame, 0, _first.Width);
        Floats.Multiply(new(_secondBlame, 0, SecondWidth), _transposed, _first.Width, firstBlame, Batch);
        Backward(_first, factors, _firstBlame, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCurves(float[] point, Span<float> curves)
    {
        curves[0] = curves[^1] = 1;
        for (int j = 0; j < point.Length; j++)
        {
            float z = point[j], above = z - TailStart, below = -z - TailStart;
            curves[1 + j] = z * 0.5f;
            curves[1 + _dimension + j] = ((z * z) - 1) * 0.125f;
            curves[1 + (2 * _dimension) + j] = (above + MathF.Abs(above)) * 0.5f;
            curves[1 + (3 * _dimension) + j] = (below + MathF.Abs(below)) * 0.5f;
        }
    }

    /// <summary>A unit is max(a, 0), with a parabola in place of the corner from a = −½ to ½.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Layer layer)
    {
        Span<float> weights = Weights.AsSpan(layer.WeightsAt, layer.WeightCount);
        Floats.Multiply(new(_signals, layer.From, _stride), weights, layer.Width, new(_signals, layer.To, _stride), Batch);
        var half = Vector256.Create(0.5f);
        for (int at = layer.To; at < _signals.Length; at += _stride)
        {
            Span<Vector256<float>> units = Floats.Vectors(_signals.AsSpan(at, layer.Width));
            Span<Vector256<float>> slopes = Floats.Vectors(_slopes.AsSpan(at, layer.Width));
            for (int i = 0; i < units.Length; i++)
            {
                Vector256<float> beyond = Vector256.Max(units[i] - half, default);
                slopes[i] = Vector256.Min(Vector256.Max(units[i] + half, default), Vector256<float>.One);
                units[i] = (slopes[i] * slopes[i] * half) + beyond;
            }
        }
    }

    /// <param name="blame">What the next layer passes back, and afterwards what this one does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Layer layer, ReadOnlySpan<float> factors, float[] blame, float[] gradient)
    {
        Span<Vector256<float>> direct = Floats.Vectors(OutputWeights.Slice(layer.To, layer.Width));
        for (int row = 0; row < Batch; row++)
        {
            Span<Vector256<float>> units = Floats.Vectors(blame.AsSpan(row * layer.Width, layer.Width));
            Span<Vector256<float>> slopes = Floats.Vectors(_slopes.AsSpan((row * _stride) + layer.To, layer.Width));
            for (int i = 0; i < units.Length; i++)
            {
                units[i] = (units[i] + (direct[i] * factors[row])) * slopes[i];
            }
        }

        Floats.View read = new(_signals, layer.From, _stride);
        Floats.Multiply(read.Transposed, blame, layer.Width, new(gradient, layer.WeightsAt, layer.Width), layer.Reads);
    }

    /// <summary>It reads the signals that start at From, and writes those that start at To.</summary>
    private readonly record struct Layer(int From, int Reads, int To, int Width, int WeightsAt)
    {
        public int WeightCount => Reads * Width;
    }
}
