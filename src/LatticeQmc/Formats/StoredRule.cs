namespace LatticeQmc;

/// <summary>What a file holds, before -PointCount and -Dimension choose from it.</summary>
/// <param name="Source">The file.</param>
/// <param name="Rule">Not yet checked, since only a part of it may be wanted.</param>
/// <param name="IsExtensible">
/// True when the file says that the vector serves lower powers of two, even if not which.
/// </param>
internal sealed record StoredRule(Source Source, RuleDefinition Rule, bool IsExtensible = false)
{
    private const long Unstated = 0;

    public static StoredRule Given(
        Source source,
        long[] vector,
        long pointCount = Unstated,
        long? minimumPointCount = null) =>
        new(source, new(pointCount, vector, ConstructionMethod.Given) { MinimumPointCount = minimumPointCount });

    public RuleDefinition Choose(long? pointCount, int? dimension, Execution execution)
    {
        RuleDefinition rule = Prefix(dimension);
        if (pointCount is long wanted)
        {
            Limits.CheckPointCount(wanted);
            rule = rule.PointCount == Unstated
                ? WithPointCount(rule, wanted, execution)
                : Level(rule, wanted, execution);
        }

        return rule.PointCount == Unstated
            ? throw new LatticeInputException(
                "PointCount",
                $"{Source.Name} does not say how many points its vector is for.",
                $"Give -PointCount, from where the vector was published.")
            : Source.Blame(rule.Checked);
    }

    private RuleDefinition Prefix(int? dimension)
    {
        if (dimension is not int wanted)
        {
            return Rule.Dimension <= Limits.Dimension
                ? Rule
                : throw Source.PastLimit(
                    $"holds {Rule.Dimension} components, and the limit is {Limits.Dimension}.",
                    $"Give -Dimension to take the first ones.");
        }

        Limits.CheckDimension(wanted);
        FormattableString extension = $"New-LatticeRule -Dimension {wanted}";
        return wanted <= Rule.Dimension
            ? Rule.Prefix(wanted)
            : throw new LatticeInputException(
                "Dimension",
                $"{wanted} is more than the {Rule.Dimension} components of {Source.Name}.",
                $"Give at most {Rule.Dimension}, or pipe the rule to {extension} to extend it.");
    }

    private RuleDefinition WithPointCount(RuleDefinition rule, long pointCount, Execution execution)
    {
        // At a power of two, larger components are what a lower level of an embedded vector looks like.
        long largest = rule.Vector.Max();
        if (largest >= pointCount && !long.IsPow2(pointCount))
        {
            FormattableString verdict =
                $"so it was not built for {pointCount} points. The figures are true, but may be poor.";
            execution.Warn($"{Source.Name} holds the component {largest}, {verdict}");
        }

        return rule with { PointCount = pointCount };
    }

    private RuleDefinition Level(RuleDefinition rule, long pointCount, Execution execution)
    {
        if (rule.PointCount % pointCount != 0)
        {
            const string Anyway =
                "To use the vector at another size anyway, pass it to New-LatticeRule -GeneratingVector.";
            throw new LatticeInputException(
                "PointCount",
                $"{pointCount} is not a level of {Source.Name}, whose rule has {rule.PointCount} points.",
                $"Give {rule.PointCount} or a divisor of it. {Anyway}");
        }

        long smallest = rule.MinimumPointCount ?? (IsExtensible ? 2 : rule.PointCount);
        if (pointCount < smallest)
        {
            FormattableString caveat = $"The figures at {pointCount} are true, but may be poor.";
            execution.Warn(
                $"{Source.Name} does not say that its vector was built for fewer than {smallest} points. {caveat}");
        }

        return rule.Level(pointCount);
    }
}
