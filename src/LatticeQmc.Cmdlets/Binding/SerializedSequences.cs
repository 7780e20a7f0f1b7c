namespace LatticeQmc.Cmdlets;

/// <summary>
/// The weights and bounds of a serialised rule. What its properties show is what counts, so an edit takes effect;
/// where they are unedited, the carrier gives back the formulas and the terms that rounding lost.
/// </summary>
internal sealed class SerializedSequences(object record, SequenceCarrier? carrier)
{
    // Some serialisers keep 15 digits, and another platform may round a formula's last bit the other way.
    private const double Tolerance = 1e-13;

    public DerivativeBounds? Bounds() => SequenceArgument.ToBounds(
        Restore(nameof(LatticeRule.DerivativeBound), carrier?.Bounds?.Coordinate),
        Restore(nameof(LatticeRule.OrderBound), carrier?.Bounds?.Order));

    public Weights? Weights()
    {
        var pod = carrier?.Weights as PodWeights;
        return SequenceArgument.ToWeights(Restore(nameof(LatticeRule.Weight), pod?.Product), Restore(nameof(LatticeRule.OrderWeight), pod?.Order), Projections());
    }

    /// <summary>A direct rule only shows weights, which follow from its bounds. An edit of them could have no effect.</summary>
    public void RefuseEditedWeights(DerivativeBounds? bounds, int dimension)
    {
        PodWeights? derived = (carrier?.Bounds ?? bounds)?.AsWeights();
        (string, Sequence?)[] shown = [(nameof(LatticeRule.Weight), derived?.Product), (nameof(LatticeRule.OrderWeight), derived?.Order), (nameof(LatticeRule.ProjectionWeight), null)];
        foreach ((string name, Sequence? expected) in shown)
        {
            if (Argument.Property(record, name) is { } value && !(expected is not null && AllMatch(Items(value), expected.Take(carrier?.Dimension ?? dimension))))
            {
                throw new LatticeInputException("Rule", $"its {name} does not follow from its bounds, as a direct rule's must.", $"Edit only the bounds, or give -{name} to Measure-ErrorBound.");
            }
        }
    }

    private Sequence? Restore(string name, Sequence? carried)
    {
        bool isShown = Argument.TryGetProperty(record, name, out object? value);
        if (Argument.IsEmpty(value))
        {
            return isShown ? null : carried;
        }

        object?[] shown = Items(value);
        Wide[] exact = carried?.Take(carrier!.Dimension) ?? [];
        if (carried is not null && AllMatch(shown, exact))
        {
            return carried;
        }

        bool isList = Argument.AsList(value) is not null || (shown.Length > 1 && Array.TrueForAll(shown, item => AsDouble(item) >= 0));
        return SequenceArgument.FromData(name, isList ? shown.Select((item, at) => at < exact.Length && Matches(item, exact[at]) ? exact[at] : item) : value);
    }

    private ProjectionWeights? Projections()
    {
        var carried = carrier?.Weights as ProjectionWeights;
        if (!Argument.TryGetProperty(record, nameof(LatticeRule.ProjectionWeight), out object? value))
        {
            return carried;
        }

        Dictionary<string, Wide> exact = carried?.Projections.ToDictionary(projection => projection.Name, projection => projection.Weight) ?? [];
        return Argument.IsEmpty(value)
            ? null
            : ProjectionArgument.FromEntries(ProjectionArgument.Entries(value).Select(
                entry => exact.TryGetValue($"{entry.Set}", out Wide weight) && Matches(entry.Weight, weight) ? (entry.Set, weight) : entry));
    }

    private static object?[] Items(object? value) =>
        Argument.AsList(value) is { } items ? [.. items] : Argument.Unwrap(value) is string text ? [.. Argument.Words(text)] : [value];

    private static bool AllMatch(object?[] shown, Wide[] exact) => shown.Length == exact.Length && shown.Zip(exact, Matches).All(matches => matches);

    private static bool Matches(object? shown, Wide exact)
    {
        (double seen, double rounded) = (AsDouble(shown), exact.ToDouble());
        return seen == rounded || (double.IsFinite(rounded) && Math.Abs(seen - rounded) <= (Tolerance * rounded) + double.Epsilon);
    }

    // JSON and CSV hold an infinity as a word.
    private static double AsDouble(object? item) =>
        Argument.Unwrap(item) is "Infinity" ? double.PositiveInfinity : NumberArgument.TryGetReal(item, out Wide number) ? number.ToDouble() : double.NaN;
}
