using System.Management.Automation;
using System.Management.Automation.Host;
using System.Runtime.CompilerServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The default view of the module's objects. PowerShell's own table cuts its last column to fit the console,
/// so that 4.66e-04 may show as 4, and it shows columns that say nothing.
/// </summary>
public sealed class FittedTable
{
    private const int WidthWithoutConsole = 120;

    private static readonly ConditionalWeakTable<object, FittedTable> ByCommand = [];

    private readonly Dictionary<string, TableColumn[]> _columnsByType = [];
    private readonly PreviewColumns _preview = new();
    private readonly int _width;
    private TableLayout? _layout;

    private FittedTable(int width) => _width = width;

    /// <summary>For the format file: the item's line, under a new header if the last one does not serve it.</summary>
    public static string Show(PSObject item, EngineIntrinsics engine, string? headerStyle)
    {
        object command = ShellInternals.RunningCommand(engine) ?? new object();
        return ByCommand.GetValue(command, _ => new(LineWidth(engine))).Lines(item, headerStyle);
    }

    private static int LineWidth(EngineIntrinsics engine)
    {
        PSCmdlet? writer = ShellInternals.RunningCmdlets().FirstOrDefault(cmdlet =>
            cmdlet.GetType().Name is "OutStringCommand" or "OutFileCommand" or "OutHostCommand");
        if (writer is not null && writer.GetType().Name != "OutHostCommand")
        {
            return writer.MyInvocation.BoundParameters.GetValueOrDefault("Width") as int? ?? int.MaxValue;
        }

        // PowerShell leaves a console's last cell empty.
        try
        {
            return engine.Host.UI?.RawUI?.BufferSize.Width is int cells and > 1 ? cells - 1 : WidthWithoutConsole;
        }
        catch (HostException)
        {
            return WidthWithoutConsole;
        }
    }

    private string Lines(PSObject item, string? headerStyle)
    {
        TableColumn[] columns = item.TypeNames
            .Select(name => name.Replace("Deserialized.", "", StringComparison.Ordinal))
            .Select(name => name == PreviewColumns.TypeName ? _preview.Of(item) : Columns(name))
            .First(found => found.Length > 0);
        string[] cells = Array.ConvertAll(columns, column => column.Cell(item));
        var wanted = TableLayout.For(columns, cells, _width);
        if (_layout is not null && _layout.Serves(wanted, cells))
        {
            return _layout.Line(cells);
        }

        string gap = _layout is null ? "" : "\n";
        _layout = wanted;
        string reset = string.IsNullOrEmpty(headerStyle) ? "" : "\u001b[0m";
        IEnumerable<string> header = wanted.Header().Select(line => $"{headerStyle}{line}{reset}");
        return $"{gap}{string.Join('\n', header)}\n{wanted.Line(cells)}";
    }

    private TableColumn[] Columns(string type)
    {
        if (!_columnsByType.TryGetValue(type, out TableColumn[]? columns))
        {
            _columnsByType[type] = columns = TableColumn.Of(type);
        }

        return columns;
    }
}
