namespace LatticeQmc;

/// <summary>
/// Tests results that met their tolerance on doubtful evidence against further levels. If those agree, the results
/// stand as they were, so a seed repeats them whatever is counted as a doubt. If not, the run goes on without them.
/// </summary>
internal sealed class Confirmation<T>
{
    /// <summary>The results that wait to be confirmed, if any.</summary>
    public T[]? Held { get; private set; }

    /// <summary>Takes the results of the next level, and says whether the run may stop.</summary>
    /// <param name="agrees">Whether the held result at a place is borne out by the new one.</param>
    public bool Settles(T[] results, bool meetsTolerance, bool isDoubted, Func<int, bool> agrees)
    {
        if (Held is not null && !Enumerable.Range(0, Held.Length).All(agrees))
        {
            Held = null;
        }

        if (meetsTolerance && isDoubted)
        {
            Held ??= results;
        }

        return !isDoubted && (meetsTolerance || Held is not null);
    }
}
