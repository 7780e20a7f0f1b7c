namespace LatticeQmc.Cmdlets;

/// <summary>For double parameters, scalar or array: takes finite numbers, and never reads '0,5' as 5.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RealNumberAttribute : NumberAttribute
{
    protected override object Convert(object? value)
    {
        if (!NumberArgument.TryGetReal(value, out Wide number) || !number.IsFinite)
        {
            throw PipedRows.BindingError(
                $"{Argument.Describe(value)} is not a finite number. {NumberArgument.RealRemedy}");
        }

        double rounded = number.ToDouble();
        if (double.IsInfinity(rounded) || (rounded == 0 && !number.IsZero))
        {
            throw PipedRows.BindingError(
                $"{Argument.Describe(value)} is beyond the range of a double. Give a size from 1e-308 to 1e308.");
        }

        return rounded;
    }
}
