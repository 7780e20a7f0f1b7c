using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Reads a command's arguments from the rows of a table. PowerShell binds the columns that are named exactly, and
/// silently passes over the rest, so the whole row is read here. Make it before the first row arrives.
/// </summary>
internal sealed class ProblemTable(LatticeCmdlet command, PipedRows rows)
{
    private const string Rule = "Rule";

    // BoundParameters goes on to keep what earlier rows bound.
    private readonly Dictionary<string, object> _typed = new(command.MyInvocation.BoundParameters);

    private ParameterMetadata[]? _open;

    /// <summary>The parameters that a column may still give.</summary>
    public string[] Columns => Array.ConvertAll(Open, parameter => parameter.Name);

    private ParameterMetadata[] Open => _open ??= [.. command.MyInvocation.MyCommand.Parameters.Values.Where(IsOpen)];

    /// <summary>The arguments for what is in the pipeline now, or null for a row that has nothing to say.</summary>
    /// <param name="row">Null unless that is a row.</param>
    public Arguments? Read(PSObject? row)
    {
        Arguments? arguments = new(command);
        if (row is not null && !IsStoredRule(row, arguments))
        {
            arguments = WithCells(row, arguments);
        }

        if (arguments?[Rule] is not null && !_typed.ContainsKey(Rule))
        {
            // PowerShell binds a piped rule's properties by name as well, as if it were a row.
            return Without(arguments, Columns.Where(name => typeof(LatticeRule).GetProperty(name) is not null));
        }

        return arguments is not null && IsResult(row, arguments)
            ? Without(arguments, Columns.Where(name => name == nameof(LatticeBound.MaximumError)))
            : arguments;
    }

    private static Arguments Without(Arguments arguments, IEnumerable<string> parameters) =>
        parameters.Aggregate(arguments, (rest, parameter) => rest.With(parameter, null));

    /// <summary>
    /// A bound or an estimate may stand for its size. Its MaximumError is then a figure, and no request.
    /// </summary>
    private static bool IsResult(PSObject? row, Arguments arguments) =>
        arguments[nameof(LatticeBound.PointCount)] is object[] { Length: > 0 }
        && (row is null || Argument.TryGetProperty(row, nameof(LatticeBound.ErrorBound), out _));

    private static object? Convert(ParameterMetadata parameter, object? cell)
    {
        try
        {
            cell = parameter.ParameterType == typeof(string) && cell is string text ? text.Trim() : cell;
            foreach (var conversion in parameter.Attributes.OfType<ArgumentTransformationAttribute>())
            {
                cell = conversion.Transform(null, cell);
            }

            return LanguagePrimitives.ConvertTo(cell, parameter.ParameterType, CultureInfo.InvariantCulture);
        }
        catch (Exception fault) when (fault is ArgumentTransformationMetadataException or PSInvalidCastException)
        {
            throw fault.InnerException as LatticeInputException
                ?? new LatticeInputException(parameter.Name, $"{fault.Message}", $"Correct the cell.", fault);
        }
    }

    private bool IsOpen(ParameterMetadata parameter) =>
        parameter.ParameterSets.Values.Any(set => set.ValueFromPipelineByPropertyName)
        && !_typed.ContainsKey(parameter.Name);

    /// <summary>True for a row that -Rule takes. If the rule did not bind, this throws the reason.</summary>
    private bool IsStoredRule(PSObject row, Arguments arguments) =>
        command.MyInvocation.MyCommand.Parameters.ContainsKey(Rule)
        && SerializedRule.IsRule(row)
        && (arguments[Rule] ?? RuleArgumentAttribute.Read(row)) is not null;

    private Arguments? WithCells(PSObject row, Arguments arguments)
    {
        // A script block such as -Dimension { $_.s } has by now been replaced by its result.
        Dictionary<string, object> bound = command.MyInvocation.BoundParameters;
        bool isUsed = _typed.Any(typed => !ReferenceEquals(typed.Value, bound[typed.Key]));
        foreach (ParameterMetadata parameter in Open)
        {
            object? cell = null;
            if (parameter.Aliases.Prepend(parameter.Name).Any(name => Argument.TryGetProperty(row, name, out cell)))
            {
                arguments = arguments.With(parameter.Name, Convert(parameter, cell));
                isUsed = true;
            }
        }

        isUsed = isUsed || rows.RefuseHeader(
            $"none of the columns {Argument.Columns(row)} names a parameter that is still to be given.",
            $"Begin the table with a header such as PointCount,Dimension,DerivativeBound.");
        return isUsed ? arguments : null;
    }
}
