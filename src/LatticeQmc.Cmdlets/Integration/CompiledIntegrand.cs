using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>A .NET method, which runs on every core unless told otherwise.</summary>
internal sealed class CompiledIntegrand : Integrand
{
    private readonly Delegate _given;
    private readonly Func<bool, Evaluator> _newEvaluator;

    private CompiledIntegrand(Delegate given, Func<bool, Evaluator> newEvaluator) =>
        (_given, _newEvaluator) = (given, newEvaluator);

    // The methods of a PowerShell class look compiled, but are script that belongs to the caller's runspace.
    private bool IsScript => _given.Method.DeclaringType?.IsScriptClass() == true;

    /// <summary>Null unless the method or delegate takes a point or a list of points.</summary>
    public static CompiledIntegrand? From(object method, ModelShape shape)
    {
        bool isBatched = shape.BatchSize is not null;
        CompiledIntegrand? ofPoint = OfNumber(method, shape) ?? OfAnything<double[]>(method);
        CompiledIntegrand? ofList = OfAnything<double[][]>(method);
        if (isBatched && ofList is null && ofPoint is not null)
        {
            throw new LatticeInputException(
                "BatchSize",
                $"the method takes one point, a double[].",
                $"Leave out -BatchSize, or give a method that takes a double[][] and returns a value for each point.");
        }

        if (!isBatched && ofPoint is null && ofList is not null)
        {
            throw new LatticeInputException(
                Parameter,
                $"the method takes a list of points, a double[][].",
                $"Give -BatchSize, the most points for one call.");
        }

        return isBatched ? ofList : ofPoint;
    }

    public override Fingerprint Describe() => MethodFingerprint.Of(_given);

    public override Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet)
    {
        int threads = IsScript ? 1 : throttleLimit ?? Environment.ProcessorCount;
        return [.. Enumerable.Range(0, threads).Select(_ => _newEvaluator(IsScript))];
    }

    public override Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet) =>
        throw new LatticeInputException(
            "Session",
            $"a delegate cannot be sent to another machine.",
            $"Load its type in each session (Invoke-Command with Add-Type), and give a script block that calls it.");

    private static CompiledIntegrand? OfNumber(object method, ModelShape shape)
    {
        if (As<Func<double[], double>>(method) is not { } function)
        {
            return null;
        }

        Evaluator NewEvaluator(bool isScript) => shape.Failures.Timeout is null
            ? new DelegateEvaluator(function, isScript)
            : new MethodEvaluator(point => function((double[])point), isScript);
        return new(method as Delegate ?? function, NewEvaluator);
    }

    private static CompiledIntegrand? OfAnything<TArgument>(object method)
    {
        if (As<Func<TArgument, object?>>(method) is not { } function)
        {
            return null;
        }

        object? Call(object argument) => function((TArgument)argument);
        return new(method as Delegate ?? function, isScript => new MethodEvaluator(Call, isScript));
    }

    private static T? As<T>(object method)
        where T : Delegate => method switch
        {
            T exact => exact,
            Delegate other =>
                Delegate.CreateDelegate(typeof(T), other, "Invoke", ignoreCase: false, throwOnBindFailure: false) as T,
            _ => LanguagePrimitives.TryConvertTo(method, out T bound) ? bound : null,
        };
}
