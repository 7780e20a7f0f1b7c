namespace LatticeQmc;

/// <summary>
/// Correlated standard normal scores, whose ranks have given correlations. Normals with the correlation
/// 2 sin(π r / 6) have the rank correlation r, and any rising function of each keeps it.
/// </summary>
internal sealed class GaussianCopula
{
    private const int MostNamedPairs = 10;
    private const int Halvings = 12;

    // The rank correlations are promised to within this.
    private const double QuietMiss = 0.002;

    private static readonly double FarthestScore = Quantiles.StandardNormal(1);

    private readonly double[][] _components;

    public GaussianCopula(string[] names, double[][] ranks, Action<string> warn) =>
        _components = PrincipalComponents.Rotated(Factor(ranks, share: 1) ?? NearestFactor(names, ranks, warn));

    /// <summary>A score stops where the quantile function of an independent input does.</summary>
    public static Tails TailsOf(double score)
    {
        Tails tails = Tails.OfScore(Math.Clamp(score, -FarthestScore, FarthestScore));
        return new(Quantiles.Inside(tails.Lower), Quantiles.Inside(tails.Upper));
    }

    /// <summary>The set's first coordinate drives its first principal component, and so on.</summary>
    public void Map(ReadOnlySpan<double> unit, int[] coordinates, Span<double> scores)
    {
        scores.Clear();
        for (int k = 0; k < _components.Length; k++)
        {
            Rows.AddMultiple(scores, Quantiles.StandardNormal(unit[coordinates[k]]), _components[k]);
        }
    }

    /// <summary>Replaces each input's own lower tail by the coordinate. One that drives nothing becomes ½.</summary>
    public void Unmap(Span<double> unit, int[] coordinates)
    {
        var point = new double[coordinates.Length];
        for (int k = 0; k < point.Length; k++)
        {
            point[k] = Quantiles.StandardNormal(unit[coordinates[k]]);
        }

        double[] scores = PrincipalComponents.Scores(_components, point);
        for (int k = 0; k < point.Length; k++)
        {
            unit[coordinates[k]] = k < scores.Length ? Tails.OfScore(scores[k]).Lower : 0.5;
        }
    }

    /// <summary>The normals' correlation, if it goes only a share of the way from r to 2 sin(π r / 6).</summary>
    private static double OfNormals(double rank, double share) =>
        Math.Abs(rank) == 1 ? rank : rank + (share * ((2 * Math.Sin(Math.PI * rank / 6)) - rank));

    private static double[][]? Factor(double[][] ranks, double share) => CovarianceMatrix.TryFactor(
        Array.ConvertAll(ranks, row => Array.ConvertAll(row, rank => OfNormals(rank, share))),
        out _);

    /// <summary>A matrix at the edge of what is possible may be past the edge of what normals can have.</summary>
    private static double[][] NearestFactor(string[] names, double[][] ranks, Action<string> warn)
    {
        double[][] factor = Factor(ranks, share: 0) ?? throw Impossible(names, ranks);
        (double share, double tooFar) = (0, 1);
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (share + tooFar) / 2;
            double[][]? closer = Factor(ranks, middle);
            (factor, share, tooFar) = closer is null ? (factor, share, middle) : (closer, middle, tooFar);
        }

        double Reached(double rank) => 6 / Math.PI * Math.Asin(OfNormals(rank, share) / 2);
        (int row, int column) = Pairs([.. Enumerable.Range(0, names.Length)])
            .MaxBy(pair => Math.Abs(Reached(ranks[pair.Row][pair.Column]) - ranks[pair.Row][pair.Column]));
        var worst = new RankCorrelation(names[row], names[column], ranks[row][column]);
        if (Math.Abs(Reached(worst.Value) - worst.Value) > QuietMiss)
        {
            FormattableString miss = $"{worst.Pair}, which gets {Reached(worst.Value):0.000} for {worst.Value}";
            warn(FormattableString.Invariant(
                $"A Gaussian copula cannot quite reach these rank correlations. The largest miss is at {miss}."));
        }

        return factor;
    }

    /// <summary>Drops inputs, many at a time and then fewer, for as long as the rest stay impossible.</summary>
    private static LatticeInputException Impossible(string[] names, double[][] ranks)
    {
        int[] kept = [.. Enumerable.Range(0, names.Length)];
        for (int length = Math.Max(1, kept.Length / 2); length >= 1; length /= 2)
        {
            for (int start = 0; start < kept.Length;)
            {
                int[] fewer = [.. kept.Take(start), .. kept.Skip(start + length)];
                double[][] part = Array.ConvertAll(fewer, row => Array.ConvertAll(fewer, column => ranks[row][column]));
                bool isImpossible = fewer.Length > 2 && Factor(part, share: 0) is null;
                (kept, start) = isImpossible ? (fewer, start) : (kept, start + length);
            }
        }

        RankCorrelation[] pairs =
        [
            .. Pairs(kept)
                .Select(pair => new RankCorrelation(names[pair.Row], names[pair.Column], ranks[pair.Row][pair.Column]))
                .OrderBy(pair => pair.Value == 0),
        ];
        IEnumerable<string> shown =
            pairs.Take(MostNamedPairs).Select(pair => FormattableString.Invariant($"{pair.Pair} = {pair.Value}"));
        string more = pairs.Length > MostNamedPairs ? " and more" : "";
        string unlisted = pairs[^1].Value == 0 ? " A pair that is not given counts as 0." : "";
        return new(
            "Correlation",
            $"no inputs can have these correlations together: {string.Join(", ", shown)}{more}.",
            $"Weaken the strongest of them, or bring the others into line.{unlisted}");
    }

    private static IEnumerable<(int Row, int Column)> Pairs(int[] inputs) =>
        inputs.SelectMany((row, at) => inputs.Skip(at + 1).Select(column => (row, column)));
}
