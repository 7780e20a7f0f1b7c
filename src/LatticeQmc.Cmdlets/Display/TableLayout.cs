namespace LatticeQmc.Cmdlets;

/// <summary>Which columns are shown under one header, and how wide each is.</summary>
internal sealed class TableLayout
{
    private readonly TableColumn[] _columns;

    // 0 for a column that is left out.
    private readonly int[] _widths;

    private TableLayout(TableColumn[] columns) => (_columns, _widths) = (columns, new int[columns.Length]);

    /// <summary>
    /// First the columns that say something, in their order, until one does not fit. Then the empty ones,
    /// which a later row may fill. A list takes what is left.
    /// </summary>
    public static TableLayout For(TableColumn[] columns, string[] cells, int lineWidth)
    {
        var layout = new TableLayout(columns);
        int[] plain = [.. Enumerable.Range(0, columns.Length).Where(at => !columns[at].IsList)];
        IEnumerable<int> telling = plain.Where(at => columns[at].SaysSomething(cells[at]));
        IEnumerable<int> empty = plain.Where(at => cells[at].Length == 0 && !columns[at].IsOptional);
        int room = lineWidth;
        foreach (int at in telling.Concat(empty))
        {
            int width = Math.Max(columns[at].Width, cells[at].Length);
            if (width > room && room < lineWidth)
            {
                return layout;
            }

            layout._widths[at] = width;
            room -= width + 1;
        }

        if (columns[^1].IsList && room >= columns[^1].Label.Length)
        {
            layout._widths[^1] = room;
        }

        return layout;
    }

    /// <summary>True if this header has room for all that the row's own layout would tell.</summary>
    public bool Serves(TableLayout wanted, string[] cells)
    {
        bool Holds(int at) => _widths[at] > 0
            ? cells[at].Length <= _widths[at]
            : wanted._widths[at] == 0 || cells[at].Length == 0;

        return _columns == wanted._columns
            && Enumerable.Range(0, cells.Length).All(at => _columns[at].IsList || Holds(at));
    }

    public string[] Header() =>
    [
        Line(Array.ConvertAll(_columns, column => column.Label)),
        Line(Array.ConvertAll(_columns, column => new string('-', column.Label.Length))),
    ];

    public string Line(string[] cells)
    {
        IEnumerable<int> shown = Enumerable.Range(0, cells.Length).Where(at => _widths[at] > 0);
        return string.Join(' ', shown.Select(at => Fitted(cells[at], at))).TrimEnd();
    }

    private string Fitted(string cell, int at)
    {
        int width = _widths[at];
        if (!_columns[at].IsList)
        {
            return _columns[at].IsRightAligned ? cell.PadLeft(width) : cell.PadRight(width);
        }

        // A list ends after its last whole item.
        return cell.Length <= width ? cell : $"{cell[..(cell.LastIndexOf(' ', width - 2) + 1)]}…";
    }
}
