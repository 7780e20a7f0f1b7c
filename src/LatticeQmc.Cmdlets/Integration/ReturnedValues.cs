using System.Collections;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Reads what one call returned, in whichever form, as a value for each output at each of the call's points.
/// </summary>
/// <param name="assignment">Takes the values.</param>
/// <param name="gotColumns">True when a call of many points got a list for each variable.</param>
internal sealed class ReturnedValues(Assignment assignment, bool gotColumns)
{
    private const string NameThem = "If these are several outputs, name them with -Output, or return a record.";
    private const string OneForEachPoint = "With -BatchSize it must return one value for each point, in their order.";
    private const string KeepThemApart =
        "A comma keeps a point's array whole, as in , ($a, $b). A record of columns will do too.";

    private readonly OutputNames _outputs = assignment.Shape.Outputs;

    private Action<IList>? _addCallOfOne;

    public static IntegrandException Escaped(int pointCount) =>
        new("left through break, continue or exit") { PointsInCall = pointCount };

    /// <summary>The items are all that the call wrote to the pipeline.</summary>
    public void Add(IList items, int pointCount)
    {
        if (assignment.Shape.BatchSize is null)
        {
            AddOrFail(items, _addCallOfOne ??= AddCallOfOne);
        }
        else
        {
            AddCallOfMany(items, pointCount);
        }
    }

    private static List<object?>? ItemsOf(object? value) => Argument.AsList(value)?.Cast<object?>().ToList();

    /// <summary>The fields of a record that holds lists, as vectorised code returns it, or else null.</summary>
    private static (string Name, List<object?> Items)[]? ColumnsOf(object? value) =>
        ReturnedRecord.FieldsOf(value) is { } fields && fields.Any(field => Argument.AsList(field.Value) is not null)
            ? Array.ConvertAll(fields, field => (field.Name, ItemsOf(field.Value) ?? [field.Value]))
            : null;

    private static double NumberOf(object? value, string? output, string? remedy = null)
    {
        if (IntegrandValue.TryRead(value, out double number))
        {
            return number;
        }

        string whose = output is null ? "" : $" for {NumberText.Quote(output)}";
        string deed = $"returned {Argument.Describe(value)}{whose}, which is not a number,";
        throw new IntegrandException(deed) { Remedy = remedy };
    }

    /// <summary>Where the run may go on, a bad value costs its own point, and not those that came with it.</summary>
    private void AddOrFail<T>(T value, Action<T> add)
    {
        try
        {
            add(value);
        }
        catch (IntegrandException fault) when (assignment.Shape.Failures.GoesOn)
        {
            assignment.Fail(fault);
        }
    }

    private void AddCallOfOne(IList items)
    {
        if (items.Count == 1)
        {
            AddPoint(items[0]);
        }
        else if (items.Count == _outputs.Given?.Count)
        {
            AddNumbers(items);
        }
        else
        {
            throw WrongCount(items.Count, 1);
        }
    }

    private void AddCallOfMany(IList items, int pointCount)
    {
        if (items is [var single] && ColumnsOf(single) is { } columns)
        {
            AddColumns(columns, pointCount);
            return;
        }

        if (items is [var whole] && Argument.Unwrap(whole) is var plain)
        {
            // Compiled code returns one list, and a program's lines may come as one text.
            items = plain is string text
                ? text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                : (IList?)ItemsOf(plain) ?? items;
        }

        int width = _outputs.Given?.Count ?? 1;
        if (items.Count == pointCount)
        {
            foreach (object? item in items)
            {
                AddOrFail(item, AddPoint);
            }
        }
        else if (items.Count == (long)pointCount * width && !gotColumns)
        {
            // PowerShell unrolls each point's array into one stream. Code that got columns may as well mean columns.
            foreach (object?[] numbers in items.Cast<object?>().Chunk(width))
            {
                AddOrFail(numbers, values => AddNumbers(values));
            }
        }
        else
        {
            throw WrongCount(items.Count, pointCount);
        }
    }

