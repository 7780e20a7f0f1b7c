namespace LatticeQmc;

/// <summary>The points of a call that failed. If there are several, nobody knows yet which is to blame.</summary>
internal sealed record FailedCall(List<Batch> Points, IntegrandException Fault)
{
    public long Count => Points.Sum(batch => batch.Count);
}

/// <summary>
/// The failed points of one phase that get another try. A call of many points is halved until the points at fault
/// stand alone, so which points fail does not depend on the size of the calls.
/// </summary>
internal sealed class Retries(FailurePolicy policy)
{
    private readonly Stack<List<Batch>> _due = [];
    private readonly Dictionary<Batch, int> _retriesMade = [];

    /// <summary>Points for one worker, not to be joined with any others. Null when none are due.</summary>
    public List<Batch>? Take() => _due.TryPop(out List<Batch>? points) ? points : null;

    /// <summary>Puts up what deserves another try, and returns the calls that have had their last.</summary>
    public List<FailedCall> Sift(IEnumerable<FailedCall> failed)
    {
        List<FailedCall> last = [];
        List<Batch> again = [];
        foreach (FailedCall call in failed)
        {
            if (policy.GoesOn && call.Count > 1)
            {
                Halve(call);
            }
            else if (TryCountRetry(call.Points[0]))
            {
                again.Add(call.Points[0]);
            }
            else
            {
                last.Add(call);
            }
        }

        if (again.Count > 0)
        {
            _due.Push(again);
        }

        return last;
    }

    private void Halve(FailedCall call)
    {
        var points = new BatchQueue(call.Points);
        List<Batch> firstHalf = points.Take(points.Count / 2);
        _due.Push(points.Take(points.Count));
        _due.Push(firstHalf);
    }

    private bool TryCountRetry(Batch point)
    {
        int made = _retriesMade.GetValueOrDefault(point);
        _retriesMade[point] = made + 1;
        return made < policy.MaximumRetryCount;
    }
}
