using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Lets a serialised rule be cast to <see cref="LatticeRule"/>, also by the user's own functions. The type file names
/// it.
/// </summary>
public sealed class LatticeRuleConverter : PSTypeConverter
{
    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        SerializedRule.IsRule(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => SerializedRule.IsRule(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) =>
        SerializedRule.Rebind(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) =>
        SerializedRule.Rebind(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase) =>
        throw new NotSupportedException();
}
