namespace LatticeQmc.Cmdlets;

/// <summary>
/// The promise of a serialised rule. What its properties show is what counts, so an edit takes effect;
/// where they are unedited, the carrier gives back the formulas and the terms that rounding lost.
/// </summary>
internal sealed class SerializedSequences(object record, SequenceCarrier? carrier)
{
    // Some serialisers keep 15 digits, and another platform may round a formula's last bit the other way.
    private const double Tolerance = 1e-13;

    public Promise ToPromise(ConstructionMethod method, int dimension)
    {
        Promise space = Space(), carried = carrier?.Promise ?? Promise.None;
        bool isDirect = method == ConstructionMethod.Direct;
        Promise promise = PromiseSequence.Fill(
            space,
            part => isDirect && part.IsWeight ? null : Restore(part.Name, part.Of(carried), CarriedCount(part)),
            isDirect ? null : Projections());
        if (isDirect)
        {
            RefuseEditedWeights(carried.DerivativeBound is null ? promise : carried, dimension);
        }

        // Where none was given, a rule shows a sequence's default, which goes on following what it is made from.
        foreach (PromiseSequence part in PromiseSequence.All.Where(part => part.Default is not null))
        {
            Promise without = promise.With(part, null);
            promise = ShowsDefault(part, carrier?.Promise ?? without, dimension) ? without : promise;
        }

        return promise;
    }

    /// <summary>
    /// A property that is missing must not turn the rule into one of another space, so the carrier stands in.
    /// </summary>
    private Promise Space()
    {
        Promise? carried = carrier?.Promise;
        object? smoothness = Argument.Property(record, nameof(LatticeRule.Smoothness));
        Promise space = Promise.In(
            SerializedRule.Choice<FunctionSpace>(record, nameof(LatticeRule.Space)) ?? carried?.Kind,
            smoothness is null
                ? carried?.Smoothness
                : int.CreateSaturating(NumberArgument.ToWhole(nameof(LatticeRule.Smoothness), smoothness)),
            SerializedRule.Choice<PointTransform>(record, nameof(LatticeRule.Transform)));
        bool showsTransform = Argument.Property(record, nameof(LatticeRule.Transform)) is not null;
        return showsTransform ? space : space with { PrefersTent = carried?.PrefersTent == true && space.IsPlain };
    }

    private int CarriedCount(PromiseSequence part) =>
        carrier is null ? 0 : part.Count(carrier.Promise, carrier.Dimension);

    private bool ShowsDefault(PromiseSequence part, Promise stored, int dimension) =>
        part.Of(stored) is null && part.InForce(stored) is Sequence usual && Shows(part.Name, usual, dimension);

    /// <summary>
    /// A direct rule only shows weights, which follow from its bounds. An edit of them could have no effect.
    /// </summary>
    private void RefuseEditedWeights(Promise stored, int dimension)
    {
        PodWeights? derived = stored.Space.WeightBounds(stored)?.AsWeights();
        (string, Sequence?)[] shown =
        [
            (nameof(LatticeRule.Weight), derived?.Product),
            (nameof(LatticeRule.OrderWeight), derived?.Order),
            (nameof(LatticeRule.ProjectionWeight), null),
        ];
        foreach ((string name, Sequence? expected) in shown)
        {
            if (Argument.Property(record, name) is not null && (expected is null || !Shows(name, expected, dimension)))
            {
                throw new LatticeInputException(
                    "Rule",
                    $"its {name} does not follow from its bounds, as a direct rule's must.",
                    $"Edit only the bounds, or give -{name} to Measure-ErrorBound.");
            }
        }
    }

    private bool Shows(string name, Sequence expected, int dimension) =>
        Argument.Property(record, name) is { } value
            && AllMatch(Items(value), expected.Take(carrier?.Dimension ?? dimension));

    private Sequence? Restore(string name, Sequence? carried, int count)
    {
        bool isShown = Argument.TryGetProperty(record, name, out object? value);
        if (Argument.IsEmpty(value))
        {
            return isShown ? null : carried;
        }

        object?[] shown = Items(value);
        Wide[] exact = carried?.Take(count) ?? [];
        if (carried is not null && AllMatch(shown, exact))
        {
            return carried;
        }

        bool isList = Argument.AsList(value) is not null
            || (shown.Length > 1 && Array.TrueForAll(shown, item => AsDouble(item) >= 0));
        return SequenceArgument.FromData(
            name,
            isList
                ? shown.Select((item, at) => at < exact.Length && Matches(item, exact[at]) ? exact[at] : item)
                : value);
    }

    private ProjectionWeights? Projections()
    {
        var carried = carrier?.Promise.Weights as ProjectionWeights;
        if (!Argument.TryGetProperty(record, nameof(LatticeRule.ProjectionWeight), out object? value))
        {
            return carried;
        }

        Dictionary<string, Wide> exact =
            carried?.Projections.ToDictionary(projection => projection.Name, projection => projection.Weight) ?? [];
        return Argument.IsEmpty(value)
            ? null
            : ProjectionArgument.FromEntries(ProjectionArgument.Entries(value).Select(
                entry => exact.TryGetValue($"{entry.Set}", out Wide weight) && Matches(entry.Weight, weight)
                    ? (entry.Set, weight)
                    : entry));
    }

    private static object?[] Items(object? value) =>
        Argument.AsList(value) is { } items ? [.. items]
            : Argument.Unwrap(value) is string text ? [.. Argument.Words(text)]
            : [value];

    private static bool AllMatch(object?[] shown, Wide[] exact) =>
        shown.Length == exact.Length && shown.Zip(exact, Matches).All(matches => matches);

    private static bool Matches(object? shown, Wide exact)
    {
        (double seen, double rounded) = (AsDouble(shown), exact.ToDouble());
        return seen == rounded
            || (double.IsFinite(rounded) && Math.Abs(seen - rounded) <= (Tolerance * rounded) + double.Epsilon);
    }

    // JSON and CSV hold an infinity as a word.
    private static double AsDouble(object? item) =>
        Argument.Unwrap(item) is "Infinity" ? double.PositiveInfinity
            : NumberArgument.TryGetReal(item, out Wide number) ? number.ToDouble()
            : double.NaN;
}
