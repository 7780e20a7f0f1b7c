namespace LatticeQmc.Cmdlets;

/// <summary>A number for each input, of either sign: a limit of a box, or a mean.</summary>
/// <param name="Length">How many values were listed, or null when there is no end.</param>
/// <param name="Term">The value at an index from 1.</param>
internal sealed record InputSequence(string Parameter, int? Length, Func<int, double> Term)
{
    public bool IsConstant { get; private init; }

    public static InputSequence Read(LatticeCmdlet cmdlet, string parameter, object? value)
    {
        if (Argument.IsEmpty(value))
        {
            throw Argument.Missing(parameter, "a number, an array of numbers, or a formula in j");
        }

        if (Infinite(value) is not null || NumberArgument.TryGetReal(value, out _))
        {
            double constant = Number(parameter, value);
            return new(parameter, null, _ => constant) { IsConstant = true };
        }

        if (Argument.AsList(value) is { } items)
        {
            double[] values = [.. items.Cast<object?>().Select(item => Number(parameter, item))];
            return new(parameter, values.Length, index => values[index - 1]);
        }

        Sequence sequence = SequenceArgument.ToSequence(cmdlet, parameter, value)!;
        return new(parameter, sequence.Length, index => Fitting(parameter, sequence.SignedTerm(index)));
    }

    /// <summary>A list of any other length is refused: it would move the values to other inputs.</summary>
    public double[] Take(int count, string what, bool mayBeInfinite)
    {
        if (Length is int length && length != count)
        {
            throw new LatticeInputException(
                Parameter,
                $"it has {length} values for the {count} {what}.",
                $"Give {count} values, or one number for all.");
        }

        double[] values = [.. Enumerable.Range(1, count).Select(Term)];
        int bad = Array.FindIndex(values, value => mayBeInfinite ? double.IsNaN(value) : !double.IsFinite(value));
        return bad < 0 ? values : throw new LatticeInputException(
            Parameter,
            $"the value at index {bad + 1} is {values[bad]}.",
            $"Give {(mayBeInfinite ? "numbers, or 'inf' and '-inf' for a side with no end" : "finite numbers")}.");
    }

    private static double? Infinite(object? value) => Argument.Unwrap(value) switch
    {
        string word => DistributionText.InfiniteLimit(word),
        double number when double.IsInfinity(number) => number,
        float number when float.IsInfinity(number) => number,
        _ => null,
    };

    private static double Number(string parameter, object? value) =>
        Infinite(value)
        ?? Fitting(parameter, NumberArgument.ToReal(parameter, NumberArgument.WithPlainSign(parameter, value)));

    /// <summary>An infinity must be asked for: one that a formula overflows to is a slip.</summary>
    private static double Fitting(string parameter, Wide value) => double.IsInfinity(value.ToDouble())
        ? throw new LatticeInputException(parameter, $"a value is too large for a double.", $"Give a smaller one.")
        : value.ToDouble();
}