    private void AddColumns((string Name, List<object?> Items)[] columns, int pointCount)
    {
        columns = Array.FindAll(columns, column => IsWanted(column.Name));
        if (Array.Find(columns, column => column.Items.Count != pointCount) is (string name, List<object?> items))
        {
            string deed = Invariant($"returned a column {NumberText.Quote(name)} of length {items.Count}");
            throw new IntegrandException(deed) { PointsInCall = pointCount, Remedy = OneForEachPoint };
        }

        for (int at = 0; at < pointCount; at++)
        {
            AddOrFail(Array.ConvertAll(columns, column => (column.Name, column.Items[at])), AddRecord);
        }

        bool IsWanted(string name) => _outputs.Given?.Contains(name, StringComparer.OrdinalIgnoreCase) ?? true;
    }

    private void AddPoint(object? value)
    {
        object? plain = Argument.Unwrap(value);
        if (plain is string line && _outputs.Given is { Count: > 1 } names)
        {
            AddNumbers(IntegrandValue.Split(line, names.Count), line);
        }
        else if (IntegrandValue.TryRead(plain, out double number))
        {
            assignment.Add(number);
        }
        else if (_outputs.Given is not null && ItemsOf(plain) is { } numbers)
        {
            AddNumbers(numbers);
        }
        else if (ReturnedRecord.FieldsOf(plain) is { Length: > 0 } fields)
        {
            AddRecord(fields);
        }
        else
        {
            bool holdsSeveral = plain is string text
                ? IntegrandValue.Split(text, 0).Length > 1
                : ItemsOf(plain) is not null;
            NumberOf(plain, null, holdsSeveral ? NameThem : null);
        }
    }

    private void AddNumbers(IList numbers, string? line = null)
    {
        IReadOnlyList<string> names = _outputs.Given!;
        if (numbers.Count != names.Count)
        {
            string returned = line is null ? Invariant($"{numbers.Count} values") : NumberText.Quote(line);
            throw new IntegrandException(Invariant($"returned {returned}, where -Output names {names.Count},"));
        }

        var values = new double[names.Count];
        for (int output = 0; output < values.Length; output++)
        {
            values[output] = NumberOf(numbers[output], names[output]);
        }

        assignment.Add(values);
    }

    /// <summary>With -Output the record may have further fields, and those need not be numbers.</summary>
    private void AddRecord((string Name, object? Value)[] fields)
    {
        string?[] FieldNames() => Array.ConvertAll(fields, field => field.Name);
        string? remedy = _outputs.Given is null
            ? "Return only numbers, or choose the fields to integrate with -Output."
            : null;
        if (_outputs.Names is null)
        {
            // A failed point must not name the outputs.
            Array.ForEach(fields, field => NumberOf(field.Value, field.Name, remedy));
        }

        IReadOnlyList<string?> names = _outputs.Names ?? _outputs.Settle(FieldNames());
        if (_outputs.Given is null && fields.Length != names.Count)
        {
            throw IntegrandException.OtherShape(FieldNames(), _outputs);
        }

        var values = new double[names.Count];
        for (int output = 0; output < values.Length; output++)
        {
            string? name = names[output];
            int at = output < fields.Length && fields[output].Name == name
                ? output
                : Array.FindIndex(fields, field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            values[output] = at >= 0
                ? NumberOf(fields[at].Value, name, remedy)
                : throw IntegrandException.OtherShape(FieldNames(), _outputs);
        }

        assignment.Add(values);
    }

    private IntegrandException WrongCount(int count, int pointCount)
    {
        string named = _outputs.Given is { } names ? Invariant($", where -Output names {names.Count},") : "";
        string values = count == 1 ? "value" : "values";
        string deed = count == 0
            ? "returned nothing"
            : Invariant($"returned {count} {values} (in PowerShell, every statement's output is returned){named}");
        string? remedy = (assignment.Shape.BatchSize, _outputs.Given) switch
        {
            (not null, { Count: > 1 }) => $"{OneForEachPoint} {KeepThemApart}",
            (not null, _) => OneForEachPoint,
            (null, null) when count > 1 => $"Send what is not its value to $null. {NameThem}",
            _ => null,
        };
        return new(deed) { PointsInCall = pointCount, Remedy = remedy };
    }
}
