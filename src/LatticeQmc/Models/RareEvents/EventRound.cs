namespace LatticeQmc;

/// <summary>
/// The few of many candidates that are worth an evaluation. With weights w = φ / q, guesses g of 0 or 1, and the
/// chance π that a candidate is picked, the mean over the candidates of w g, plus that of w (event − g) / π with 0 for
/// those not picked, is an unbiased estimate however wrong the guesses are. Most picks are where they are in doubt.
/// </summary>
internal sealed class EventRound
{
    private const double EvenShare = 0.2;
    private const double EventShare = 0.1;

    // In typical weights of the event. Away from it they grow without end, and would draw every pick there.
    private const double LargestWeight = 15;

    /// <param name="doubt">The size of margin at which the network is often wrong.</param>
    /// <param name="trustsGuesses">False when the network describes some commoner event than the one wanted.</param>
    public EventRound(
        float[][] candidates,
        Proposal proposal,
        EventNetwork network,
        double doubt,
        bool trustsGuesses,
        int count,
        Dice dice)
    {
        float[] margins = network.Margins(candidates);
        double[] weights = proposal.Weights(candidates);
        double[] guessed = [.. weights.Select((weight, i) => margins[i] < 0 ? weight : 0)];
        Guess = trustsGuesses ? guessed.Sum() / candidates.Length : 0;

        int[] order = ByMargin(margins);
        double band = Math.Max(doubt, Nearest(margins, order, 2 * count));
        double[] chances = Chances(margins, weights, guessed, band, count);
        int[] picked = Systematic(order, chances, count, dice.Uniform());
        Points = Array.ConvertAll(picked, i => candidates[i]);
        Guesses = Array.ConvertAll(picked, i => trustsGuesses && margins[i] < 0);
        Stakes = Array.ConvertAll(picked, i => weights[i] / (chances[i] * candidates.Length));
    }

    /// <summary>The chance of the event, were every guess right.</summary>
    public double Guess { get; }

    public float[][] Points { get; }

    public bool[] Guesses { get; }

    /// <summary>What the estimate moves by when the guess at a point is wrong.</summary>
    public double[] Stakes { get; }

    /// <summary>The index breaks ties, which runtimes might otherwise sort differently.</summary>
    private static int[] ByMargin(float[] margins)
    {
        var keys = new long[margins.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            int bits = BitConverter.SingleToInt32Bits(margins[i]);
            keys[i] = ((long)(bits < 0 ? bits ^ int.MaxValue : bits) << 32) + i;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    /// <summary>The size of margin within which about so many candidates lie, so that few are picked twice.</summary>
    private static double Nearest(float[] margins, int[] order, int count)
    {
        int zero = margins.Count(margin => margin < 0);
        float below = margins[order[Math.Max(zero - count, 0)]];
        float above = margins[order[Math.Min(zero + count, order.Length - 1)]];
        return Math.Max((above - below) / 2, 1e-6);
    }

    /// <summary>The picks are shared between the doubtful, the event as guessed, and all candidates alike.</summary>
    private static double[] Chances(float[] margins, double[] weights, double[] guessed, double doubt, int count)
    {
        double mass = guessed.Sum();
        double cap = mass > 0 ? LargestWeight * Rows.Dot(guessed, guessed) / mass : weights.Min();
        var doubts = new double[weights.Length];
        for (int i = 0; i < doubts.Length; i++)
        {
            double away = margins[i] / doubt;
            doubts[i] = Math.Min(weights[i], cap) / ((1 + (away * away / 4)) * (1 + (Math.Abs(away) / 5)));
        }

        double eventShare = mass > 0 ? EventShare : 0;
        double[] chances = [.. Enumerable.Repeat(EvenShare * count / weights.Length, weights.Length)];
        Rows.AddMultiple(chances, mass > 0 ? eventShare * count / mass : 0, guessed);
        Rows.AddMultiple(chances, (1 - EvenShare - eventShare) * count / doubts.Sum(), doubts);
        return chances;
    }

    /// <summary>Picks at equal steps of the summed chances, which spreads the picks evenly over the margins.</summary>
    private static int[] Systematic(int[] order, double[] chances, int count, double offset)
    {
        var picked = new int[count];
        (int at, double reached) = (0, chances[order[0]]);
        for (int pick = 0; pick < count; pick++)
        {
            while (reached <= pick + offset && at + 1 < order.Length)
            {
                reached += chances[order[++at]];
            }

            picked[pick] = order[at];
        }

        return picked;
    }
}
