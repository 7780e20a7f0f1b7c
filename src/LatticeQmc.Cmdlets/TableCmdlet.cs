using System.Globalization;
using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A cmdlet whose parameters may be the columns of a table. PowerShell binds the columns that are named exactly,
/// and silently passes over the rest, so the whole row is taken as well.
/// </summary>
public abstract class TableCmdlet : LatticeCmdlet
{
    private Dictionary<string, object> _typed = [];
    private PSObject? _row;

    /// <summary>A row whose columns are named after parameters.</summary>
    [Parameter(ValueFromPipeline = true)]
    [RowArgument]
    public PSObject? InputObject
    {
        get => _row;
        set
        {
            // Here rather than in ProcessRecord, which never sees a row that has a cell PowerShell cannot convert.
            _row = value;
            if (value is not null)
            {
                Rows.Advance(value);
                Rows.BeginBinding();
            }
        }
    }

    /// <inheritdoc/>
    protected override void BeginProcessing() => _typed = new(MyInvocation.BoundParameters);

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        Rows.EndBinding();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Does the work of ProcessRecord with every column bound. Its errors say which row they are about.
    /// </summary>
    private protected void WithRow(Action work)
    {
        Rows.EndBinding();
        if (_row is null)
        {
            work();
            return;
        }

        ParameterMetadata[] open = [.. MyInvocation.MyCommand.Parameters.Values.Where(IsOpenToColumn)];
        object?[] before = Array.ConvertAll(open, parameter => Property(parameter.Name)!.GetValue(this));
        AttemptCurrentRow(Array.ConvertAll(open, parameter => parameter.Name), () =>
        {
            if (IsStoredRule(_row) || BindColumns(_row, open))
            {
                work();
            }
        });
        for (int i = 0; i < open.Length; i++)
        {
            Property(open[i].Name)!.SetValue(this, before[i]);
        }
    }

    private PropertyInfo? Property(string parameter) => GetType().GetProperty(parameter);

    // Not from BoundParameters as it is now, which keeps what earlier rows bound.
    private bool IsOpenToColumn(ParameterMetadata parameter) =>
        parameter.ParameterSets.Values.Any(set => set.ValueFromPipelineByPropertyName)
        && !_typed.ContainsKey(parameter.Name);

    /// <summary>True for a row that -Rule takes. If the rule did not bind, this throws the reason.</summary>
    private bool IsStoredRule(PSObject row) =>
        Property("Rule") is PropertyInfo rule
        && SerializedRule.IsRule(row)
        && (rule.GetValue(this) ?? RuleArgumentAttribute.Read(row)) is not null;

    /// <summary>False if the row has nothing to say.</summary>
    private bool BindColumns(PSObject row, ParameterMetadata[] open)
    {
        // A script block such as -Dimension { $_.s } has by now been replaced by its result.
        bool isUsed = _typed.Any(typed => !ReferenceEquals(typed.Value, MyInvocation.BoundParameters[typed.Key]));
        foreach (ParameterMetadata parameter in open)
        {
            object? cell = null;
            if (parameter.Aliases.Prepend(parameter.Name).Any(name => Argument.TryGetProperty(row, name, out cell)))
            {
                Property(parameter.Name)!.SetValue(this, Convert(parameter, cell));
                isUsed = true;
            }
        }

        return isUsed || Rows.RefuseHeader(
            $"none of the columns {Argument.Columns(row)} names a parameter that is still to be given.",
            $"Begin the table with a header such as PointCount,Dimension,DerivativeBound.");
    }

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
}
