using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Reads records with a ShiftIndex, an Index and a Value, as numbers or as text. A record that still has its point's
/// Seed or Transform is held to it: values under different shifts or transforms must not meet in one mean.
/// </summary>
internal sealed class ValueRecords(ValueCollector collector, PointTransform? transform)
{
    private const string Parameter = "InputObject";

    private long _count;
    private bool _hasSeedField;

    public long? Seed { get; private set; }

    public PointTransform? Transform { get; private set; } = transform;

    /// <summary>True when the records have a Seed and it is empty, as after -NoShift or -Shift.</summary>
    public bool ShowFixedShifts => _hasSeedField && Seed is null;

    public void Add(PSObject? record)
    {
        _count++;
        long shiftIndex = Whole("ShiftIndex", Required(record, "ShiftIndex"));
        long index = Whole("Index", Required(record, "Index"));
        object? value = Required(record, "Value");
        if (!IntegrandValue.TryRead(value, out double number))
        {
            throw new LatticeInputException(Parameter, $"the Value at ShiftIndex {shiftIndex} Index {index} is {Argument.Describe(value)}.", $"{NumberArgument.RealRemedy}");
        }

        if (Argument.TryGetProperty(record!, "Seed", out object? seed))
        {
            NoteSeed(Argument.IsEmpty(seed) ? null : Whole("Seed", seed));
        }

        if (Argument.TryGetProperty(record!, "Transform", out object? name) && !Argument.IsEmpty(name))
        {
            NoteTransform(name!);
        }

        collector.Add(shiftIndex, index, number);
    }

    private object? Required(PSObject? record, string name) => record is not null && Argument.TryGetProperty(record, name, out object? value)
        ? value
        : throw new LatticeInputException(Parameter, $"record {_count} has no {name}.", $"Each record needs a ShiftIndex, an Index and a Value. For a CSV file, check its header and Import-Csv's -Delimiter.");

    private long Whole(string name, object? value) => NumberArgument.TryGetWhole(value, out long number)
        ? number
        : throw new LatticeInputException(Parameter, $"the {name} of record {_count} is {Argument.Describe(value)}.", $"Keep it the whole number that the point had.");

    private void NoteSeed(long? seed)
    {
        if (_hasSeedField && seed != Seed)
        {
            throw new LatticeInputException(Parameter, $"record {_count} has the Seed '{seed}', and earlier ones have '{Seed}', so they are not of the same shifts.", $"Make every part with the same -Seed.");
        }

        (_hasSeedField, Seed) = (true, seed);
    }

    private void NoteTransform(object name)
    {
        if (!Enum.TryParse(name.ToString(), ignoreCase: true, out PointTransform named) || !Enum.IsDefined(named) || named != (Transform ?? named))
        {
            throw new LatticeInputException(Parameter, $"record {_count} has the Transform '{name}', and '{Transform ?? PointTransform.None}' is expected.", $"Use one transform for all points, and give the same to -Transform.");
        }

        Transform = named;
    }
}
