namespace LatticeQmc.Cmdlets;

/// <summary>For int and long parameters, scalar or array: takes '2^20', 1e6 and 1MB, and refuses 2.5.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WholeNumberAttribute(long minimum = long.MinValue, long maximum = long.MaxValue) : NumberAttribute
{
    protected override object Convert(object? value)
    {
        if (!NumberArgument.TryGetWhole(value, out long number))
        {
            throw PipedRows.BindingError(
                $"{NumberArgument.WhyNotWhole(value)} {NumberArgument.WholeRemedy}");
        }

        if (number < minimum || number > maximum)
        {
            throw PipedRows.BindingError(
                FormattableString.Invariant(
                    $"{number} is out of range. Give a whole number from {minimum} to {maximum}."));
        }

        return number;
    }
}
