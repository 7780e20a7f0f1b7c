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

    private readonly string _key = $"LatticeQmc_{Guid.NewGuid():N}";
    private bool _isInstalled;

    public override TimeSpan BatchTime => TimeSpan.FromSeconds(1);

    private string Name => $"{session.Name} on {session.ComputerName}";

    public override void Evaluate(Assignment assignment)
    {
        if (!_isInstalled)
        {
            SetUp(assignment.Abandoned);
        }

        bool isOneCall = assignment.Shape.BatchSize is not null;
        int fitting = Math.Max(1, LargestMessageBytes / (assignment.Shape.Inputs.Count * sizeof(double)));
        int pointCount = (int)Math.Min(fitting, isOneCall ? assignment.CallSize : assignment.Left);
        double[][] rows = Calls.NextTable(assignment, pointCount, wantsColumns: isOneCall && parameters.AreByName);
        object?[] arguments = [_key, Pack(rows), rows[0].Length, isOneCall, (int)(2 * BatchTime.TotalMilliseconds)];
        Read(Ask(SessionScripts.Evaluate, arguments, assignment.Abandoned), assignment, isOneCall ? pointCount : 1);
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

    private void SetUp(CancellationToken abandoned)
    {
        // Once begun it is never stopped, or a stop just after its answer would leave the integrand on the host.
        abandoned.ThrowIfCancellationRequested();
        IDictionary reply = Ask(SessionScripts.SetUp, [_key, ScriptPlan.Install, plan, unset.Paths], CancellationToken.None);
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

    private void Read(IDictionary reply, Assignment assignment, int pointsInCall)
    {
        var values = new ReturnedValues(assignment, parameters.AreByName);
        foreach (object? call in Argument.AsList(reply["Calls"])!)
        {
            IList items = Argument.Unwrap(call) is string written
                ? (IList)Argument.Unwrap(PSSerializer.Deserialize(written))!
                : new[] { call };
            values.Add(items, pointsInCall);
        }

        if (reply["Escaped"] is true)
        {
            throw reply["Failure"] is string failure
                ? IntegrandException.Failed($"{failure} (in {Name})", null, pointsInCall)
                : ReturnedValues.Escaped(pointsInCall);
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
        catch (Exception fault) when (fault is SystemException or IContainsErrorRecord && !abandoned.IsCancellationRequested)
        {
            throw Lost(fault.Message, fault);
        }
    }

    private EvaluatorLostException Lost(string reason, Exception? cause) =>
        new($"The session {Name} was lost: {reason.Trim()}", cause);
}
