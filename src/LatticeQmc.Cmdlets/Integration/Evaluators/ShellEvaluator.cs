using System.Collections.Concurrent;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What evaluators in other runspaces share: running a script so that it can be stopped, and passing on its messages.
/// </summary>
internal abstract class ShellEvaluator(Cmdlet cmdlet) : Evaluator
{
    private const int PollMilliseconds = 20;

    private readonly ConcurrentQueue<Action> _messages = [];

    public override void Relay()
    {
        while (_messages.TryDequeue(out Action? write))
        {
            write();
        }
    }

    /// <summary>Puts a message by for the job's thread.</summary>
    protected void Later(Action write) => _messages.Enqueue(write);

    /// <summary>
    /// The last output of a script, or null when it has none. A remote script can be stopped only after its first
    /// output.
    /// </summary>
    protected object? Run(Runspace runspace, string script, object?[] arguments, CancellationToken abandoned)
    {
        abandoned.ThrowIfCancellationRequested();
        var shell = PowerShell.Create();
        shell.Runspace = runspace;
        shell.AddScript(script, useLocalScope: true);
        Array.ForEach(arguments, argument => shell.AddArgument(argument));
        var outputs = new PSDataCollection<PSObject>();
        IAsyncResult running = shell.BeginInvoke<PSObject, PSObject>(input: null, outputs);
        while (!running.AsyncWaitHandle.WaitOne(PollMilliseconds))
        {
            // A pipeline that was begun just as the connection broke never ends by itself. It is not disposed either:
            // that stops it, and when the stop times out a minute later, PowerShell crashes on the closed connection.
            if (runspace.RunspaceStateInfo is { State: not RunspaceState.Opened } state)
            {
                throw state.Reason ?? new InvalidRunspaceStateException($"It is {state.State}.");
            }

            // A stop that overtakes its command on the way breaks the session.
            if (abandoned.IsCancellationRequested && (outputs.Count > 0 || !runspace.RunspaceIsRemote))
            {
                shell.Stop();
                shell.Dispose();
                throw new OperationCanceledException(abandoned);
            }
        }

        using (shell)
        {
            KeepMessages(shell.Streams, runspace.RunspaceIsRemote);
            shell.EndInvoke(running);
            return Argument.Unwrap(outputs.Count > 0 ? outputs[^1] : null);
        }
    }

    private void KeepMessages(PSDataStreams streams, bool isRemote)
    {
        // Remoting has shown these on the caller's host already.
        if (!isRemote)
        {
            Keep(streams.Warning, warning => cmdlet.WriteWarning(warning.Message));
            Keep(streams.Verbose, verbose => cmdlet.WriteVerbose(verbose.Message));
            Keep(streams.Information, cmdlet.WriteInformation);
        }

        Keep(streams.Error, error => cmdlet.WriteWarning($"The integrand went on after an error: {error}"));
    }

    private void Keep<T>(IEnumerable<T> records, Action<T> write)
    {
        foreach (T record in records)
        {
            Later(() => write(record));
        }
    }
}
