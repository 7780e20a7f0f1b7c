namespace LatticeQmc.Cmdlets;

/// <summary>What one value of -Variable says: a number, the text of a distribution, or measured data.</summary>
internal static class InputCell
{
    private const string Parameter = "Variable";

    /// <summary>A number of any type, or a text that may also be a percentage or an infinity. Otherwise null.</summary>
    public static double? Number(string parameter, object? cell)
    {
        if (NumberArgument.TryGetReal(NumberArgument.WithPlainSign(parameter, cell), out Wide number))
        {
            return number.ToDouble();
        }

        return Argument.Unwrap(cell) is string text && DistributionText.TryReadNumber(text, out double value)
            ? value
            : null;
    }

    /// <param name="columns">The arguments that stand beside the cell in a table.</param>
    /// <param name="unused">The names of those that had no part in the distribution.</param>
    public static Distribution ToDistribution(
        string name,
        object? cell,
        IReadOnlyList<(string Name, double Value)> columns,
        Action<string> warn,
        out string[] unused)
    {
        unused = [.. columns.Select(column => column.Name)];
        if (Number(Parameter, cell) is double number && double.IsFinite(number))
        {
            WarnOfSlip($"The input {NumberText.Quote(name)}", cell, number, warn);
            return Distribution.Fixed(number);
        }

        if (Argument.AsList(cell) is { } data)
        {
            return Data(name, [.. data.Cast<object?>()], warn);
        }

        return Argument.Unwrap(cell) is string text
            ? new DistributionText(name, text, warn).Parse(columns, out unused)
            : throw new LatticeInputException(
                Parameter,
                $"{NumberText.Quote(name)} is {Argument.Describe(cell)}.",
                $"Give a distribution as text, such as 'Uniform(1, 5)', an array of data, or a finite number.");
    }

    /// <summary>'10-20' is a valid formula, and so it stays −10, but not in silence.</summary>
    public static void WarnOfSlip(string subject, object? cell, double number, Action<string> warn)
    {
        if (Argument.Unwrap(cell) is string text && TextSlips.Meant(text) is { } meant)
        {
            FormattableString reading = $"which is read as a formula, so it is the constant {number:G6}";
            warn(FormattableString.Invariant(
                $"{subject} is {NumberText.Quote(text)}, {reading}. {meant} For the constant, write its value."));
        }
    }

    private static Distribution Data(string name, object?[] cells, Action<string> warn)
    {
        string shown = NumberText.Quote(name);
        if (cells.Length == 0)
        {
            throw new LatticeInputException(Parameter, $"{shown} is an empty list.", $"Give it at least one number.");
        }

        double[] values = [.. cells.Select(Measurement)];
        if (values is [double low, double high] && low < high)
        {
            FormattableString others =
                $"For a range write 'Uniform({low}, {high})'; 'Data({low}, {high})' keeps the two";
            warn(FormattableString.Invariant(
                $"The input {shown} is a list of two numbers, so it takes only those two values. {others}."));
        }

        return ListedValues.Data(values);

        double Measurement(object? cell, int at) =>
            (Argument.Unwrap(cell) is not string text || DecimalMark.MayBeNumber(text))
            && Number(Parameter, cell) is double value
            && double.IsFinite(value)
                ? value
                : throw new LatticeInputException(
                    Parameter,
                    $"value {at + 1} of {shown} is {Argument.Describe(cell)}, which is not a finite number.",
                    $"Give measured data as numbers, with no gaps. For labels write 'Discrete(steel, wood)'.");
    }
}
