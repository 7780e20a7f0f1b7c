using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>The user's function, in one of the forms that -Integrand takes.</summary>
internal abstract class Integrand
{
    protected const string Parameter = "Integrand";

    public static Integrand From(object? value) => Argument.Unwrap(value) switch
    {
        ScriptBlock block => new ScriptIntegrand(block),
        FunctionInfo function => new ScriptIntegrand(function.ScriptBlock),
        ExternalScriptInfo file => new ScriptIntegrand(file.ScriptBlock),
        Delegate cast when ScriptInside(cast) is { } block => new ScriptIntegrand(block),
        Func<double[], double> compiled => new CompiledIntegrand(compiled),
        Delegate other when Delegate.CreateDelegate(typeof(Func<double[], double>), other, "Invoke", ignoreCase: false, throwOnBindFailure: false) is Func<double[], double> wrapped =>
            new CompiledIntegrand(wrapped, other),
        PSMethod method when LanguagePrimitives.TryConvertTo(method, out Func<double[], double> bound) => new CompiledIntegrand(bound),
        _ => throw new LatticeInputException(Parameter, $"{Argument.Describe(value)} is not a function of a point.", $"Give a script block such as {{ param($x) $x[0] * $x[1] }}, or a method or delegate that takes a double[] and returns a double, such as ([Model]::Price)."),
    };

    /// <summary>Texts that change when the function does, each under a name that its author will recognise.</summary>
    public abstract IReadOnlyDictionary<string, string> Describe();

    /// <summary>Warns if the function seems to be written for more dimensions. Compiled code fails by itself.</summary>
    public virtual void CheckDimension(int dimension, Execution execution)
    {
    }

    public abstract Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet);

    public abstract Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet);

    /// <summary>A script block that was cast to a delegate still needs a runspace, so it is treated as what it is.</summary>
    private static ScriptBlock? ScriptInside(Delegate cast) =>
        (cast.Target?.GetType().GetField("Constants")?.GetValue(cast.Target) as object[])?.OfType<ScriptBlock>().FirstOrDefault();
}
