namespace LatticeQmc;

/// <summary>
/// Finds roughly how much each coordinate matters. A round takes a random point and moves one coordinate at a time.
/// The mean square of the changes is about proportional to Sobol's total index.
/// </summary>
internal sealed class Pilot
{
    private const int MostRounds = 4;
    private const int VariablesShown = 8;

    // No change in a few rounds proves nothing, so this much of the whole is spread evenly.
    private const double EvenShare = 0.001;

    private Pilot(double[]?[] byOutput, int dimension, long evaluations)
    {
        double[][] varying = [.. byOutput.OfType<double[]>()];
        Shares = Combine(varying, dimension);
        Varied = Array.ConvertAll(byOutput, shares => shares is not null);
        Idle = [.. Enumerable.Range(0, dimension).Where(j => Array.TrueForAll(varying, shares => shares[j] == 0))];
        Evaluations = evaluations;
    }

    /// <summary>
    /// Positive, one for each coordinate, and with sum 1 whatever the model's units. Outputs count equally.
    /// </summary>
    public double[] Shares { get; }

    /// <summary>The coordinates whose moves changed no output.</summary>
    public int[] Idle { get; }

    /// <summary>For each output, whether any move changed it.</summary>
    public bool[] Varied { get; }

    public long Evaluations { get; }

    public static long LeastCost(int dimension) => (long)UsefulRounds(dimension) * (dimension + 1);

    public static string NameOf(ModelInputs inputs, int coordinate) => inputs.InputOf(coordinate) is int input
        ? inputs.NameOf(input)
        : FormattableString.Invariant($"component {coordinate + 1}");

    /// <param name="budget">At least <see cref="LeastCost"/>. More is spent only where the model is flat.</param>
    public static Pilot Run(ModelInputs inputs, long seed, long budget, IModelRunner model, Execution execution)
    {
        int dimension = inputs.Dimension, wanted = UsefulRounds(dimension);
        double[] values = model.Evaluate(new Rounds(seed, dimension, 0, wanted));
        int roundLength = values.Length / wanted, rounds = wanted;

        // A round that saw no change at all says nothing on the order of the variables.
        int outputs = model.Outputs.Count;
        while (values.Chunk(roundLength).Count(round => Changes(round, outputs)) < wanted
            && rounds < MostRounds
            && (rounds + 1L) * (dimension + 1) <= budget)
        {
            values = [.. values, .. model.Evaluate(new Rounds(seed, dimension, rounds++, 1))];
        }

        double[]?[] byOutput =
            [.. Enumerable.Range(0, outputs).Select(output => SharesOf(output, values, outputs, dimension))];
        var pilot = new Pilot(byOutput, dimension, values.Length / outputs);
        pilot.Report(inputs, execution);
        return pilot;
    }

    /// <summary>With many variables a round costs as much as several levels, and a rough order is enough.</summary>
    private static int UsefulRounds(int dimension) => dimension switch
    {
        <= 16 => MostRounds,
        <= 128 => 2,
        _ => 1,
    };

    private static bool Changes(double[] round, int outputs) =>
        !round.AsSpan(outputs).SequenceEqual(round.AsSpan(..^outputs));

    /// <summary>Null when the output never changed.</summary>
    private static double[]? SharesOf(int output, double[] values, int outputs, int dimension)
    {
        var squares = new Wide[dimension];
        for (int start = output; start < values.Length; start += outputs * (dimension + 1))
        {
            for (int j = 0; j < dimension; j++)
            {
                Wide change = (Wide)values[start + ((j + 1) * outputs)] - values[start];
                squares[j] += change * change;
            }
        }

        Wide total = squares.Aggregate(Wide.Zero, (sum, square) => sum + square);
        return total > Wide.Zero ? Array.ConvertAll(squares, square => (square / total).ToDouble()) : null;
    }

    private static double[] Combine(double[][] byOutput, int dimension) =>
    [
        .. Enumerable.Range(0, dimension).Select(j => byOutput.Length == 0
            ? 1.0 / dimension
            : ((1 - EvenShare) * byOutput.Average(shares => shares[j])) + (EvenShare / dimension)),
    ];

    private void Report(ModelInputs inputs, Execution execution)
    {
        IEnumerable<string> leading = Enumerable.Range(0, Shares.Length)
            .OrderByDescending(j => Shares[j])
            .Take(VariablesShown)
            .Select(j => FormattableString.Invariant($"{NameOf(inputs, j)} {Shares[j]:0.0%}"));
        string more = Shares.Length > VariablesShown ? ", ..." : ".";
        string shares = string.Join(", ", leading) + more;
        execution.Verbose($"The pilot took {Evaluations} evaluations. Rough shares of the variation: {shares}");
    }

    /// <summary>Each round is its base point, and then that point with each coordinate moved in turn.</summary>
    private sealed class Rounds(long seed, int dimension, int first, int count) : PointPhase
    {
        // Streams past those of any shift, so that the pilot is independent of the levels.
        private readonly double[][] _draws =
        [
            .. from round in Enumerable.Range(first, count)
               select RandomShift.Of(seed, RandomShift.CountLimit + round, 2 * dimension),
        ];

        public override string Label => "the pilot";

        public override string Key => FormattableString.Invariant($"pilot {seed} {dimension} {first} {count}");

        public override int Count => count * (dimension + 1);

        public override void Fill(int index, Span<double> unit)
        {
            (int round, int step) = Math.DivRem(index, dimension + 1);
            double[] draws = _draws[round];
            draws.AsSpan(0, dimension).CopyTo(unit);
            if (step > 0)
            {
                // A short move would hide a variable, and a fixed one could match a period.
                unit[step - 1] = (unit[step - 1] + 0.3 + (0.4 * draws[dimension + step - 1])) % 1;
            }
        }
    }
}
