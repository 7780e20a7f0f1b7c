namespace LatticeQmc;

/// <summary>The size of the vector to build, and the components that it must start with.</summary>
internal sealed record CbcJob(long PointCount, int Dimension)
{
    /// <summary>Every first component gives the same points, so by default it is 1.</summary>
    public IReadOnlyList<long> Start { get; init; } = [1];

    public bool Distinct { get; init; }

    public CbcJob Checked()
    {
        Limits.CheckPointCount(PointCount);
        Limits.CheckDimension(Dimension);
        if (Distinct)
        {
            CheckEnoughCandidates();
        }

        return this;
    }

    private void CheckEnoughCandidates()
    {
        long candidates = Math.Max(1, Modular.Totient(PointCount) / 2);
        int taken = Start
            .Where(component => System.Numerics.BigInteger.GreatestCommonDivisor(component, PointCount).IsOne)
            .Select(component => Modular.Fold(component, PointCount))
            .Distinct()
            .Count();
        if (taken + Dimension - Start.Count > candidates)
        {
            long enough = Modular.PrimeAtLeast((2L * Dimension) + 1);
            const string Unlike = "components that neither repeat nor mirror each other";
            throw new LatticeInputException(
                "Distinct",
                $"{PointCount} points allow only {candidates} {Unlike}, too few for {Dimension} dimensions.",
                $"Use a prime -PointCount of at least {enough}, or leave out -Distinct.");
        }
    }
}
