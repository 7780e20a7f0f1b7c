using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Runs a script in a runspace of its own in this process, which is opened when the first batch arrives.
/// </summary>
internal sealed class RunspaceEvaluator(Hashtable plan, ScriptParameters parameters, Cmdlet cmdlet)
    : ShellEvaluator(cmdlet)
{
    private Runspace? _runspace;
    private ScriptBlock? _installed;
    private ScriptRunner? _runner;

    public override void Evaluate(Assignment assignment)
    {
        Runspace runspace = _runspace ?? Open(assignment.Abandoned);
        void Work(Action? onStuck) => ScriptRunner.Through(
            work => Run(runspace, "$args[0].Invoke()", [work], assignment.Abandoned),
            () => (_runner ??= new(_installed!, parameters, [])).Evaluate(assignment, onStuck));
        if (assignment.Shape.Failures.Timeout is null)
        {
            Work(onStuck: null);
        }
        else
        {
            SpareThread.Run(assignment, Work, onLeftBehind: () => (_runspace, _runner) = (null, null));
        }
    }

    public override void Close() => _runspace?.Dispose();

    private Runspace Open(CancellationToken abandoned)
    {
        _runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault2());
        _runspace.ThreadOptions = PSThreadOptions.ReuseThread;
        _runspace.Open();
        try
        {
            _installed = (ScriptBlock?)Run(_runspace, ScriptPlan.Install, [plan], abandoned);
            return _runspace;
        }
        catch (RuntimeException fault)
        {
            throw new LatticeInputException(
                "ThrottleLimit",
                $"the integrand could not be set up in another runspace: {fault.Message}",
                $"Leave out -ThrottleLimit to run it in this one.",
                fault);
        }
    }
}
