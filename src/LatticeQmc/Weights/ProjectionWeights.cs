namespace LatticeQmc;

/// <summary>General weights as a sparse list. A set that is not listed has weight 0.</summary>
internal sealed record ProjectionWeights : Weights
{
    private const string Parameter = "ProjectionWeight";

    public ProjectionWeights(IEnumerable<Projection> projections)
    {
        // A fixed order makes sums, and so vectors and files, independent of a hashtable's order.
        Projections = [.. projections
            .Select(Checked)
            .OrderBy(
                projection => projection.Coordinates,
                Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))];
        if (Projections.Count == 0)
        {
            throw new LatticeInputException(
                Parameter,
                $"the table is empty.",
                $"List sets and their weights, as in @{{ '1' = 1; '1,2' = 0.5 }}.");
        }

        foreach ((Projection before, Projection after) in Projections.Zip(Projections.Skip(1)))
        {
            if (before.Coordinates.SequenceEqual(after.Coordinates))
            {
                throw new LatticeInputException(
                    Parameter,
                    $"the set '{after.Name}' is listed twice.",
                    $"Keep one of its weights.");
            }
        }
    }

    public IReadOnlyList<Projection> Projections { get; }

    public int LargestCoordinate => Projections.Max(projection => projection.Coordinates[^1]);

    public void CheckWithin(int dimension)
    {
        if (Projections.FirstOrDefault(projection => projection.Coordinates[^1] > dimension) is Projection outside)
        {
            throw new LatticeInputException(
                Parameter,
                $"the set '{outside.Name}' reaches past the {dimension} dimensions of the rule.",
                $"Leave the set out, or use a -Dimension of at least {LargestCoordinate}.");
        }
    }

    /// <summary>The sets of positive weight that lie within the first coordinates.</summary>
    public IEnumerable<Projection> Within(int dimension) =>
        Projections.Where(projection => projection.Coordinates[^1] <= dimension && !projection.Weight.IsZero);

    public override Recurrence ToRecurrence(int dimension, double negligible) =>
        ProjectionRecurrence.For(Within(dimension), dimension);

    public override Weights Raised(double power, Wide factor) => new ProjectionWeights(
        Projections.Select(projection =>
            projection with { Weight = projection.Weight.Pow(power) * factor.Pow(projection.Coordinates.Length) }));

    private static Projection Checked(Projection given)
    {
        int[] coordinates = [.. given.Coordinates.Distinct().Order()];
        if (coordinates.Length == 0 || coordinates.Length < given.Coordinates.Length || coordinates[0] < 1)
        {
            throw new LatticeInputException(
                Parameter,
                $"'{given.Name}' is not a set of coordinates.",
                $"Name each coordinate once, counting from 1, as in '1,2'.");
        }

        if (!given.Weight.IsFinite || given.Weight < Wide.Zero)
        {
            throw new LatticeInputException(
                Parameter,
                $"the weight of '{given.Name}' is {given.Weight}.",
                $"Every weight must be finite and not negative.");
        }

        return given with { Coordinates = coordinates };
    }
}
