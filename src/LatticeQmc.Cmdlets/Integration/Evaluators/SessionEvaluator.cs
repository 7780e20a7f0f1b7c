using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Runs a script in a remote session. The points are made here and sent as bytes, so the host needs nothing but
/// PowerShell, and sees the very same bits.
/// </summary>
internal sealed class SessionEvaluator(
    PSSession session,
    Hashtable plan,
    ScriptParameters parameters,
    UnsetVariables unset,
    Cmdlet cmdlet)
    : ShellEvaluator(cmdlet)
{
    // Well under the 10 MB that a host may be set to accept in one object.
    private const int LargestMessageBytes = 2 << 20;

    // Beside an integer or a label, a number goes as XML too.
    private const int PresentedNumberBytes = 64;

    private readonly string _key = $"LatticeQmc_{Guid.NewGuid():N}";
    private bool _isInstalled;
    private long _lastMessage;

    public override TimeSpan BatchTime => TimeSpan.FromSeconds(1);

    private string Name => $"{session.Name} on {session.ComputerName}";

    public override void Evaluate(Assignment assignment)
    {
        if (!_isInstalled)
        {
            SetUp(assignment.Shape.Failures.Timeout, assignment.Abandoned);
        }

        bool isOneCall = assignment.Shape.BatchSize is not null;
        int numberBytes = assignment.Shape.Inputs.HasDiscrete ? PresentedNumberBytes : sizeof(double);
        int fitting = Math.Max(1, LargestMessageBytes / (assignment.Shape.Inputs.Count * numberBytes));
        int pointCount = (int)Math.Min(fitting, isOneCall ? assignment.CallSize : assignment.Left);
        var calls = new Calls(assignment, parameters.Form);
        double[][] rows = calls.NextTable(pointCount);
        object[]?[]? presented = assignment.Shape.Inputs.HasDiscrete ? [.. rows.Select(calls.Presented)] : null;
        int milliseconds = (int)(2 * BatchTime.TotalMilliseconds);
        object?[] arguments = [_key, Pack(rows), rows[0].Length, presented, isOneCall, milliseconds, ++_lastMessage];
        Read(AskForValues(arguments, assignment.Abandoned), assignment, calls, isOneCall ? pointCount : 1);
    }

    public override void Close()
    {
        try
        {
            if (_isInstalled)
            {
                Send($"Remove-Variable -Name {_key} -Scope Global", [], CancellationToken.None);
            }
        }
        catch (EvaluatorLostException)
        {
            // The variable has gone with the session.
        }
    }

    private static byte[] Pack(double[][] rows)
    {
        int rowBytes = rows[0].Length * sizeof(double);
        var bytes = new byte[rows.Length * rowBytes];
        for (int at = 0; at < rows.Length; at++)
        {
            Buffer.BlockCopy(rows[at], 0, bytes, at * rowBytes, rowBytes);
        }

        return bytes;
    }

    private void SetUp(TimeSpan? timeout, CancellationToken abandoned)
    {
        // Once begun it is never stopped, or a stop just after its answer would leave the integrand on the host.
        abandoned.ThrowIfCancellationRequested();
        Hashtable? limit = timeout is null ? null : RemoteTimeLimit.Of(timeout.Value);
        object?[] arguments = [_key, ScriptPlan.Install, plan, unset.Paths, limit];
        IDictionary reply = Ask(SessionScripts.SetUp, arguments, CancellationToken.None);
        if (reply["VersionForLimit"] is string tooOld)
        {
            throw new LatticeInputException(
                "Session",
                $"{Name} runs PowerShell {tooOld}, and a time-out needs 7.4.",
                $"Update it, or leave out -TimeoutSeconds.");
        }

        if (reply["Version"] is string version)
        {
            const string Endpoint = "New-PSSession -ConfigurationName PowerShell.7";
            const string SetUpBy = "which Enable-PSRemoting in PowerShell 7 sets up on the host";
            throw new LatticeInputException(
                "Session",
                $"{Name} runs PowerShell {version}, and the integrand needs PowerShell 7.",
                $"Open it with {Endpoint}, {SetUpBy}, or over SSH with New-PSSession -HostName.");
        }

        _isInstalled = true;
        foreach (object path in Argument.AsList(reply["Unset"])!)
        {
            Later(() => unset.WarnOf($"{path}"));
        }
    }

    private void Read(IDictionary reply, Assignment assignment, Calls calls, int pointsInCall)
    {
        var values = new ReturnedValues(assignment, calls.WantsColumns);
        foreach (object? call in Argument.AsList(reply["Calls"])!)
        {
            IList items = Argument.Unwrap(call) is string written
                ? (IList)Argument.Unwrap(PSSerializer.Deserialize(written))!
                : new[] { call };
            values.Add(items, pointsInCall);
        }

        if (reply["Expired"] is true)
        {
            throw calls.TimedOut(pointsInCall);
        }

        if (reply["Escaped"] is true)
        {
            throw reply["Failure"] is string failure
                ? IntegrandException.Failed($"{failure} (in {Name})", null, pointsInCall)
                : ReturnedValues.Escaped(pointsInCall);
        }
    }

    private IDictionary AskForValues(object?[] arguments, CancellationToken abandoned)
    {
        try
        {
            return Ask(SessionScripts.Evaluate, arguments, abandoned);
        }
        catch (EvaluatorLostException lost) when (session.Runspace.RunspaceStateInfo.State == RunspaceState.Opened)
        {
            // No script can catch a PipelineStoppedException, so an integrand that throws one takes the answer with it.
            IDictionary reply = Ask(SessionScripts.LastReply, [_key], abandoned);
            if (!_lastMessage.Equals(reply["Message"]))
            {
                throw;
            }

            reply["Failure"] ??= lost.InnerException?.Message;
            return reply;
        }
    }

    private IDictionary Ask(string script, object?[] arguments, CancellationToken abandoned) =>
        Send(script, arguments, abandoned) as IDictionary ?? throw Lost("It sent no answer.", null);

    /// <summary>The integrand's own errors come back as data, so whatever is thrown here is the session's.</summary>
    private object? Send(string script, object?[] arguments, CancellationToken abandoned)
    {
        if (session.Runspace is not { RunspaceStateInfo.State: RunspaceState.Opened } runspace)
        {
            throw Lost($"It is {session.Runspace.RunspaceStateInfo.State}.", null);
        }

        try
        {
            SshPipeGuard.Protect(runspace);
            return Run(runspace, script, arguments, abandoned);
        }
        catch (Exception fault)
            when (fault is SystemException or IContainsErrorRecord && !abandoned.IsCancellationRequested)
        {
            throw Lost(fault.Message, fault);
        }
    }

    private EvaluatorLostException Lost(string reason, Exception? cause) =>
        new($"The session {Name} was lost: {reason.Trim()}", cause);
}
