using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LatticeQmc;

/// <summary>Units that each read the same stretch of an <see cref="EventNetwork"/>'s signals, for one batch.</summary>
/// <param name="from">The first signal that it reads.</param>
/// <param name="to">The first signal that it writes.</param>
/// <param name="weightsAt">Where its weights start: a row of units for each signal read.</param>
internal sealed class EventLayer(int from, int reads, int to, int width, int weightsAt)
{
    private const int Batch = EventNetwork.Batch;

    private readonly float[] _slopes = new float[Batch * width];

    public int To => to;

    public int Width => width;

    public int End => to + width;

    public int WeightsAt => weightsAt;

    public int WeightsEnd => weightsAt + (reads * width);

    /// <summary>The slope of the loss in each unit, point by point.</summary>
    public float[] Blame { get; } = new float[Batch * width];

    public Span<float> PartOf(float[] weights) => weights.AsSpan(weightsAt..WeightsEnd);

    /// <summary>A unit is max(a, 0), with a parabola in place of the corner from a = −½ to ½.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rectify(float[] weights, Floats.View signals)
    {
        Combine(weights, signals);
        var half = Vector256.Create(0.5f);
        for (int row = 0; row < Batch; row++)
        {
            Span<Vector256<float>> units = Floats.Vectors(Units(signals, row)), slopes = Floats.Vectors(Slopes(row));
            for (int i = 0; i < units.Length; i++)
            {
                Vector256<float> beyond = Vector256.Max(units[i] - half, default);
                slopes[i] = Vector256.Min(Vector256.Max(units[i] + half, default), Vector256<float>.One);
                units[i] = (slopes[i] * slopes[i] * half) + beyond;
            }
        }
    }

    /// <summary>Adds sign · (Σ max(a, 0.05)⁸)^⅛, which is nearly the largest unit, to each margin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLargest(float[] weights, Floats.View signals, float sign, Span<float> margins)
    {
        Combine(weights, signals);
        for (int row = 0; row < margins.Length; row++)
        {
            Span<Vector256<float>> units = Floats.Vectors(Units(signals, row)), slopes = Floats.Vectors(Slopes(row));
            for (int i = 0; i < units.Length; i++)
            {
                units[i] = Vector256.Max(units[i], Vector256.Create(0.05f));
                Vector256<float> square = units[i] * units[i];
                slopes[i] = square * square * square * units[i];
            }

            float sum = Floats.Dot(Units(signals, row), Slopes(row));
            float term = sign * MathF.Sqrt(MathF.Sqrt(MathF.Sqrt(sum)));
            margins[row] += term;
            for (int i = 0; i < units.Length; i++)
            {
                slopes[i] *= term / sum;
            }
        }
    }

    /// <summary>Takes <see cref="Blame"/> back through the units, and writes its part of the gradient.</summary>
    /// <param name="direct">The weight of each unit in the margin.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Span<float> direct, ReadOnlySpan<float> factors, Floats.View signals, float[] gradient)
    {
        Span<Vector256<float>> weights = Floats.Vectors(direct);
        for (int row = 0; row < Batch; row++)
        {
            Span<Vector256<float>> blame = Floats.Vectors(Blame.AsSpan(row * width, width));
            Span<Vector256<float>> slopes = Floats.Vectors(Slopes(row));
            for (int i = 0; i < blame.Length; i++)
            {
                blame[i] = (blame[i] + (weights[i] * factors[row])) * slopes[i];
            }
        }

        Floats.View read = signals with { Start = from };
        Floats.Multiply(read.Transposed, Blame, width, new(gradient, weightsAt, width), reads);
    }

    private void Combine(float[] weights, Floats.View signals) =>
        Floats.Multiply(signals with { Start = from }, PartOf(weights), width, signals with { Start = to }, Batch);

    private Span<float> Units(Floats.View signals, int row) => signals.Row(row).Slice(to, width);

    private Span<float> Slopes(int row) => _slopes.AsSpan(row * width, width);
}
