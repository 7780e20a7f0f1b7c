using System.Diagnostics;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>What every cmdlet shares: Ctrl+C, progress, and bad input turned into an error record.</summary>
public abstract class LatticeCmdlet : PSCmdlet, IDisposable
{
    private const int ProgressDelayMilliseconds = 500;
    private const int ProgressIntervalMilliseconds = 200;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _clock = new();
    private long _nextProgress;
    private string? _shownActivity;
    private PipedRows? _rows;
    private bool _isInRow;

    private protected CancellationToken Stopped => _stop.Token;

    private protected PipedRows Rows => _rows ??= new(WriteWarning);

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Releases what the cmdlet holds.</summary>
    protected virtual void Dispose(bool disposing) => _stop.Dispose();

    /// <inheritdoc/>
    protected override void StopProcessing() => _stop.Cancel();

    internal static ErrorRecord ErrorFor(LatticeInputException fault, object? target) => new(
        fault,
        $"Invalid{fault.Parameter}",
        fault.IsPastLimit ? ErrorCategory.LimitsExceeded : ErrorCategory.InvalidArgument,
        target);

    /// <summary>Engine jobs run on the pipeline's thread, so they can write to its streams.</summary>
    internal Execution CreateExecution(int? throttleLimit = null) => new()
    {
        Threads = Math.Min(throttleLimit ?? int.MaxValue, Environment.ProcessorCount),
        Cancellation = Stopped,
        OnProgress = ShowProgress,
        OnVerbose = WriteVerbose,
        OnWarning = WriteWarning,
    };

    /// <summary>Does one item's work. Bad input becomes a non-terminating error, so the next item still runs.</summary>
    /// <returns>False after such an error.</returns>
    private protected bool Attempt(object? target, Action work)
    {
        _clock.Restart();
        _nextProgress = ProgressDelayMilliseconds;
        try
        {
            work();
        }
        catch (LatticeInputException fault)
        {
            EndProgress();
            WriteError(ErrorFor(_isInRow ? fault.WithPlace(Rows.Place) : fault, target));
            return false;
        }
        catch (OperationCanceledException) when (Stopped.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }

        EndProgress();
        return true;
    }

    /// <summary>As <see cref="Attempt"/>, for the next piped row. An error says which row it is about.</summary>
    /// <param name="columns">The columns that are read, so that a misspelt one is noticed.</param>
    /// <param name="work">Not run for a row of empty cells.</param>
    private protected bool AttemptRow(PSObject? row, IReadOnlyCollection<string> columns, Action work)
    {
        Rows.Advance(row);
        return AttemptCurrentRow(columns, work);
    }

    private protected bool AttemptCurrentRow(IReadOnlyCollection<string> columns, Action work)
    {
        _isInRow = true;
        bool isDone = Attempt(Rows.Current, () =>
        {
            if (Rows.Admit(columns))
            {
                work();
            }
        });
        _isInRow = false;
        return isDone;
    }

    private void ShowProgress(string activity, double fraction)
    {
        if (_clock.ElapsedMilliseconds < _nextProgress)
        {
            return;
        }

        _nextProgress = _clock.ElapsedMilliseconds + ProgressIntervalMilliseconds;
        _shownActivity = MyInvocation.MyCommand.Name;
        int percent = (int)Math.Clamp(100 * fraction, 0, 100);
        WriteProgress(new ProgressRecord(0, _shownActivity, activity) { PercentComplete = percent });
    }

    private void EndProgress()
    {
        if (_shownActivity is not null)
        {
            WriteProgress(new ProgressRecord(0, _shownActivity, "Done") { RecordType = ProgressRecordType.Completed });
            _shownActivity = null;
        }
    }
}
