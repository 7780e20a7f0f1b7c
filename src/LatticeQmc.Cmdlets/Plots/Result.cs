using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A bound, an estimate or a sensitivity, read by its properties so that it may also come from a file or a job.
/// </summary>
internal sealed class Result
{
    private readonly object _record;

    private Result(object record, ResultKind kind) => (_record, Kind) = (record, kind);

    public ResultKind Kind { get; }

    public static Result Of(PSObject? item)
    {
        bool Has(params string[] names) =>
            item is not null && names.All(name => Argument.Property(item, name) is not null);
        if (Has(
            nameof(LatticeSensitivity.Variable),
            nameof(LatticeSensitivity.FirstOrder),
            nameof(LatticeSensitivity.Total)))
        {
            return new(item!, ResultKind.Sensitivity);
        }

        if (Has(nameof(LatticeEstimate.Estimate), nameof(LatticeEstimate.Evaluations)))
        {
            return new(item!, ResultKind.Estimate);
        }

        return Has(nameof(LatticeBound.PointCount), nameof(LatticeBound.Dimension), nameof(LatticeBound.Method))
            ? new(item!, ResultKind.Bound)
            : throw new LatticeInputException(
                PipedRows.Parameter,
                $"{Argument.Describe(item)} is not a rule, a bound, an estimate, a sensitivity or a run.",
                $"Give one with all its properties. Import-LatticeRule reads a rule from a file.");
    }

    /// <summary>The estimate at each level that led to this one, or else itself.</summary>
    public IEnumerable<Result> Levels() =>
        Argument.Unwrap(_record) is LatticeEstimate { History.Levels.Count: > 0 } estimate
            ? estimate.History.Levels.Select(level =>
                new Result(level with { Name = estimate.Name, Output = estimate.Output }, Kind))
            : [this];

    public string? Text(string property) =>
        Argument.Property(_record, property) is { } value
            ? Convert.ToString(Argument.Unwrap(value), CultureInfo.InvariantCulture)?.Trim()
            : null;

    /// <summary>JSON keeps an enum's number, and CSV its name.</summary>
    public string? Choice<T>(string property)
        where T : struct, Enum =>
        Cmdlets.Choice.TryRead(Argument.Property(_record, property), out T choice) ? choice.ToString() : Text(property);

    public double? Number(string property) => Argument.Property(_record, property) switch
    {
        null => null,
        object value when NumberArgument.TryGetReal(value, out Wide number) => number.ToDouble(),
        object value => throw Unusable(property, value),
    };

    public double Finite(string property) =>
        Number(property) is double value && double.IsFinite(value)
            ? value
            : throw Unusable(property, Argument.Property(_record, property));

    /// <summary>A number that has a place on a logarithmic axis of counts.</summary>
    public double Count(string property) =>
        Finite(property) is double count and >= 1 ? count : throw Unusable(property, Number(property));

    private static LatticeInputException Unusable(string property, object? value) => new(
        PipedRows.Parameter,
        $"the {property} {Argument.Describe(value)} cannot be drawn.",
        $"Keep it the number that it was.");
}
