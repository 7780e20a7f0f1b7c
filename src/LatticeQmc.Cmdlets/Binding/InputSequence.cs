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

        if (NumberArgument.TryGetReal(NumberArgument.WithPlainSign(parameter, value), out Wide constant))
        {
            return new(parameter, null, _ => constant.ToDouble()) { IsConstant = true };
        }

        if (Argument.AsList(value) is { } items)
        {
            double[] values =
                [.. items.Cast<object?>().Select(item => NumberArgument.ToReal(parameter, NumberArgument.WithPlainSign(parameter, item)))];
            return new(parameter, values.Length, index => values[index - 1]);
        }

        Sequence sequence = SequenceArgument.ToSequence(cmdlet, parameter, value)!;
        return new(parameter, sequence.Length, index => sequence.SignedTerm(index).ToDouble());
    }

    /// <summary>A list of any other length is refused: it would move the values to other inputs.</summary>
    public double[] Take(int count, string what)
    {
        if (Length is int length && length != count)
        {
            throw new LatticeInputException(
                Parameter,
                $"it has {length} values for the {count} {what}.",
                $"Give {count} values, or one number for all.");
        }

        double[] values = [.. Enumerable.Range(1, count).Select(Term)];
        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        return bad < 0 ? values : throw new LatticeInputException(
            Parameter,
            $"the value at index {bad + 1} is {values[bad]}.",
            $"Give finite numbers. For an unbounded range, give -Variable a distribution such as 'Normal(0, 1)'.");
    }
}
