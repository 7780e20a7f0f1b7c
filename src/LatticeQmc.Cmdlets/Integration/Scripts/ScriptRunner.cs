using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Evaluates a script in the runspace of the current thread. Any error in it stops it, even one that a script would run
/// past.
/// </summary>
internal sealed class ScriptRunner
{
    // Ctrl+C reaches a script a moment before it reaches the job.
    private static readonly TimeSpan LagOfStop = TimeSpan.FromMilliseconds(100);

    private readonly ScriptBlock _guard;
    private readonly ScriptBlock _script;
    private readonly ScriptBlock? _pipe;
    private readonly CallForm _form;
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
        _form = parameters.Form;
        _script = parameters.Caller is string caller ? scope.Bind(caller) : script;
        _pipe = processBlock is null ? null : scope.Bind("& $__pipe");
        _variables = new(variables.Concat(Preferences).Concat(parameters.CallerVariables(script)))
        {
            ["__pipe"] = processBlock is null ? null : scope.Bind(source.Compile(processBlock)),
        };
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

    /// <param name="assignment">The points.</param>
    /// <param name="onStuck">As <see cref="TimeLimit.OnStuck"/>.</param>
    public void Evaluate(Assignment assignment, Action? onStuck = null)
    {
        List<PSVariable> variables = [.. _variables.Select(pair => new PSVariable(pair.Key, pair.Value))];
        Through(work => _guard.InvokeWithContext(null, variables, work), () => EvaluateGuarded(assignment, onStuck));
    }

    private void EvaluateGuarded(Assignment assignment, Action? onStuck)
    {
        try
        {
            Run(assignment, onStuck);
        }
        catch (FlowControlException)
        {
            throw ReturnedValues.Escaped(assignment.CallSize);
        }
        catch (PipelineStoppedException stop)
        {
            if (assignment.Abandoned.WaitHandle.WaitOne(LagOfStop))
            {
                throw;
            }

            throw IntegrandException.Failed(stop.Message, stop, assignment.CallSize);
        }
        catch (Exception fault) when (fault is not IntegrandException)
        {
            string message = (fault as IContainsErrorRecord)?.ErrorRecord.ToString() ?? fault.Message;
            throw IntegrandException.Failed(message, fault, assignment.CallSize);
        }
    }

    private void Run(Assignment assignment, Action? onStuck)
    {
        var calls = new Calls(assignment, _form);
        if (assignment.Shape.Failures.Timeout is TimeSpan timeout)
        {
            Runspace runspace = Runspace.DefaultRunspace;
            var limit = new TimeLimit(timeout, () => ShellInternals.RunningPrograms(runspace)) { OnStuck = onStuck };
            calls.Run(point =>
            {
                IList? outputs = limit.CallScript(_script, point);
                return limit.HasExpired
                    ? throw calls.TimedOut(assignment.CallSize)
                    : outputs ?? throw new PipelineStoppedException();
            });
        }
        else if (_pipe is null)
        {
            calls.Run(point => _script.InvokeWithContext(null, [new("_", point)], [point]));
        }
        else
        {
            using SteppablePipeline pipeline = _pipe.GetSteppablePipeline();
            pipeline.Begin(expectInput: true);
            calls.Run(pipeline.Process);
            pipeline.End();
        }
    }
}
