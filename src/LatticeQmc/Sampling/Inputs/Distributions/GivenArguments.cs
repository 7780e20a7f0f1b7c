using static LatticeQmc.Distribution;

namespace LatticeQmc;

/// <summary>Matches the arguments that were given, by position, by name or in columns, to those of a kind.</summary>
internal sealed class GivenArguments(DistributionKind kind, DistributionText text)
{
    // A cut that leaves less than this was made in the wrong place, or in other units.
    private const double LeastMass = 1e-12;

    private readonly List<(string Name, double Value, bool IsColumn)> _given = [];
    private readonly HashSet<string> _used = [];

    // The arguments from which the required ones were worked out, if they were.
    private (string Name, double Value)[]? _derivedFrom;

    private string Remedy => $"Write {kind.Signature}, or a number for a fixed input.";

    /// <summary>The columns whose values had no part in the distribution that was built.</summary>
    public IEnumerable<string> UnusedColumns =>
        _given.Where(given => given.IsColumn && !_used.Contains(given.Name)).Select(given => given.Name);

    public void Add(string name, double value)
    {
        name = OwnName(name);
        if (Find(name) is not null)
        {
            throw text.Fault($"which gives its {name} twice", $"{Remedy}");
        }

        _given.Add((name, value, IsColumn: false));
    }

    /// <summary>Returns false if the text, or an earlier column, has another value for the argument.</summary>
    public bool TryAddColumn(string name, double value)
    {
        if (Find(OwnName(name)) is double earlier)
        {
            return earlier == value;
        }

        _given.Add((OwnName(name), value, IsColumn: true));
        return true;
    }

    /// <summary>The name of the kind's own argument, if this is another name for one.</summary>
    public string OwnName(string name) =>
        kind.Arguments.FirstOrDefault(argument => argument.IsNamed(name))?.Name ?? name;

    public Distribution Build(bool isByPosition)
    {
        double[] optional = [.. kind.Optional.Select(argument => Take(argument) ?? argument.Default!.Value)];
        double[] arguments = [.. Required(optional), .. optional];
        FormattableString? slip = isByPosition ? kind.Slip(arguments) : null;
        Distribution distribution = WithinLimits(Checked(kind, arguments), arguments);
        if (_given.Find(given => !given.IsColumn && !_used.Contains(given.Name)).Name is string spare)
        {
            throw text.Fault($"but its {spare} has no place beside the rest", $"Give {kind.Name} its {kind.Choices}.");
        }

        if (!double.IsFinite(distribution.Quantile(0)) || !double.IsFinite(distribution.Quantile(1)))
        {
            throw text.Fault(
                $"whose values can pass the largest double",
                slip ?? $"Check the arguments of {kind.Signature}, or use other units.");
        }

        if (slip is not null)
        {
            text.Warn($"whose arguments look like a slip. {slip}");
        }

        if (distribution.IsUnbounded && kind.Caution(arguments) is string caution)
        {
            text.Warn($"{caution}.");
        }

        return distribution;
    }

    private double? Find(string name) =>
        _given.Where(given => given.Name == name).Select(given => (double?)given.Value).FirstOrDefault();

    private string? NameGivenFor(KindArgument argument) =>
        _given.Find(given => argument.IsNamed(given.Name) || given.Name == OwnName(argument.Name)).Name;

    private double? Take(KindArgument argument)
    {
        if (NameGivenFor(argument) is not string name)
        {
            return null;
        }

        _used.Add(name);
        return Find(name);
    }

    /// <summary>The required arguments, from the first form that is complete.</summary>
    private double[] Required(double[] optional)
    {
        DistributionKind.Form own = new(kind.Required, values => values[..kind.Required.Length]);
        DistributionKind.Form? form = kind.Forms
            .Prepend(own)
            .Where(form => form.Arguments.All(argument => NameGivenFor(argument) is not null))
            .MinBy(form => form.Arguments.Count(IsInColumn));
        if (form is null)
        {
            return FromPercentiles() ?? throw Incomplete();
        }

        double[] values = [.. form.Arguments.Select(argument => Take(argument)!.Value)];
        CheckEach(form.Arguments, values);
        _derivedFrom = form == own ? null : [.. form.Arguments.Select(argument => argument.Name).Zip(values)];
        double[] required = form.ToRequired([.. values, .. optional]);
        bool isPossible = kind.Required
            .Zip(required, (argument, value) => double.IsFinite(value) && argument.Objection(value) is null)
            .All(holds => holds);
        string names = string.Join(" and ", form.Arguments.Select(argument => argument.Name));
        return isPossible
            ? required
            : throw text.Fault($"but no {kind.Name} has that {names}", $"Check them, or write {kind.Signature}.");

        bool IsInColumn(KindArgument argument) => _given.Find(given => given.Name == NameGivenFor(argument)).IsColumn;
    }

