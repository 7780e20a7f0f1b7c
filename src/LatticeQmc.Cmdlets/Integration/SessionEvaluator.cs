using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.InteropServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Runs a script in a remote session. The points are made here and sent as bytes, so the host needs nothing but
/// PowerShell, and sees the very same bits.
/// </summary>
internal sealed class SessionEvaluator(PSSession session, Hashtable plan, Cmdlet cmdlet) : ShellEvaluator(cmdlet)
{
    // Well under the 10 MB that a host may be set to accept in one object.
    private const int LargestMessageBytes = 2 << 20;

    private const string EvaluateBatch = """
        param([string] $Key, [byte[]] $Bytes, [int] $Dimension, [int] $Milliseconds)
        # From its first output on, the batch can be stopped.
        'begun'
        $integrand = Get-Variable -Name $Key -Scope Global -ValueOnly -ErrorAction Stop
        $values = [System.Collections.Generic.List[object]]::new()
        $reply = @{ Values = $values; Escaped = $true }
        $clock = [System.Diagnostics.Stopwatch]::StartNew()
        try {
            for ($at = 0; $at -lt $Bytes.Length -and ($at -eq 0 -or $clock.ElapsedMilliseconds -lt $Milliseconds); $at += 8 * $Dimension) {
                $point = [double[]]::new($Dimension)
                [System.Buffer]::BlockCopy($Bytes, $at, $point, 0, 8 * $Dimension)
                # The inner loop catches a stray break or continue, which would otherwise skip a point.
                $outputs = $null
                do { $outputs = $integrand.InvokeWithContext($null, [psvariable]::new('_', $point), (, $point)) } while ($false)
                if ($null -eq $outputs) { return }
                if ($outputs.Count -ne 1) { $reply.Outputs = $outputs.Count; return }
                $values.Add($outputs[0])
            }
            $reply.Escaped = $false
        }
        catch { $reply.Failure = "$($_.Exception.InnerException.ErrorRecord ?? $_)" }
        finally { $reply }
        """;

    private readonly string _key = $"LatticeQmc_{Guid.NewGuid():N}";
    private bool _isInstalled;

    public override TimeSpan BatchTime => TimeSpan.FromSeconds(1);

    public override void Evaluate(Assignment assignment)
    {
        if (!_isInstalled)
        {
            Send($"${{global:{_key}}} = & {{ {ScriptPlan.Install} }} $args[0]", [plan], assignment.Abandoned);
            _isInstalled = true;
        }

        object?[] arguments = [_key, Pack(assignment), assignment.Points.Dimension, (int)(2 * BatchTime.TotalMilliseconds)];
        IDictionary reply = Send(EvaluateBatch, arguments, assignment.Abandoned) as IDictionary ?? throw Lost("It sent no answer.", null);
        foreach (object? value in Argument.AsList(reply["Values"])!)
        {
            assignment.Add(IntegrandValue.Of(value));
        }

        if (reply["Escaped"] is true)
        {
            throw reply["Failure"] is string failure ? IntegrandException.Failed($"{failure} (in {session.Name} on {session.ComputerName})", null)
                : reply["Outputs"] is int count ? IntegrandValue.WrongCount(count)
                : IntegrandValue.Escaped();
        }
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

    private static byte[] Pack(Assignment assignment)
    {
        int dimension = assignment.Points.Dimension;
        var bytes = new byte[Math.Clamp(LargestMessageBytes / (dimension * sizeof(double)), 1, assignment.Count) * dimension * sizeof(double)];
        for (Span<double> rest = MemoryMarshal.Cast<byte, double>(bytes); !rest.IsEmpty; rest = rest[dimension..])
        {
            assignment.Points.Next(rest);
        }

        return bytes;
    }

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
        new($"The session {session.Name} on {session.ComputerName} was lost: {reason.Trim()}", cause);
}
