using System.Globalization;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The columns of a preview: the inputs under their own names, which no format file can know.</summary>
internal sealed class PreviewColumns
{
    public const string TypeName = "LatticeQmc.LatticePoint#Preview";

    // A number such as -1.23457E-05.
    private const int Width = 12;

    private TableColumn[] _columns = [];

    /// <summary>The same array for as long as the names stay the same, so that they share one header.</summary>
    public TableColumn[] Of(PSObject point)
    {
        string[] names = [.. point.Properties.OfType<PSNoteProperty>().Select(input => input.Name)];
        if (!names.SequenceEqual(_columns.Select(column => column.Label)))
        {
            _columns = Array.ConvertAll(names, name =>
                new TableColumn(name, Math.Max(Width, name.Length), IsRightAligned: true, item => Shown(item, name)));
        }

        return _columns;
    }

    private static object Shown(PSObject point, string name) => point.Properties[name].Value switch
    {
        double number => number.ToString("G6", CultureInfo.InvariantCulture),
        var other => other,
    };
}
