using System.Text.RegularExpressions;

namespace LatticeQmc.Cmdlets;

/// <summary>One input, as a row or an entry of -Variable gave it.</summary>
/// <param name="Group">Empty for an input in no group.</param>
internal sealed record InputEntry(string Name, Distribution Distribution, string Group = "");

/// <summary>Reads the rows of a table of inputs, whose arguments may stand in columns of their own.</summary>
/// <param name="defaultKind">The user's choice for rows that name no kind.</param>
internal sealed partial class InputTable(string? defaultKind, Action<string> warn)
{
    private const string Parameter = "Variable";
    private const int MostNamedInputs = 3;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly List<(string Column, string Input)> _unused = [];

    /// <summary>The ways in which tables say that a cell does not apply.</summary>
    public static bool IsBlank(object? cell) =>
        Argument.IsEmpty(cell) || (Argument.Unwrap(cell) is string text && Blank().IsMatch(text.Trim()));

    /// <param name="placeOf">The sentence that says where a row is.</param>
    public List<InputEntry> Read(InputColumns columns, IReadOnlyList<object?[]> rows, Func<int, string> placeOf)
    {
        CheckColumns(columns);
        List<InputEntry> entries = [];
        for (int at = 0; at < rows.Count; at++)
        {
            string name = InputGrid.Text(rows[at][columns.Name]);
            bool namesKind = columns.Kind >= 0 && !IsBlank(rows[at][columns.Kind]);
            if (at > 1 && at == rows.Count - 1 && !namesKind && Total().IsMatch(name))
            {
                warn($"The last row, {NumberText.Quote(name)}, is left out as a sum. To keep it, give it a kind.");
                continue;
            }

            try
            {
                object? group = columns.Group < 0 || IsBlank(rows[at][columns.Group]) ? "" : rows[at][columns.Group];
                entries.Add(new(name, ToDistribution(name, columns, rows[at]), InputGrid.Text(group)));
            }
            catch (LatticeInputException fault)
            {
                throw fault.WithPlace(placeOf(at));
            }
        }

        WarnOfUnusedColumns();
        return entries;
    }

    private static void CheckColumns(InputColumns columns)
    {
        if (columns.Name < 0 || !columns.DescribesInputs)
        {
            string found = NumberText.Quote(string.Join(", ", columns.Headers));
            throw new LatticeInputException(
                Parameter,
                $"the table has the columns {found}, and needs Name and Distribution.",
                $"In place of Distribution it may have arguments in columns, such as Low and High, or Mean and SD.");
        }
    }

    private Distribution ToDistribution(string name, InputColumns columns, object?[] row)
    {
        object? kind = columns.Kind < 0 || IsBlank(row[columns.Kind]) ? null : row[columns.Kind];
        object? value = columns.Value < 0 || IsBlank(row[columns.Value]) ? null : row[columns.Value];
        int[] positional = [.. columns.Positional.Where(at => !IsBlank(row[at]))];
        if (positional.Length > 0 && InputColumns.IsWord(kind ?? defaultKind))
        {
            IEnumerable<string> numbers = positional.Select(at => Distribution.Spell(Number(name, columns, row, at)));
            (kind, positional) = ($"{InputGrid.Text(kind ?? defaultKind)}({string.Join(", ", numbers)})", []);
        }

        (string Name, double Value, int At)[] given =
            [.. GivenArguments(name, columns, row, InputColumns.IsComplete(kind))];
        (string Name, double Value)[] arguments = [.. given.Select(argument => (argument.Name, argument.Value))];
        bool isConstant = kind is not null && Constant().IsMatch(InputGrid.Text(kind));
        object? cell = isConstant || kind is null ? Implied(name, arguments, value, isConstant) : kind;
        Distribution distribution = InputCell.ToDistribution(name, cell, arguments, warn, out string[] unused);
        bool IsItsValue(double number) => distribution.IsFixed && distribution.Quantile(0.5) == number;
        IEnumerable<int> used = given.Where(each => !unused.Contains(each.Name) || IsItsValue(each.Value))
            .Select(each => each.At);
        _unused.AddRange(columns.Arguments.Select(column => column.At)
            .Concat(columns.Lookalikes)
            .Concat(kind is null && !distribution.IsFixed && !ReferenceEquals(cell, value) ? columns.Amounts : [])
            .Concat(positional)
            .Except(used)
            .Where(at => !IsBlank(row[at]))
            .Select(at => (columns.Headers[at], name)));
        return distribution;
    }

