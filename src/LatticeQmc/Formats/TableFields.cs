namespace LatticeQmc;

/// <summary>Cuts the lines of a table into fields, and knows which columns hold data.</summary>
internal sealed class TableFields
{
    // Room for the empty columns and notes that a spreadsheet saves around a table.
    private const int MaximumFields = 64;

    private static readonly HashSet<string> IndexNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "index", "idx", "j", "i", "l", "ℓ", "order", "variable", "coordinate", "dimension", "dim",
    };

    private readonly bool[] _holdsData = new bool[MaximumFields + 1];
    private readonly bool _isIndexLast;

    /// <summary>
    /// Columns that are empty, or that hold only words under a header, are passed over. After a space a word may be a
    /// unit.
    /// </summary>
    public TableFields(TextLines lines, char separator, Execution execution)
    {
        Separator = separator;
        bool allowsNotes = separator != ' ' && lines.Header is not null;
        foreach (DataLine line in execution.Stoppable(lines.Data))
        {
            string[] fields = All(line.Text);
            for (int column = 0; column < fields.Length; column++)
            {
                _holdsData[column] |= fields[column] is [char first, ..] && !(allowsNotes && char.IsLetter(first));
            }
        }

        // Between spaces, a title such as 'second order' looks like a header, so there a first column that counts wins.
        _isIndexLast = _holdsData.Count(holds => holds) == 2
            && lines.Preamble.Any(NamesIndexLast)
            && !(separator == ' ' && FirstColumnCounts(lines));
    }

    /// <summary>A space stands for any white space.</summary>
    public char Separator { get; }

    /// <summary>
    /// The fields that hold data, with the index first wherever the header puts it, and no empty ones last.
    /// </summary>
    public string[] Data(string line)
    {
        string[] fields = InDataColumns(line);
        if (_isIndexLast && fields is [string value, string index])
        {
            fields = [index, value];
        }

        return fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)];
    }

    /// <summary>True if the line has a separator, even with nothing after it.</summary>
    public bool IsParted(string line) => line.EndsWith('\t') || All(line).Length > 1;

    private bool NamesIndexLast(string header) =>
        InDataColumns(header) is [string first, string second]
        && IndexNames.Contains(second)
        && !IndexNames.Contains(first);

    private bool FirstColumnCounts(TextLines lines) => lines.Data
        .Select(line => InDataColumns(line.Text).FirstOrDefault())
        .Select((first, at) => NumberText.TryParse(first, out Wide index) ? index.ToDouble() - at : -1)
        .Distinct()
        .ToArray() is [0 or 1];

    private string[] InDataColumns(string line) => [.. All(line).Where((_, column) => _holdsData[column])];

    /// <summary>The last field that there is room for holds the rest of the line.</summary>
    private string[] All(string line)
    {
        List<string> fields = [];
        bool quoted = false;
        for (int start = 0, at = 0; at <= line.Length; at++)
        {
            quoted ^= at < line.Length && line[at] == '"';
            if (at == line.Length || (!quoted && fields.Count < MaximumFields && IsSeparator(line[at])))
            {
                ReadOnlySpan<char> field = line.AsSpan(start..at).Trim();
                field = field is ['"', .. var inside, '"'] ? inside.Trim() : field;
                if (!field.IsEmpty || Separator != ' ')
                {
                    fields.Add(field.ToString());
                }

                start = at + 1;
            }
        }

        return [.. fields];
    }

    private bool IsSeparator(char character) =>
        Separator == ' ' ? char.IsWhiteSpace(character) : character == Separator;
}
