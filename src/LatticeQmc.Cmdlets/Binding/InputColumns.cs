using System.Text.RegularExpressions;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Says which column of a table of inputs holds what. A position is -1 where there is no such column.
/// </summary>
internal sealed partial class InputColumns
{
    // Each list has the likeliest meaning first.
    private static readonly string[] NameHeaders =
    [
        "name", "names", "variablename", "inputname", "parametername", "variable", "input", "parameter", "param",
        "symbol", "factor", "task", "taskname", "activity", "risk", "riskname", "item", "label", "id",
    ];

    private static readonly string[] KindHeaders =
        ["distribution", "distributions", "dist", "dists", "distr", "distributiontype", "law", "pdf"];

    // These name a kind in some tables, and something else in others.
    private static readonly string[] LooseKindHeaders = ["kind", "type"];
    private static readonly string[] GroupHeaders = ["group", "groups", "groupname"];
    private static readonly string[] ValueHeaders = ["value", "constant", "fixed"];
    private static readonly string[] LooseArguments = ["low", "high", "mode", "mean", "sd"];

    private static readonly string[] AmountWords =
    [
        "value", "nominal", "base", "baseline", "default", "typical", "expected", "estimate", "central", "mid",
        "medium", "best", "worst", "impact", "consequence", "loss", "cost", "amount", "m",
    ];

    private readonly string[] _keys;

    /// <param name="rows">Their cells settle what a header leaves open.</param>
    public InputColumns(string[] headers, IReadOnlyList<object?[]> rows)
    {
        (Headers, _keys) = (headers, Array.ConvertAll(headers, Key));
        IEnumerable<int> all = Enumerable.Range(0, headers.Length);

        // P1 and P2 are the first and second arguments, and not percentiles.
        Positional = _keys.Contains("p1") && !_keys.Contains("p2")
            ? []
            : [.. all.Where(at => Numbered().IsMatch(_keys[at])).OrderBy(at => _keys[at][^1])];
        (Name, Kind, Group, Value) = (Find(NameHeaders), Find(KindHeaders), Find(GroupHeaders), Find(ValueHeaders));
        int[] open = [.. all.Except([Name, Kind, Group, Value, .. Positional])];
        if (Name < 0 && open is [0, ..] && rows.All(row => IsWord(row[0])))
        {
            (Name, open) = (0, open[1..]);
        }

        Kind = Kind >= 0 ? Kind : open.FirstOrDefault(at => HoldsKinds(at, rows), -1);
        open = [.. open.Where(at => at != Kind)];
        (int At, string Name)[] exact = Named(open, ArgumentNames.Of);
        open = [.. open.Except(exact.Select(column => column.At))];
        (int At, string Name)[] loose =
            [.. Named(open, LooseName).Where(column => rows.Any(row => IsNumber(row[column.At])))];

        // 'Min cost' is an argument, but 'Max seen' beside a full description is not surely one.
        bool takesLoose = exact.Length == 0 && !rows.Any(row => Kind >= 0 && IsComplete(row[Kind]));
        (Arguments, Lookalikes) = takesLoose ? (loose, []) : (exact, Array.ConvertAll(loose, column => column.At));
        Name = Name >= 0 ? Name : open.FirstOrDefault(at => rows.Any(row => IsWord(row[at])), -1);
        Amounts =
        [
            .. open.Except(loose.Select(column => column.At))
                .Append(Value)
                .Where(at => at >= 0 && NamesAmount(headers[at]) && rows.Any(row => IsNumber(row[at]))),
        ];
    }

    public string[] Headers { get; }

    public int Name { get; }

    public int Kind { get; }

    public int Group { get; }

    public int Value { get; }

    /// <summary>Columns such as Param1 and Param2, in order.</summary>
    public int[] Positional { get; }

    /// <summary>Each with its name in <see cref="ArgumentNames"/>.</summary>
    public (int At, string Name)[] Arguments { get; }

    /// <summary>Columns that resemble arguments, and are not taken for them.</summary>
    public int[] Lookalikes { get; }

    /// <summary>Columns such as Nominal or Impact, which a row that names no kind may have meant to be used.</summary>
    public int[] Amounts { get; }

    public bool DescribesInputs => Kind >= 0 || Value >= 0 || Arguments.Length > 0;

    public static bool IsKnown(string header)
    {
        string key = Key(header);
        return NameHeaders.Concat(KindHeaders).Concat(LooseKindHeaders).Concat(GroupHeaders).Concat(ValueHeaders)
            .Contains(key) || Numbered().IsMatch(key) || ArgumentNames.Of(header) is not null;
    }

    /// <summary>Text that is neither a number nor a distribution with its arguments.</summary>
    public static bool IsWord(object? cell) => !Argument.IsEmpty(cell) && Argument.Unwrap(cell) is string text
        && !IsNumber(cell) && !IsCall(text) && TextSlips.AsRange(text) is null;

    /// <summary>A cell that needs no arguments beside it.</summary>
    public static bool IsComplete(object? cell) => !Argument.IsEmpty(cell) && !IsWord(cell);

    private static bool IsCall(string text) => text.Contains('(', StringComparison.Ordinal) && NamesKind(text);

    private static bool IsNumber(object? cell) =>
        NumberArgument.TryGetReal(cell, out _)
        || (Argument.Unwrap(cell) is string text && DecimalMark.MayBeNumber(text));

    private static bool NamesKind(string text)
    {
        string name = text.Split('(')[0].Trim();
        return DistributionKinds.Named(name) is not null || ListedValues.ReaderFor(name) is not null;
    }

    private static bool NamesAmount(string header) => Word().Matches(header.Split('(', '[')[0])
        .Any(word => AmountWords.Contains(word.Value, StringComparer.OrdinalIgnoreCase));

    private static string Key(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static (int At, string Name)[] Named(int[] columns, Func<int, string?> nameOf) =>
        [.. from at in columns let name = nameOf(at) where name is not null select (at, name)];

    private (int At, string Name)[] Named(int[] columns, Func<string, string?> nameOf) =>
        Named(columns, at => nameOf(Headers[at]));

    /// <summary>The one argument among a header's words, or the one that it misspells.</summary>
    private static string? LooseName(string header)
    {
        string[] names =
        [
            .. Word().Matches(header)
                .Select(word => ArgumentNames.Of(word.Value))
                .OfType<string>()
                .Where(name => LooseArguments.Contains(name) || ArgumentNames.ProbabilityOf(name) is not null)
                .Distinct(),
        ];
        string[] spelt = ["minimum", "maximum", "mostlikely", "probability"];
        return names is [string only]
            ? only
            : spelt.Where(name => ColumnName.Resembles(header, name)).Select(ArgumentNames.Of).FirstOrDefault();
    }

    private int Find(string[] headers) =>
        headers.Select(header => Array.IndexOf(_keys, header)).FirstOrDefault(at => at >= 0, -1);

    /// <summary>A column of Y and N, or of names that happen to be T and U, holds no kinds.</summary>
    private bool HoldsKinds(int column, IReadOnlyList<object?[]> rows)
    {
        string[] cells = [.. rows.Select(row => InputGrid.Text(row[column])).Where(cell => cell.Length > 0)];
        bool isHeaded = LooseKindHeaders.Contains(_keys[column]);
        return cells.Any(cell => (isHeaded || cell.Length > 2) && NamesKind(cell))
            && (isHeaded || (column > 0 && cells.All(cell => NamesKind(cell) || IsNumber(cell))));
    }

    [GeneratedRegex("^(p|par|param|parameter|arg|argument)[1-4]$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"[Pp][0-9]+|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
