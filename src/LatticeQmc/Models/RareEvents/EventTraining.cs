using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LatticeQmc;

/// <summary>
/// Fits a network by Kingma and Ba's Adam. The loss has the slope Squash(margin) − label in each margin, so a point
/// far from the limit says little more than which side it is on, however wild its value. A lasso penalty, in step
/// with the size of the misses, keeps out the variables that do not matter.
/// </summary>
/// <param name="lasso">The penalty, in standard errors of the mean miss.</param>
internal sealed class EventTraining(EventNetwork network, float lasso, Dice dice)
{
    private const int Batch = EventNetwork.Batch;
    private const int WarmUpSteps = 30;

    private readonly float[] _gradient = new float[network.Weights.Length];
    private readonly float[] _momentum = new float[network.Weights.Length];
    private readonly float[] _squares = new float[network.Weights.Length];
    private float _squaredMiss = 0.1f;
    private float _unseen = 1;

    public EventNetwork Network => network;

    public static float Squash(float margin) => margin / MathF.Sqrt(1 + (margin * margin));

    public double SquaredMisses(float[][] points, float[] labels) =>
        network.Margins(points).Zip(labels, (margin, label) => Squash(margin) - label).Sum(miss => (double)miss * miss);

    /// <summary>Goes on from the weights as they are, at a rate that falls to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(float[][] points, float[] labels, int steps, float topRate, Execution execution)
    {
        var batch = new float[Batch][];
        float[] wanted = new float[Batch], misses = new float[Batch];
        int[] order = [.. Enumerable.Range(0, points.Length)];
        int next = 0;
        for (int step = 0; step < steps; step++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            for (int row = 0; row < Batch; row++, next = (next + 1) % order.Length)
            {
                int other = next + dice.Below(order.Length - next);
                (order[next], order[other]) = (order[other], order[next]);
                (batch[row], wanted[row]) = (points[order[next]], labels[order[next]]);
            }

            network.Forward(batch, misses);
            for (int row = 0; row < Batch; row++)
            {
                float miss = Squash(misses[row]) - wanted[row];
                _squaredMiss += 0.001f * ((miss * miss) - _squaredMiss);
                misses[row] = miss / Batch;
            }

            network.Backward(misses, _gradient);
            float rate = topRate * MathF.Min((step + 1f) / WarmUpSteps, 1) * (steps - step) / steps;
            Step(rate, lasso * MathF.Sqrt(_squaredMiss / points.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float rate, float penalty)
    {
        _unseen = MathF.Max(0.99f * _unseen, 1e-9f);
        rate *= MathF.Sqrt(1 - _unseen);
        Span<Vector256<float>> weights = Floats.Vectors(network.Weights), gradient = Floats.Vectors(_gradient);
        Span<Vector256<float>> momentum = Floats.Vectors(_momentum), squares = Floats.Vectors(_squares);
        Span<Vector256<float>> penalties = Floats.Vectors(network.Penalties);
        for (int i = 0; i < weights.Length; i++)
        {
            // The pull is rounded at 0, and fades for a large weight.
            Vector256<float> size = Vector256.Abs(weights[i]);
            Vector256<float> sign = weights[i] / (Vector256.Create(0.01f) + size + (size * size * 4));

            // The tiny constants keep idle weights clear of subnormal numbers, which are very slow.
            Vector256<float> slope = gradient[i] + (sign * penalties[i] * penalty) + Vector256.Create(1e-9f);
            momentum[i] += (slope - momentum[i]) * 0.1f;
            squares[i] += ((slope * slope) + Vector256.Create(1e-12f) - squares[i]) * 0.01f;
            weights[i] -= momentum[i] * rate / Vector256.Sqrt(squares[i]);
        }
    }
}
