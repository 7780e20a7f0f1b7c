using System.Collections.Concurrent;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>What evaluators in other runspaces share: running a script so that it can be stopped, and passing on its messages.</summary>
internal abstract class ShellEvaluator(Cmdlet cmdlet) : Evaluator
{
    private const int PollMilliseconds = 50;

    private readonly ConcurrentQueue<Action> _messages = [];

    public override void Relay()
    {
        while (_messages.TryDequeue(out Action? write))
        {
            write();
        }
    }

    /// <summary>The last output of a script, or null when it has none.</summary>
    protected object? Run(Runspace runspace, string script, object?[] arguments, CancellationToken abandoned)
    {
        abandoned.ThrowIfCancellationRequested();
        using var shell = PowerShell.Create();
        shell.Runspace = runspace;
        shell.AddScript(script, useLocalScope: true);
        Array.ForEach(arguments, argument => shell.AddArgument(argument));
        IAsyncResult running = shell.BeginInvoke();
        while (WaitHandle.WaitAny([running.AsyncWaitHandle, abandoned.WaitHandle], PollMilliseconds) != 0)
        {
            if (abandoned.IsCancellationRequested)
            {
                shell.Stop();
                throw new OperationCanceledException(abandoned);
            }

            // A pipeline that was begun just as the connection broke never ends by itself.
            if (runspace.RunspaceStateInfo is { State: not RunspaceState.Opened } state)
            {
                throw state.Reason ?? new InvalidRunspaceStateException($"It is {state.State}.");
            }
        }

        // Remoting has shown these on the caller's host already.
        if (!runspace.RunspaceIsRemote)
        {
            Keep(shell.Streams.Warning, warning => cmdlet.WriteWarning(warning.Message));
            Keep(shell.Streams.Verbose, verbose => cmdlet.WriteVerbose(verbose.Message));
            Keep(shell.Streams.Information, cmdlet.WriteInformation);
        }

        Keep(shell.Streams.Error, error => cmdlet.WriteWarning($"The integrand went on after an error: {error}"));
        return Argument.Unwrap(shell.EndInvoke(running).LastOrDefault());
    }

    private void Keep<T>(IEnumerable<T> records, Action<T> write)
    {
        foreach (T record in records)
        {
            _messages.Enqueue(() => write(record));
        }
    }
}
