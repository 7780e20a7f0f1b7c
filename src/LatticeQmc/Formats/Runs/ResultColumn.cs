using System.Globalization;

namespace LatticeQmc;

/// <summary>One column of a table of results. A plain number costs 8 bytes; other cells keep their text.</summary>
internal sealed class ResultColumn(string name)
{
    private readonly List<double> _numbers = [];
    private readonly Dictionary<int, string> _texts = [];
    private readonly HashSet<string> _known = [];

    public string Name => name;

    public int Count => _numbers.Count;

    /// <summary>True if some number can only have a decimal point.</summary>
    public bool ShowsPoint { get; private set; }

    /// <summary>True if some number can only have a decimal comma.</summary>
    public bool ShowsComma { get; private set; }

    public void Add(double number) => _numbers.Add(number);

    /// <summary>Text such as 1,234 stays text until the whole table has shown its decimal mark.</summary>
    public void Add(string text)
    {
        text = text.Trim();
        bool isPoint = ResultCell.TryNumber(text, '.', out double withPoint);
        bool isComma = ResultCell.TryNumber(text, ',', out double withComma);
        if (isPoint != isComma || (isPoint && withPoint == withComma))
        {
            (ShowsPoint, ShowsComma) = (ShowsPoint || !isComma, ShowsComma || !isPoint);
            Add(isPoint ? withPoint : withComma);
            return;
        }

        if (text.Length > 0)
        {
            _known.Add(text);
            _known.TryGetValue(text, out string? shared);
            _texts[Count] = shared!;
        }

        Add(double.NaN);
    }

    /// <summary>The cell, unless it is a plain number or empty.</summary>
    public string? Word(int row) => _texts.GetValueOrDefault(row);

    /// <summary>NaN unless the cell is a plain number.</summary>
    public double Number(int row) => _numbers[row];

    public string Text(int row) =>
        Word(row) ?? (double.IsNaN(_numbers[row]) ? "" : _numbers[row].ToString("R", CultureInfo.InvariantCulture));
}
