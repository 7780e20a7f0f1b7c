namespace LatticeQmc;

/// <summary>
/// Points that owe nothing to the values so far, and so can find a region that nothing has hinted at. By turns they
/// are plain normal points, widened ones, and plain ones with a single variable far out.
/// </summary>
/// <param name="first">The scouts that came before these.</param>
internal sealed class Scouts(int dimension, Dice dice, int first = 0)
{
    // One variable passes this with a chance of 1e-9, and a model may well fail there.
    private const float Farthest = 6;

    private const int ManyVariables = 16;

    private int _drawn = first;
    private int _spikes = first / (dimension <= ManyVariables ? 4 : 2);

    public static bool IsPlain(int position) => position % 4 == 0;

    public float[][] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => Next())];

    private float[] Next() => (_drawn++ % 4) switch
    {
        0 => Normal(1),
        1 => Normal(2.6f),
        2 when dimension <= ManyVariables => Normal(2),
        _ => Spike(),
    };

    private float[] Normal(float deviation)
    {
        var point = new float[dimension];
        for (int j = 0; j < dimension; j++)
        {
            point[j] = Math.Clamp(deviation * dice.Normal(), -Farthest, Farthest);
        }

        return point;
    }

    /// <summary>Each variable in turn, at each end. The first pass goes farthest.</summary>
    private float[] Spike()
    {
        (int pass, int side) = Math.DivRem(_spikes++, 2 * dimension);
        float[] point = Normal(1);
        float distance = Farthest - (float)(dice.Uniform() * (pass == 0 ? 1 : 3));
        point[side % dimension] = side < dimension ? distance : -distance;
        return point;
    }
}
