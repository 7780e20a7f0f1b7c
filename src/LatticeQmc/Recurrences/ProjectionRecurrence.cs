namespace LatticeQmc;

/// <summary>
/// General weights. A row holds the product over the first coordinates of some listed sets, and is used again once no
/// set needs it. The last row collects the finished sets.
/// </summary>
internal sealed class ProjectionRecurrence : Recurrence
{
    private readonly RowTerm[][] _steps;

    private ProjectionRecurrence(RowTerm[][] steps, Wide[] outputs)
        : base([.. Enumerable.Repeat(Wide.One, steps.Length)], outputs) => _steps = steps;

    public override int SourceRows => Rows - 1;

    public override bool RowsOnlyGrow => false;

    public static ProjectionRecurrence For(IEnumerable<Projection> projections, int dimension)
    {
        ILookup<int, Prefix> byLastCoordinate = Prefixes(projections).ToLookup(prefix => prefix.Coordinate);
        var free = new Stack<int>();
        int rows = 1;
        for (int coordinate = 1; coordinate <= dimension; coordinate++)
        {
            foreach (Prefix prefix in byLastCoordinate[coordinate].Where(prefix => prefix.Longer.Count > 0))
            {
                prefix.Row = free.Count > 0 ? free.Pop() : rows++;
            }

            IEnumerable<Prefix> extended = byLastCoordinate[coordinate].Select(prefix => prefix.Shorter!);
            foreach (Prefix done in extended.Where(shorter => shorter.Row > 0 && shorter.LastUse == coordinate))
            {
                free.Push(done.Row);
            }
        }

        var outputs = new Wide[rows + 1];
        outputs[rows] = Wide.One;
        return new(
            [.. Enumerable.Range(1, dimension)
                .Select(coordinate => byLastCoordinate[coordinate].SelectMany(prefix => prefix.Terms(rows)).ToArray())],
            outputs);
    }

    public override ReadOnlySpan<RowTerm> Step(int j) => _steps[j];

    private static List<Prefix> Prefixes(IEnumerable<Projection> projections)
    {
        List<Prefix> all = [];
        var empty = new Prefix(null, 0);
        foreach (Projection projection in projections)
        {
            Prefix prefix = empty;
            foreach (int coordinate in projection.Coordinates)
            {
                prefix.LastUse = Math.Max(prefix.LastUse, coordinate);
                if (!prefix.Longer.TryGetValue(coordinate, out Prefix? longer))
                {
                    all.Add(prefix.Longer[coordinate] = longer = new(prefix, coordinate));
                }

                prefix = longer;
            }

            prefix.Weight = projection.Weight;
        }

        return all;
    }

    private sealed class Prefix(Prefix? shorter, int coordinate)
    {
        public Prefix? Shorter { get; } = shorter;

        public int Coordinate { get; } = coordinate;

        public Dictionary<int, Prefix> Longer { get; } = [];

        public Wide Weight { get; set; }

        public int LastUse { get; set; }

        public int Row { get; set; }

        public IEnumerable<RowTerm> Terms(int sumRow)
        {
            if (Longer.Count > 0)
            {
                yield return new(Row, Shorter!.Row, Wide.One, Restarts: true);
            }

            if (!Weight.IsZero)
            {
                yield return new(sumRow, Shorter!.Row, Weight);
            }
        }
    }
}
