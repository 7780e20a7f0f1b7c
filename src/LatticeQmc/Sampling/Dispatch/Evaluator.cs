namespace LatticeQmc;

/// <summary>One place where the integrand runs, one call at a time: a thread, a runspace or a remote session.</summary>
internal abstract class Evaluator
{
    /// <summary>
    /// True when it can run only on the thread that started the job. It is then the job's only evaluator.
    /// </summary>
    public virtual bool NeedsCallingThread => false;

    /// <summary>How long a batch should take: long beside the cost of handing it over, short enough to lose.</summary>
    public virtual TimeSpan BatchTime => TimeSpan.FromMilliseconds(200);

    /// <summary>Adds the values of at least one and at most <see cref="Assignment.Left"/> points, in order.</summary>
    /// <exception cref="IntegrandException">The next point has no value.</exception>
    /// <exception cref="EvaluatorLostException">This evaluator can do no more, through no fault of the
    /// integrand.</exception>
    public abstract void Evaluate(Assignment assignment);

    /// <summary>
    /// Passes on what the integrand wrote besides its values. Called on the job's thread, between batches.
    /// </summary>
    public virtual void Relay()
    {
    }

    /// <summary>Called last, on the thread that evaluated.</summary>
    public virtual void Close()
    {
    }
}
