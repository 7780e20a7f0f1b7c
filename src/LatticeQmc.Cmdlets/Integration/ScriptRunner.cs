using System.Collections;
using System.Management.Automation;
using System.Runtime.ExceptionServices;

namespace LatticeQmc.Cmdlets;

/// <summary>Evaluates a script in the runspace of the current thread. Any error in it stops it, even one that a script would run past.</summary>
internal sealed class ScriptRunner
{
    private readonly ScriptBlock _guard;
    private readonly ScriptBlock _script;
    private readonly ScriptBlock? _pipe;
    private readonly Dictionary<string, object?> _variables;

    /// <summary>The script must be one that runs as it stands, given the variables.</summary>
    public ScriptRunner(ScriptBlock script, IEnumerable<KeyValuePair<string, object?>> variables)
    {
        var source = new ScriptSource(script);
        var scope = ScriptScope.Of(script);

        // Outside a try, PowerShell reports 1/0 and goes on to return whatever comes next.
        _guard = scope.Bind("try { $args[0].Invoke() } catch { throw }");
        string? processBlock = ProcessBlock.From(source);
        _script = processBlock is null ? script : scope.Bind(source.Compile(processBlock));
        _pipe = processBlock is null ? null : scope.Bind("& $__integrand");
        _variables = new(variables.Concat(Preferences)) { ["__integrand"] = _script };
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
        work => _guard.InvokeWithContext(null, [.. _variables.Select(variable => new PSVariable(variable.Key, variable.Value))], work),
        () => EvaluateGuarded(assignment));

    private static void Loop(Assignment assignment, Func<double[], IList> call)
    {
        do
        {
            assignment.Add(IntegrandValue.Of(call(assignment.Points.Next())));
        }
        while (assignment.WantsMore);
    }

    private void EvaluateGuarded(Assignment assignment)
    {
        try
        {
            if (_pipe is null)
            {
                Loop(assignment, point => _script.InvokeWithContext(null, [new("_", point)], [point]));
                return;
            }

            using SteppablePipeline pipeline = _pipe.GetSteppablePipeline();
            pipeline.Begin(expectInput: true);
            Loop(assignment, point => pipeline.Process((object)point));
            pipeline.End();
        }
        catch (FlowControlException)
        {
            throw IntegrandValue.Escaped();
        }
        catch (Exception fault) when (fault is IContainsErrorRecord { ErrorRecord: var error } and not PipelineStoppedException)
        {
            throw IntegrandException.Failed(error.ToString(), fault);
        }
    }
}