    private double[]? FromPercentiles()
    {
        if (kind.Percentiles is not { } line)
        {
            return null;
        }

        (string Name, double Value, double P)[] points =
        [
            .. from given in _given
               let p = line.MeanIsMedian && given.Name == "mean" ? 0.5 : ArgumentNames.ProbabilityOf(given.Name)
               where p > 0
               orderby p
               select (given.Name, given.Value, p.Value),
        ];
        if (points is not [var first, .., var last] || first.P == last.P)
        {
            return null;
        }

        _used.UnionWith([first.Name, last.Name]);
        _derivedFrom = [(first.Name, first.Value), (last.Name, last.Value)];
        double rise = line.Scale(last.Value) - line.Scale(first.Value);
        if (!(rise > 0) || !double.IsFinite(rise))
        {
            throw text.Fault(
                $"but no {kind.Name} has the {first.Name} {first.Value} and the {last.Name} {last.Value}",
                $"Give values that it can take, with the smaller one for {first.Name}.");
        }

        double slope = rise / (line.Standard(last.P) - line.Standard(first.P));
        return line.ToRequired(line.Scale(first.Value) - (slope * line.Standard(first.P)), slope);
    }

    private LatticeInputException Incomplete()
    {
        string had = _given.Count == 0 ? "no arguments" : string.Join(" and ", _given.Select(given => given.Name));
        return text.Fault(
            $"with {had}, but {kind.Name} needs its {kind.Choices}",
            $"Give them in columns of those names, or in brackets, as in {kind.Signature}.");
    }

    private void CheckEach(KindArgument[] arguments, double[] values)
    {
        foreach ((KindArgument argument, double value) in arguments.Zip(values))
        {
            if (!double.IsFinite(value) && !argument.MayBeInfinite)
            {
                throw text.NotANumber(argument.Name, Spell(value));
            }

            if (argument.Objection(value) is { } rule)
            {
                throw text.Fault($"but {rule}, and is {value}", $"{Remedy}");
            }
        }
    }

    private Distribution Checked(DistributionKind built, double[] arguments)
    {
        CheckEach(built.Arguments, arguments);
        if (built.Conditions.FirstOrDefault(condition => !condition.Holds(arguments)).Rule is string rule)
        {
            IEnumerable<string> values = built.Arguments.Zip(
                arguments,
                (argument, value) => $"{argument.Name} {Spell(value)}");
            throw text.Fault($"but {rule} ({string.Join(", ", values)})", $"{Remedy}");
        }

        int low = built.PositionOf("low");
        if (low >= 0 && !built.IsWhole && arguments[low] == arguments[built.PositionOf("high")])
        {
            return Fixed(arguments[low]);
        }

        return new(Spelling(built, arguments), built.Law(arguments)) { Kind = built.Name, IsWhole = built.IsWhole };
    }

    /// <summary>
    /// Derived arguments stay in the user's terms, since the last digit of a logarithm may differ between systems.
    /// </summary>
    private string Spelling(DistributionKind built, double[] arguments)
    {
        int required = built.Required.Length;
        (string Name, double Value)[] optional =
            [.. built.Optional.Select(argument => argument.Name).Zip(arguments[required..])];
        bool hasDefaults = built.Optional.Zip(optional).All(pair => pair.First.Default == pair.Second.Value);
        optional = built.OmitsDefaults && hasDefaults ? [] : optional;
        if (_derivedFrom is null)
        {
            return $"{built.Name}({string.Join(", ", arguments[..(required + optional.Length)].Select(Spell))})";
        }

        IEnumerable<string> named = _derivedFrom.Concat(optional).Select(each => $"{each.Name} = {Spell(each.Value)}");
        return $"{kind.Name}({string.Join(", ", named)})";
    }

    /// <summary>A low and a high that are not the kind's own arguments cut it.</summary>
    private Distribution WithinLimits(Distribution whole, double[] arguments)
    {
        if (kind.PositionOf("low") >= 0)
        {
            return whole;
        }

        double low = Take(KindArgument.Any("low")) ?? double.NegativeInfinity;
        double high = Take(KindArgument.Any("high")) ?? double.PositiveInfinity;
        if (low <= whole.Law.Low && high >= whole.Law.High)
        {
            return whole;
        }

        if (kind.WhenCut is { } cutKind)
        {
            return Checked(cutKind, [.. arguments, low, high]);
        }

        if (low == high && !kind.IsWhole && whole.Locate(low) is not null)
        {
            return Fixed(low);
        }

        if (!(whole.Law.MassWithin(low, high) >= LeastMass))
        {
            throw text.Fault(
                $"but less than {LeastMass} of it lies from its low, {low}, to its high, {high}",
                $"Check that the low is below the high, and that both are in the units of the input.");
        }

        string limits = $"low = {Spell(low)}, high = {Spell(high)}";
        return new($"{whole.Text[..^1]}, {limits})", whole.Law.Within(low, high)) { IsWhole = whole.IsWhole };
    }
}
