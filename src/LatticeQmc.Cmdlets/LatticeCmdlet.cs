using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Joins a command to PowerShell: Ctrl+C, the streams, and bad input as an error record. It has no parameters.
/// The abstract classes below it only declare parameters, which PowerShell can share in no other way.
/// </summary>
public abstract class LatticeCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private ProgressBar? _progress;
    private PipedRows? _rows;
    private bool _isInRow;

    internal CancellationToken Stopped => _stop.Token;

    internal PipedRows Rows => _rows ??= new(WriteWarning);

    private ProgressBar Progress => _progress ??= new(this);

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
        OnProgress = Progress.Show,
        OnVerbose = WriteVerbose,
        OnWarning = WriteWarning,
    };

    /// <summary>The value of a parameter whose default depends on others, or null when it was left out.</summary>
    internal T? IfGiven<T>(string parameter, T value)
        where T : struct => MyInvocation.BoundParameters.ContainsKey(parameter) ? value : null;

    /// <summary>Does one item's work. Bad input becomes a non-terminating error, so the next item still runs.</summary>
    /// <returns>False after such an error.</returns>
    internal bool Attempt(object? item, Action work)
    {
        Progress.Begin();
        try
        {
            work();
        }
        catch (LatticeInputException fault)
        {
            Progress.End();
            WriteError(_isInRow
                ? ErrorFor(fault.WithPlace(Rows.Place), item ?? Rows.Current)
                : ErrorFor(fault, ErrorTarget.Of(fault, item, MyInvocation)));
            return false;
        }
        catch (OperationCanceledException) when (Stopped.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }

        Progress.End();
        return true;
    }

    /// <summary>For BeginProcessing: bad input stops the pipeline before anything upstream has done its work.</summary>
    internal void Require(Action check)
    {
        try
        {
            check();
        }
        catch (LatticeInputException fault)
        {
            ThrowTerminatingError(ErrorFor(fault, ErrorTarget.Of(fault, item: null, MyInvocation)));
        }
    }

    /// <summary>As <see cref="Attempt"/>, for the next piped row. An error says which row it is about.</summary>
    /// <param name="columns">The columns that are read, so that a misspelt one is noticed.</param>
    /// <param name="work">Not run for a row of empty cells.</param>
    internal bool AttemptRow(PSObject? row, IReadOnlyCollection<string> columns, Action work)
    {
        Rows.Advance(row);
        return AttemptCurrentRow(columns, work);
    }

    internal bool AttemptCurrentRow(IReadOnlyCollection<string> columns, Action work)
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
}
