using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// The inputs as the search sees them: a normal score for each coordinate, and the features that a network reads.
/// These are 1, the scores, the inputs' own values, the squares, the upper and the lower tails, and at the end 0 and 1.
/// </summary>
internal sealed class EventSpace(ModelInputs inputs, Execution execution)
{
    // Beyond this score, a variable has a weight of its own for being the cause.
    private const float TailStart = 2;

    private readonly InputCurve[] _curves = InputCurve.Of(inputs);

    public int Dimension { get; } = inputs.Dimension;

    public CandidateRule Rule { get; } = new(inputs.Dimension, execution);

    /// <summary>The features before the squares.</summary>
    public int PlainFeatures => 1 + Dimension + _curves.Length;

    public int Features => Floats.RoundUp(PlainFeatures + (3 * Dimension) + 2, 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(float[] point, Span<float> features)
    {
        features[0] = features[^1] = 1;
        for (int k = 0; k < _curves.Length; k++)
        {
            features[1 + Dimension + k] = _curves[k].At(point[_curves[k].Coordinate]);
        }

        Span<float> rest = features[PlainFeatures..];
        for (int j = 0; j < point.Length; j++)
        {
            float score = point[j], above = score - TailStart, below = -score - TailStart;
            features[1 + j] = score * 0.5f;
            rest[j] = ((score * score) - 1) * 0.125f;
            rest[point.Length + j] = (above + MathF.Abs(above)) * 0.5f;
            rest[(2 * point.Length) + j] = (below + MathF.Abs(below)) * 0.5f;
        }
    }
}
