namespace LatticeQmc;

/// <summary>
/// The goal's value for every candidate, over the levels included so far. Slot y of a level is slot y mod m of the level
/// below, so the table is carried up a level at a time, in the correlators' spare room.
/// </summary>
internal sealed unsafe class LevelTable(SearchPlan plan, LevelGoal goal)
{
    private PointGroup? _below;
    private double _margin;

    /// <summary>Starts the table at a level where just one component is allowed, up to its mirror image.</summary>
    public void AllowOnly(long component, long modulus)
    {
        _below = Array.Find(plan.Groups, group => group.Modulus == modulus && !group.IsConstant);
        if (_below is not null)
        {
            new Span<double>(_below.Correlator.Spare, _below.Shape.Elements).Fill(double.PositiveInfinity);
            _below.Correlator.Spare[_below.SlotOf(component)] = 0;
        }
    }

    /// <summary>Takes in the next level, whose ratio is offset + slope · score.</summary>
    public void Include(PointGroup level, double offset, double slope, double tieWidth)
    {
        double* table = level.Correlator.Spare, below = (_below ?? level).Correlator.Spare, scores = level.Correlator.Data;
        int period = (_below ?? level).Shape.Elements, piece = Math.Min(period, PointGroup.Piece);
        if (_below is null)
        {
            new Span<double>(table, period).Clear();
        }

        bool isSum = goal == LevelGoal.SumOfRatiosToBest;
        SearchPlan.ExecutionFor(level.Modulus, plan.Execution).For(level.Shape.Elements / piece, (index, _) =>
        {
            int start = index * piece;
            if (isSum)
            {
                plan.Routines.Span.AddLine(table + start, below + (start % period), scores + start, offset, slope, piece);
            }
            else
            {
                plan.Routines.Span.MaxWithLine(table + start, below + (start % period), scores + start, offset, slope, piece);
            }
        });
        double margin = (slope * tieWidth) + Math.ScaleB(Math.Abs(offset), -48);
        _margin = isSum ? _margin + margin : Math.Max(_margin, margin);
        _below = level;
    }

    /// <summary>Excludes every candidate that does not tie for the least value.</summary>
    public void KeepOnlyLeast(Scores scores)
    {
        if (_below is not null)
        {
            scores.KeepOnlyLeast(_below.Correlator.Spare, _margin);
        }
    }
}
