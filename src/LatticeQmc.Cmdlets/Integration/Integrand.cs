using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>The user's function, in one of the forms that -Integrand takes.</summary>
internal abstract class Integrand
{
    public const string Parameter = "Integrand";

    public virtual bool IsPlainlyConstant => false;

    /// <summary>Refuses a function that does not fit the shape, and warns of a script's likely slips.</summary>
    public static Integrand From(object? value, ModelShape shape, Execution execution)
    {
        object? plain = Argument.Unwrap(value);
        if (ScriptOf(plain) is ScriptBlock block)
        {
            return new ScriptIntegrand(block, shape, execution);
        }

        const string Script = "a script block such as { param($x) $x[0] * $x[1] }";
        const string Method =
            "a method or delegate that takes a double[] and returns a double, such as ([Model]::Price)";
        Integrand? compiled = plain is Delegate or PSMethod ? CompiledIntegrand.From(plain, shape) : null;
        return compiled ?? throw new LatticeInputException(
            Parameter,
            $"{Argument.Describe(value)} is not a function of a point.",
            $"Give {Script}, or {Method}.");
    }

    /// <summary>Texts that change when the function does, each under a name that its author will recognise.</summary>
    public abstract Fingerprint Describe();

    public abstract Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet);

    public abstract Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet);

    private static ScriptBlock? ScriptOf(object? value) => value switch
    {
        ScriptBlock block => block,
        FunctionInfo function => function.ScriptBlock,
        ExternalScriptInfo file => file.ScriptBlock,

        // A script block that was cast to a delegate still needs a runspace, so it is treated as what it is.
        Delegate cast => ValueGraph.ScriptInside(cast),
        _ => null,
    };
}