    /// <summary>Words are passed over only where they cannot be a missing argument, as under Likelihood.</summary>
    private IEnumerable<(string, double, int)> GivenArguments(
        string input,
        InputColumns columns,
        object?[] row,
        bool isComplete)
    {
        Dictionary<string, int> seen = [];
        foreach ((int at, string name) in columns.Arguments.Where(column => !IsBlank(row[column.At])))
        {
            bool mayBeWords = name == "p" || (isComplete && name is not ("low" or "high"));
            if (mayBeWords && (seen.ContainsKey(name) || InputCell.Number(Parameter, row[at]) is null))
            {
                continue;
            }

            if (!seen.TryAdd(name, at))
            {
                string both =
                    $"{NumberText.Quote(columns.Headers[seen[name]])} and {NumberText.Quote(columns.Headers[at])}";
                throw new LatticeInputException(
                    Parameter,
                    $"the columns {both} both give the {name} of {NumberText.Quote(input)}.",
                    $"Keep one of them.");
            }

            yield return (name, Number(input, columns, row, at), at);
        }
    }

    private double Number(string input, InputColumns columns, object?[] row, int at)
    {
        string subject = $"{NumberText.Quote(columns.Headers[at])} of {NumberText.Quote(input)}";
        if (InputCell.Number(Parameter, row[at]) is not double number || double.IsNaN(number))
        {
            throw new LatticeInputException(
                Parameter,
                $"the {subject} is {Argument.Describe(row[at])}, which is not a number.",
                $"{NumberArgument.RealRemedy}");
        }

        InputCell.WarnOfSlip($"The {subject}", row[at], number, warn);
        return number;
    }

    /// <summary>What a row stands for when it names no kind, or says only that it is constant.</summary>
    private object? Implied(string name, (string Name, double Value)[] arguments, object? value, bool isConstant)
    {
        string[] names = [.. arguments.Select(argument => argument.Name).Order(StringComparer.Ordinal)];
        bool Has(params string[] wanted) => wanted.All(names.Contains);
        (string Name, double Value)[] middles = [.. arguments.Where(each => each.Name is "mode" or "mean" or "p50")];
        bool isOnePoint = arguments.All(argument => argument.Name is "low" or "high" or "mode" or "mean" or "p50")
            && arguments.DistinctBy(argument => argument.Value).Count() == 1
            && (middles.Length == arguments.Length || Has("low", "high"));
        if (value is not null && (isConstant || arguments.Length == 0))
        {
            return value;
        }

        if (isOnePoint || (isConstant && middles.Length == 1))
        {
            return isOnePoint ? arguments[0].Value : middles[0].Value;
        }

        bool isBareRange = Has("low", "high") && names.All(each => each is "low" or "high" or "p");
        bool takesRange = DistributionKinds.Named(defaultKind ?? "")?.Required is [{ Name: "low" }, { Name: "high" }];
        return isConstant ? throw NoKind(name, []) : names switch
        {
            ["p"] => "Bernoulli",
            _ when isBareRange && !takesRange => "Uniform",
            [_, ..] when defaultKind is not null => defaultKind,
            _ when Has("mean", "sd") && !Has("mode") => "Normal",
            _ => throw NoKind(name, names),
        };
    }

    private static LatticeInputException NoKind(string name, string[] arguments)
    {
        string shown = NumberText.Quote(name);
        if (arguments.Length == 0)
        {
            return new(
                Parameter,
                $"{shown} has neither a distribution nor a value.",
                $"Give it one, such as Normal(10, 2), or remove its row.");
        }

        if (arguments.Intersect(["low", "mode", "high"]).Count() == 3)
        {
            const string Choice = "Add -DefaultDistribution Pert or -DefaultDistribution Triangular";
            const string Difference = "PERT keeps closer to the most likely value";
            return new(
                Parameter,
                $"{shown} has three points and no kind, and PERT and triangular give different results.",
                $"{Choice}, or a Distribution column that says Pert or Triangular in each row. {Difference}.");
        }

        return new(
            Parameter,
            $"{shown} has only its {string.Join(" and ", arguments)}, which settles no distribution.",
            $"Fill in what is missing, or name the kind in a Distribution column or with -DefaultDistribution.");
    }

    private void WarnOfUnusedColumns()
    {
        foreach (IGrouping<string, string> column in _unused.GroupBy(cell => cell.Column, cell => cell.Input))
        {
            string inputs = string.Join(", ", column.Take(MostNamedInputs).Select(input => NumberText.Quote(input)))
                + (column.Count() > MostNamedInputs ? " and more" : "");
            string remedy = ArgumentNames.Of(column.Key) == "p"
                ? "For a risk that may not occur, add a Bernoulli input, and multiply by it in the model."
                : "Empty those cells, or rename the column. -Verbose shows how each input was read.";
            string header = NumberText.Quote(column.Key);
            warn($"The column {header} looks like an argument, and is not used for {inputs}. {remedy}");
        }
    }

    [GeneratedRegex(@"^([-\u2010-\u2015]+|n/?a|nan|null|none)$", AnyCase)]
    private static partial Regex Blank();

    [GeneratedRegex(@"^(grand )?(totals?|sum):?$", AnyCase)]
    private static partial Regex Total();

    [GeneratedRegex("^(const|constant|fixed|deterministic)$", AnyCase)]
    private static partial Regex Constant();
}
