namespace LatticeQmc;

/// <summary>
/// A stand-in for the model whose mean over the cube is known exactly. The rule's points come in mirrored pairs, which
/// integrate the odd part of anything exactly, so only its mean over each pair is ever needed.
/// </summary>
internal interface ISurrogate
{
    double Mean { get; }

    /// <summary>How wrong it may be, in the mean, where there were no values to fit or to test it by.</summary>
    double Doubt { get; }

    double[] PairMeans(PairTable table);
}

/// <summary>What a surrogate is fitted to.</summary>
/// <param name="Values">Scaled to lie between −1 and 1.</param>
/// <param name="Effort">1 while the run is short, and more when there is time for larger fits.</param>
internal sealed record TrainingSet(PairTable Table, double[] Values, int Effort)
{
    public TrainingSet Take(int pairs) => pairs >= Table.Count
        ? this
        : this with { Table = Table.Take(pairs), Values = [.. Values[..pairs], .. Values.AsSpan(Table.Count, pairs)] };
}
