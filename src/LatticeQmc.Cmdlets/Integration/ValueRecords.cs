using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Reads records with a ShiftIndex, an Index and values, as numbers or as text. A record that still has its point's
/// Seed, Transform or InputKind is held to it: values under different shifts, transforms or inputs must not meet in one
/// mean.
/// </summary>
/// <param name="collector">Takes the values.</param>
/// <param name="valueColumns">The columns that hold them.</param>
/// <param name="transform">The one that the user named, if any.</param>
internal sealed class ValueRecords(
    ValueCollector collector,
    IReadOnlyList<string> valueColumns,
    PointTransform? transform)
{
    private const string Parameter = "InputObject";

    private readonly double[] _values = new double[valueColumns.Count];
    private long _row;
    private bool _hasSeedField;
    private bool _hasUnmarked;

    public string[] Columns { get; } =
        ["ShiftIndex", "Index", "Seed", "Transform", InputsMark.Column, .. valueColumns];

    public long? Seed { get; private set; }

    public PointTransform? Transform { get; private set; } = transform;

    /// <summary>True when the records have a Seed and it is empty, as after -NoShift or -Shift.</summary>
    public bool ShowFixedShifts => _hasSeedField && Seed is null;

    /// <summary>The row counts from 1, and serves only the messages.</summary>
    public void Add(PSObject? record, long row)
    {
        _row = row;
        long shiftIndex = Whole("ShiftIndex", Required(record, "ShiftIndex"));
        long index = Whole("Index", Required(record, "Index"));
        for (int output = 0; output < _values.Length; output++)
        {
            object? value = Required(record, valueColumns[output]);
            if (!IntegrandValue.TryRead(value, out _values[output]))
            {
                FormattableString place = $"ShiftIndex {shiftIndex} Index {index}";
                throw new LatticeInputException(
                    Parameter,
                    $"the {valueColumns[output]} at {place} is {Argument.Describe(value)}.",
                    $"{NumberArgument.RealRemedy}");
            }
        }

        if (Argument.TryGetProperty(record!, "Seed", out object? seed))
        {
            NoteSeed(Argument.IsEmpty(seed) ? null : Whole("Seed", seed));
        }

        if (Argument.Property(record!, "Transform") is object name)
        {
            NoteTransform(name);
        }

        NoteMark(Argument.Property(record!, InputsMark.Column));
        collector.Add(row, shiftIndex, index, _values);
    }

    private long Whole(string name, object? value) => NumberArgument.TryGetWhole(value, out long number)
        ? number
        : throw new LatticeInputException(
            Parameter,
            $"the {name} of record {_row} is {Argument.Describe(value)}.",
            $"Keep it the whole number that the point had.");

    private object? Required(PSObject? record, string name)
    {
        if (record is not null && Argument.TryGetProperty(record, name, out object? value))
        {
            return value;
        }

        string hint = valueColumns.Contains(name)
            ? "-Property names the columns of values."
            : "For a CSV file, check its header.";
        throw new LatticeInputException(
            Parameter,
            $"record {_row} has no {name}.",
            $"Each record needs ShiftIndex, Index and {string.Join(", ", valueColumns)}. {hint}");
    }

    private void NoteSeed(long? seed)
    {
        if (_hasSeedField && seed != Seed)
        {
            const string Verdict = "so they are not of the same shifts";
            throw new LatticeInputException(
                Parameter,
                $"record {_row} has the Seed '{seed}', and earlier ones have '{Seed}', {Verdict}.",
                $"Make every part with the same -Seed.");
        }

        (_hasSeedField, Seed) = (true, seed);
    }

    /// <summary>Under infinite limits, the mark also has the weight of its point's values.</summary>
    private void NoteMark(object? text)
    {
        InputsMark? mark = text is null ? null : InputsMark.Read(InputGrid.Text(text));
        if (text is not null && mark is null)
        {
            throw new LatticeInputException(
                Parameter,
                $"record {_row} has the {InputsMark.Column} {Argument.Describe(text)}.",
                $"Keep it as the point had it.");
        }

        if (mark is { Kind: InputKind.Infinite })
        {
            Array.ConvertAll(_values, value => value * mark.Factor).CopyTo(_values, 0);
            mark = mark with { Factor = 1 };
        }

        // A part that lost the column does no harm, unless its values needed their weights.
        _hasUnmarked |= mark is null;
        collector.Mark ??= mark;
        bool lacksWeights = _hasUnmarked && collector.Mark?.Kind == InputKind.Infinite;
        if (lacksWeights || (mark is not null && mark != collector.Mark))
        {
            throw new LatticeInputException(
                Parameter,
                $"the {InputsMark.Column} of record {_row}, {Argument.Describe(text)}, is not that of earlier ones.",
                $"Export every part with the same inputs, and keep that column.");
        }
    }

    private void NoteTransform(object name)
    {
        if (!Choice.TryRead(name, out PointTransform named))
        {
            throw new LatticeInputException(
                Parameter,
                $"record {_row} has the Transform {Argument.Describe(name)}.",
                $"{Choice.Remedy<PointTransform>()}");
        }

        if (Transform is not null && named != Transform)
        {
            throw new LatticeInputException(
                Parameter,
                $"record {_row} has the Transform '{named}', and '{Transform}' is expected.",
                $"Use one transform for all points, and give the same to -Transform.");
        }

        Transform = named;
    }
}
