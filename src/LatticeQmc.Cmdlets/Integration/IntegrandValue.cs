using System.Collections;

namespace LatticeQmc.Cmdlets;

/// <summary>The number in what an integrand wrote: a number, a Boolean as 1 or 0, or a program's output as text.</summary>
internal static class IntegrandValue
{
    /// <summary>The number may be NaN or infinite.</summary>
    public static bool TryRead(object? value, out double number)
    {
        switch (Argument.Unwrap(value))
        {
            case double plain:
                number = plain;
                return true;
            case bool flag:
                number = flag ? 1 : 0;
                return true;
            case var other:
                // Text is never taken for a formula here: '3-1' is a damaged result, and not 2.
                bool isNumber = other is string text ? NumberText.TryParseEitherMark(text, out Wide wide) : NumberArgument.TryGetReal(other, out wide);
                number = wide.ToDouble();
                return isNumber;
        }
    }

    /// <summary>The one number among a script's outputs for a point.</summary>
    public static double Of(IList outputs) => outputs.Count switch
    {
        1 => Of(outputs[0]),
        int count => throw WrongCount(count),
    };

    public static double Of(object? output) =>
        TryRead(output, out double number) ? number : throw new IntegrandException($"returned {Argument.Describe(output)}, which is not a number,");

    public static IntegrandException WrongCount(int count) =>
        new(count == 0 ? "returned nothing" : FormattableString.Invariant($"returned {count} values (in PowerShell, every statement's output is returned)"));

    public static IntegrandException Escaped() => new("left through break, continue or exit");
}
