using System.Management.Automation;
using System.Runtime.ExceptionServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Evaluates a script in the runspace of the current thread. Any error in it stops it, even one that a script would run
/// past.
/// </summary>
internal sealed class ScriptRunner
{
    private readonly ScriptBlock _guard;
    private readonly ScriptBlock _script;
    private readonly ScriptBlock? _pipe;
    private readonly bool _isByName;
    private readonly Dictionary<string, object?> _variables;

    /// <summary>The script must be one that runs as it stands, given the variables.</summary>
    public ScriptRunner(
        ScriptBlock script,
        ScriptParameters parameters,
        IEnumerable<KeyValuePair<string, object?>> variables)
    {
        var source = new ScriptSource(script);
        var scope = ScriptScope.Of(script);

        // Outside a try, PowerShell reports 1/0 and goes on to return whatever comes next.
        _guard = scope.Bind("try { $args[0].Invoke() } catch { throw }");
        string? processBlock = ProcessBlock.From(source, parameters);
        ScriptBlock called = processBlock is null ? script : scope.Bind(source.Compile(processBlock));
        _isByName = parameters.AreByName;
        _script = _isByName ? scope.Bind(ScriptParameters.Caller) : called;
        _pipe = processBlock is null ? null : scope.Bind("& $__integrand");
        _variables =
            new(variables.Concat(Preferences)) { ["__integrand"] = called, ["__places"] = parameters.ToTable() };
    }

    /// <summary>What makes every error stop a script, a program's exit code included.</summary>
    public static Dictionary<string, object?> Preferences => new(StringComparer.OrdinalIgnoreCase)
    {
        ["ErrorActionPreference"] = ActionPreference.Stop,
        ["PSNativeCommandUseErrorActionPreference"] = true,
    };

    /// <summary>Runs work as the argument of a script, and throws what it threw, which PowerShell would wrap.</summary>
    public static void Through(Action<Action> script, Action work)
    {
        ExceptionDispatchInfo? failure = null;
        script(() =>
        {
            try
            {
                work();
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        });
        failure?.Throw();
    }

    public void Evaluate(Assignment assignment) => Through(
        work => _guard.InvokeWithContext(null, [.. _variables.Select(pair => new PSVariable(pair.Key, pair.Value))], work),
        () => EvaluateGuarded(assignment));

    private void EvaluateGuarded(Assignment assignment)
    {
        try
        {
            if (_pipe is null)
            {
                Calls.Run(assignment, _isByName, point => _script.InvokeWithContext(null, [new("_", point)], [point]));
                return;
            }

            using SteppablePipeline pipeline = _pipe.GetSteppablePipeline();
            pipeline.Begin(expectInput: true);
            Calls.Run(assignment, _isByName, pipeline.Process);
            pipeline.End();
        }
        catch (FlowControlException)
        {
            throw ReturnedValues.Escaped(assignment.CallSize);
        }
        catch (Exception fault) when (fault is IContainsErrorRecord { ErrorRecord: var error } and not PipelineStoppedException)
        {
            throw IntegrandException.Failed(error.ToString(), fault, assignment.CallSize);
        }
    }
}
