namespace LatticeQmc;

/// <summary>Runs one correlation on all the groups of a search, and folds their results into each other.</summary>
internal sealed class GroupCorrelation
{
    private readonly SearchPlan _plan;
    private readonly List<(int Group, int Index)> _tiles = [], _transformRows = [];

    public GroupCorrelation(SearchPlan plan, long pointCount)
    {
        _plan = plan;
        Execution = SearchPlan.ExecutionFor(pointCount, plan.Execution);
        Groups = Array.FindAll(plan.Groups, group => group.Modulus <= pointCount);

        // Large items first, so that the threads finish together.
        for (int group = Groups.Length - 1; group >= 0; group--)
        {
            AddItems(_tiles, group, Groups[group].Correlator.Tiles);
            AddItems(_transformRows, group, Groups[group].Correlator.Rows);
        }
    }

    /// <summary>By rising modulus.</summary>
    public PointGroup[] Groups { get; }

    public Execution Execution { get; }

    /// <summary>Calls <c>work(group, tile)</c> for every tile of every group, in no set order.</summary>
    public void ForTiles(Action<int, int> work) =>
        Execution.For(_tiles.Count, (item, _) => work(_tiles[item].Group, _tiles[item].Index));

    /// <summary>Correlates a kernel with what <c>feed(group, tile)</c> writes to each correlator's data.</summary>
    public void Run(Kernel kernel, Action<int, int> feed)
    {
        Begin(new(kernel, Limb.Whole, 0), feed);
        Finish();
    }

    /// <summary>True if <see cref="Begin"/> would leave the data alone until it feeds each tile.</summary>
    public bool Holds(Spectrum spectrum) => Array.TrueForAll(Groups, group => group.Holds(spectrum));

    /// <summary>All of a correlation but the last passes over the tiles, and the folds.</summary>
    public void Begin(Spectrum spectrum, Action<int, int> feed)
    {
        foreach (PointGroup group in Groups)
        {
            group.UseKernel(spectrum, _plan, Execution);
        }

        ForTiles((group, tile) =>
        {
            feed(group, tile);
            Groups[group].Correlator.ForwardTile(tile);
        });
        Execution.For(_transformRows.Count, (item, _) =>
        {
            (int group, int row) = _transformRows[item];
            Groups[group].Correlator.ConvolveRow(row, Execution.Cancellation);
        });
    }

    /// <summary>
    /// Does what is left of a correlation, but where nothing is folded, it leaves the tiles of the last group.
    /// </summary>
    /// <returns>True if the caller must invert those, which it can do as it reads them.</returns>
    public bool FinishAllButLastTiles()
    {
        if (_plan.Folds.Count > 0 || Groups[^1].IsConstant)
        {
            Finish();
            return false;
        }

        // The other groups are constant, and have one tile each.
        Array.ForEach(Groups[..^1], group => group.Correlator.InverseTile(0));
        return true;
    }

    public void Finish()
    {
        ForTiles((group, tile) => Groups[group].Correlator.InverseTile(tile));
        foreach (GroupFold fold in _plan.Folds)
        {
            if (fold.Into.Modulus <= Groups[^1].Modulus)
            {
                Execution.For(fold.Into.Pieces, (piece, _) => fold.AddPiece(piece, _plan.Routines.Span));
            }
        }
    }

    private static void AddItems(List<(int, int)> items, int group, int count)
    {
        for (int index = 0; index < count; index++)
        {
            items.Add((group, index));
        }
    }
}
