using static System.FormattableString;

namespace LatticeQmc;

/// <summary>Ends a run that skips failures once nearly all of its points fail, or all of its latest ones.</summary>
internal sealed class FailureWatch
{
    private const int FewestFailures = 20;
    private const int FailuresPerValue = 9;
    private const int LongestStreak = 100;

    private long _values;
    private long _failures;
    private long _streak;
    private string _lastMessage = "";

    /// <summary>Hears of every batch, those from a checkpoint too.</summary>
    public void Note(FinishedBatch finished)
    {
        if (finished.Failure is string message)
        {
            _failures++;
            _lastMessage = message;
        }
        else
        {
            _values += finished.Batch.Count;
            _streak = 0;
        }
    }

    /// <summary>
    /// Called when a worker's points have been skipped. A crash is often quicker than a value, so each call that is
    /// still under way counts as a value.
    /// </summary>
    public void CheckAfterSkip(int callsUnderWay)
    {
        CheckShare(callsUnderWay);
        if (++_streak >= LongestStreak + (FailuresPerValue * callsUnderWay))
        {
            throw Stop(Invariant($"its last {_streak} tries in a row"));
        }
    }

    /// <summary>Without a single value there is nothing to go on from, not even the names of the outputs.</summary>
    public void CheckAfterPhase()
    {
        CheckShare(callsUnderWay: 0);
        if (_failures > 0 && _values == 0)
        {
            throw Stop(Share());
        }
    }

    private void CheckShare(int callsUnderWay)
    {
        if (_failures >= FewestFailures && _failures > FailuresPerValue * (_values + callsUnderWay))
        {
            throw Stop(Share());
        }
    }

    private string Share() => Invariant($"{_failures} of its first {_failures + _values} points");

    private LatticeInputException Stop(string where) => new(
        "Integrand",
        $"it failed at {where}, so the run was stopped. The last failure: {_lastMessage.TrimEnd('.')}.",
        $"Mend the function or narrow its inputs. With a checkpoint, -TrustCheckpoint tries the failed points again.");
}
