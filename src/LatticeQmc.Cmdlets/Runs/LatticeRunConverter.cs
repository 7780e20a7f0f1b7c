using System.Management.Automation;
using System.Runtime.CompilerServices;

namespace LatticeQmc.Cmdlets;

/// <summary>Rebuilds a <see cref="LatticeRun"/> from its serialised form. The type file names it.</summary>
public sealed class LatticeRunConverter : PSTypeConverter
{
    internal const string PipeIt = "Pipe the run to a question, as in $run | Measure-LatticeIntegral.";

    // A run that was read before the module was loaded stays serialised, and may be asked many questions.
    private static readonly ConditionalWeakTable<string, LatticeRun> Rebuilt = [];

    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => IsRun(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => IsRun(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) => Read(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) => Read(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) => throw new NotSupportedException();

    internal static bool IsRun(object? value) => Argument.Unwrap(value) is LatticeRun || StoredText(value) is not null;

    /// <summary>A run that is given by position reaches a parameter that is for something else.</summary>
    internal static void RefuseAsArgument(object? value)
    {
        if (IsRun(value))
        {
            throw new ArgumentTransformationMetadataException($"A run does not go here. {PipeIt}");
        }
    }

    internal static LatticeRun Read(object value) => Argument.Unwrap(value) as LatticeRun
        ?? Rebuilt.GetValue(StoredText(value)!, text => new(StoredRun.Read(text, PipedRows.Parameter)));

    private static string? StoredText(object? value) => value is PSObject record
        ? Argument.Unwrap(record.Properties[nameof(LatticeRun.StoredRun)]?.Value) as string
        : null;
}
