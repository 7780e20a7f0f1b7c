using System.Text;

namespace LatticeQmc;

/// <summary>One row of a table's file.</summary>
/// <param name="Line">The line on which it begins, from 1.</param>
/// <param name="Cells">Trimmed, and without their quotes. A comment has one, which is its text.</param>
internal sealed record TableRow(int Line, string[] Cells, bool IsComment = false)
{
    /// <summary>The cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>
/// Cuts a text into rows and cells. A cell in quotes may hold separators and line ends. So that Normal(10, 2) needs no
/// quotes, a separator between brackets after a word parts nothing either.
/// </summary>
/// <param name="separator">A space stands for any run of white space.</param>
internal sealed class TableRows(string text, char separator)
{
    // A bracket that is not closed this soon was never meant to be.
    private const int LongestBracket = 1 << 16;

    private int _at;
    private int _line = 1;

    /// <summary>The line of the first quote that was never closed, which is then taken as a plain character.</summary>
    public int? OpenQuoteLine { get; private set; }

    private bool IsAtLineEnd => _at == text.Length || text[_at] == '\n';

    /// <summary>The rows that hold anything. The text's lines must end in \n.</summary>
    public IEnumerable<TableRow> Read()
    {
        for (; _at < text.Length; _at++, _line++)
        {
            // How CSV writers mark a missing value in a single column, as against a blank row.
            bool isMissingValue = text.AsSpan(_at) is ['"', '"'] or ['"', '"', '\n', ..];
            TableRow row = NextRow();
            if (row.Width > 0 || isMissingValue)
            {
                yield return row;
            }

            if (_at == text.Length)
            {
                yield break;
            }
        }
    }

    private TableRow NextRow()
    {
        int line = _line;
        SkipSpaces();
        if (IsAtComment())
        {
            return new(line, [RestOfLine().Trim('#', '"', ' ', separator)], IsComment: true);
        }

        List<string> cells = [NextCell()];
        while (!IsAtLineEnd)
        {
            _at += separator == ' ' ? 0 : 1;
            SkipSpaces();
            if (separator == ' ' && (IsAtLineEnd || IsAtComment()))
            {
                RestOfLine();
                break;
            }

            cells.Add(NextCell());
        }

        return new(line, [.. cells]);
    }

    /// <summary>A # may also head a column of row numbers, or begin #1 or a spreadsheet's #N/A or #REF!.</summary>
    private bool IsAtComment()
    {
        ReadOnlySpan<char> rest = text.AsSpan(_at);
        rest = rest is ['"', '#', ' ', ..] ? rest[1..] : rest;
        if (rest is not ['#', .. var after])
        {
            return false;
        }

        int end = after.IndexOfAny('\n', separator);
        ReadOnlySpan<char> word = end < 0 ? after : after[..end];
        bool isCell =
            word is [>= '0' and <= '9', ..] or "N/A" or [>= 'A' and <= 'Z', .., >= '0' and <= 'Z', '!' or '?'];
        return !isCell && (separator == ' ' || !after.StartsWith([separator]));
    }

    private string NextCell()
    {
        string? quoted = !IsAtLineEnd && text[_at] == '"' ? Quoted() : null;
        int start = _at;
        while (!IsAtLineEnd && !IsSeparator(text[_at]))
        {
            bool opens = text[_at] == '(' && _at > start && char.IsLetter(text.AsSpan(start.._at).TrimEnd()[^1]);
            _at += opens ? BracketLength() : 1;
        }

        return (quoted + text[start.._at]).Trim();
    }

    private string? Quoted()
    {
        var cell = new StringBuilder();
        for (int at = _at + 1; at < text.Length; at++)
        {
            if (text[at] == '"' && (++at == text.Length || text[at] != '"'))
            {
                _line += text.AsSpan(_at..at).Count('\n');
                _at = at;
                return cell.ToString();
            }

            cell.Append(text[at]);
        }

        OpenQuoteLine ??= _line;
        return null;
    }

    /// <summary>To the closing bracket if that is on this line, and otherwise 1.</summary>
    private int BracketLength()
    {
        int end = Math.Min(text.Length, _at + LongestBracket);
        for (int at = _at, depth = 0; at < end && text[at] is not ('\n' or '\t'); at++)
        {
            depth += text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0)
            {
                return at + 1 - _at;
            }
        }

        return 1;
    }

    private string RestOfLine()
    {
        int start = _at, end = text.IndexOf('\n', _at);
        _at = end < 0 ? text.Length : end;
        return text[start.._at];
    }

    private void SkipSpaces()
    {
        while (!IsAtLineEnd && char.IsWhiteSpace(text[_at]) && (separator == ' ' || text[_at] != separator))
        {
            _at++;
        }
    }

    private bool IsSeparator(char character) =>
        separator == ' ' ? char.IsWhiteSpace(character) : character == separator;
}
