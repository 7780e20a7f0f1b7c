namespace LatticeQmc.Cmdlets;

/// <summary>
/// One number in what an integrand wrote: a number, a Boolean as 1 or 0, or a program's output as text.
/// </summary>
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
                bool isNumber = other is string text
                    ? NumberText.TryParseEitherMark(text, out Wide wide)
                    : NumberArgument.TryGetReal(other, out wide);
                number = wide.ToDouble();
                return isNumber;
        }
    }

    /// <summary>
    /// The numbers of a program's line, still as text. Spaces or semicolons part them, and then a comma within one is
    /// a decimal comma. Commas part them only where that gives the count that is wanted and nothing else parts any.
    /// </summary>
    public static string[] Split(string line, int wanted)
    {
        string[] cells = line.Split(',', StringSplitOptions.TrimEntries);
        if (cells.Length == wanted && cells.All(cell => Words(cell).Length <= 1))
        {
            return cells;
        }

        return Array.ConvertAll(Words(line), word => word.TrimEnd(','));
    }

    private static string[] Words(string text) => Argument.Words(text.Replace(';', ' '));
}
