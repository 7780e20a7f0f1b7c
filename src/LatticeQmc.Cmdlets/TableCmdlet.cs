using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The parameter that takes a table's whole row. <see cref="ProblemTable"/> reads it.</summary>
public abstract class TableCmdlet : LatticeCmdlet
{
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

    private protected ProblemTable Table { get; private set; } = null!;

    /// <inheritdoc/>
    protected override void BeginProcessing() => Table = new(this, Rows);

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        Rows.EndBinding();
        base.Dispose(disposing);
    }
}
