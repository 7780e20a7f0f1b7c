using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>A column of a table in the format file.</summary>
/// <param name="Width">The least width, or 0 for a list, which takes the rest of the line.</param>
internal sealed record TableColumn(string Label, int Width, bool IsRightAligned, Func<PSObject, object?> Read)
{
    private const int LongestText = 32;
    private const int ItemsShown = 4;

    // These columns appear only for a value other than the usual one.
    private static readonly Dictionary<string, string> UsualValues = new()
    {
        ["Name"] = "",
        ["Output"] = "",
        ["Above"] = "",
        ["Below"] = "",
        ["Failed"] = "0",
        ["MaximumError"] = "",
        ["Note"] = "",
        ["Unexplained"] = "",
        ["Space"] = nameof(FunctionSpace.Cube),
        ["Smoothness"] = "1",
        ["Transform"] = nameof(PointTransform.None),
    };

    public bool IsList => Width == 0;

    public bool IsOptional => UsualValues.ContainsKey(Label);

    /// <summary>The columns of the type's table, or none if it has no table.</summary>
    public static TableColumn[] Of(string type)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        TableControl? table = shell.AddCommand("Microsoft.PowerShell.Utility\\Get-FormatData")
            .AddParameter("TypeName", WildcardPattern.Escape(type))
            .Invoke<ExtendedTypeDefinition>()
            .SelectMany(definition => definition.FormatViewDefinition)
            .Select(view => view.Control)
            .OfType<TableControl>()
            .FirstOrDefault();
        return table is null ? [] : [.. table.Headers.Zip(table.Rows[0].Columns, Create)];
    }

    public bool SaysSomething(string cell) => cell.Length > 0 && cell != UsualValues.GetValueOrDefault(Label);

    public string Cell(PSObject item)
    {
        object? value = Read(item);
        if (Argument.AsList(value)?.Cast<object?>().Take(ItemsShown + 1).ToArray() is { } items)
        {
            string ending = items.Length > ItemsShown ? ", …" : "}";
            return $"{{{string.Join(", ", items.Take(ItemsShown).Select(Text))}{ending}";
        }

        string text = Text(value);
        return IsList || text.Length <= LongestText ? text : $"{text[..(LongestText - 1)]}…";
    }

    private static string Text(object? value)
    {
        string text = Convert.ToString(Argument.Unwrap(value), CultureInfo.InvariantCulture) ?? "";
        return string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private static TableColumn Create(TableControlColumnHeader header, TableControlColumn column)
    {
        DisplayEntry entry = column.DisplayEntry;
        ScriptBlock? script = entry.ValueType == DisplayEntryValueType.ScriptBlock
            ? ScriptBlock.Create(entry.Value)
            : null;
        object? Read(PSObject item) => script is null ? item.Properties[entry.Value]?.Value : Run(script, item);
        return new(header.Label, header.Width, header.Alignment == Alignment.Right, Read);
    }

    private static PSObject? Run(ScriptBlock script, PSObject item)
    {
        try
        {
            return script.InvokeWithContext(null, [new PSVariable("_", item)]).FirstOrDefault();
        }
        catch (RuntimeException fault) when (fault is not PipelineStoppedException)
        {
            // As in PowerShell's own table: an object that has lost a property shows an empty cell.
            return null;
        }
    }
}
