using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Turns a few points in the event into many typical ones, by Markov chains that ask only the network. Each move
/// keeps the standard normal law, and is refused if it leaves the event. So what did not cause a point's event falls
/// back to its usual size, and every region that has a start keeps some walkers.
/// </summary>
internal static class Walkers
{
    private const int Steps = 24;

    /// <param name="edge">The margin below which a point counts as in the event.</param>
    public static float[][] From(float[][] starts, int count, EventNetwork network, float edge, Dice dice)
    {
        float[][] walkers =
            [.. Enumerable.Range(0, count).Select(i => starts[(long)i * starts.Length / count].ToArray())];
        float[][] moves = Array.ConvertAll(walkers, walker => new float[walker.Length]);
        float[] margins = network.Margins(walkers);
        for (int step = 0; step < Steps; step++)
        {
            for (int i = 0; i < count; i++)
            {
                Move(step, walkers[i], moves[i], dice);
            }

            float[] next = network.Margins(moves);
            for (int i = 0; i < count; i++)
            {
                // A start that the network puts outside may move, but not farther out.
                if (next[i] <= Math.Max(edge, margins[i]))
                {
                    (walkers[i], moves[i], margins[i]) = (moves[i], walkers[i], next[i]);
                }
            }
        }

        return walkers;
    }

    /// <summary>By turns, a short step in all variables, a longer one, and twice a new draw of some of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(int step, float[] from, float[] to, Dice dice)
    {
        if (step % 2 == 0)
        {
            from.CopyTo(to, 0);
            for (int redrawn = 0; redrawn <= from.Length / (step % 4 == 0 ? 2 : 6); redrawn++)
            {
                to[dice.Below(to.Length)] = dice.RoughNormal();
            }

            return;
        }

        float length = step % 4 == 1 ? 0.3f : 0.5f, kept = MathF.Sqrt(1 - (length * length));
        for (int j = 0; j < from.Length; j++)
        {
            to[j] = (kept * from[j]) + (length * dice.RoughNormal());
        }
    }
}
