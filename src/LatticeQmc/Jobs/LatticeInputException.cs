namespace LatticeQmc;

/// <summary>Input that cannot be used. The message names the parameter, the value and the remedy.</summary>
public sealed class LatticeInputException : Exception
{
    internal LatticeInputException(
        string parameter,
        FormattableString problem,
        FormattableString remedy,
        Exception? cause = null)
        : base($"-{parameter}: {FormattableString.Invariant(problem)} {FormattableString.Invariant(remedy)}", cause)
    {
        Parameter = parameter;
        Problem = FormattableString.Invariant(problem);
        Remedy = FormattableString.Invariant(remedy);
    }

    private LatticeInputException(LatticeInputException fault, string place)
        : base($"{fault.Message} {place}", fault.InnerException) =>
        (Parameter, Problem, Remedy, IsPastLimit) = (fault.Parameter, fault.Problem, fault.Remedy, fault.IsPastLimit);

    /// <summary>The parameter at fault, without its dash.</summary>
    public string Parameter { get; }

    /// <summary>What to do about it.</summary>
    public string Remedy { get; }

    /// <summary>True when the input is well formed but past a stated limit or the memory available.</summary>
    public bool IsPastLimit { get; internal init; }

    /// <summary>The middle of the message: the value and what is wrong with it.</summary>
    internal string Problem { get; }

    /// <summary>The same fault, with a last sentence that says where in the input it is.</summary>
    internal LatticeInputException WithPlace(string place) => new(this, place);
}
