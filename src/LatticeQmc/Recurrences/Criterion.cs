namespace LatticeQmc;

/// <summary>
/// A squared error to measure or to minimise: a weighted sum, over sets of coordinates, of products of kernels.
/// </summary>
internal abstract record Criterion
{
    /// <summary>That of its kernels.</summary>
    public virtual int Smoothness => 1;

    /// <summary>
    /// The share of a figure that may be left out, or summed in plain doubles. A bound takes its place either way.
    /// </summary>
    public virtual double Accuracy(long pointCount, int dimension) => 1e-12;

    /// <summary>
    /// Sums over the sets within the first coordinates, leaving out at most a fraction of the sum at the peaks.
    /// </summary>
    public abstract Recurrence ToRecurrence(int dimension, double negligible);

    /// <summary>The same for choosing components, where only what differs between candidates counts.</summary>
    public virtual Recurrence ToSearchRecurrence(int dimension, double negligible) =>
        ToRecurrence(dimension, negligible);
}
