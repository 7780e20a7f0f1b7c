namespace LatticeQmc;

/// <summary>
/// The goal's value for every candidate, over the levels included so far. Slot y of a level is slot y mod m of the
/// level below, so the table is carried up a level at a time, in the correlators' spare room.
/// </summary>
internal sealed unsafe class LevelTable(SearchPlan plan, Scores scores, LevelGoal goal)
{
    private readonly List<Ratio> _ratios = [];
    private PointGroup? _below;
    private double _margin;
    private bool _changesNoRatio;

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

    /// <summary>Takes in the next level, whose ratio is (error + weight · G) / yardstick.</summary>
    public void Include(PointGroup level, Wide error, Wide weight, Wide yardstick)
    {
        (Wide gainOffset, Wide gainSlope) = scores.Line(level);
        var ratio = new Ratio(
            level,
            ((error + (weight * gainOffset)) / yardstick).ToDouble(),
            (weight * gainSlope / yardstick).ToDouble());
        _changesNoRatio |= !(ratio.Slope > 0 && double.IsFinite(ratio.Slope + ratio.Offset));
        if (_changesNoRatio)
        {
            return;
        }

        Combine(ratio);
        double margin = (ratio.Slope * scores.ResolutionOf(level).Tie) + Math.ScaleB(Math.Abs(ratio.Offset), -48);
        _margin = goal == LevelGoal.SumOfRatiosToBest ? _margin + margin : Math.Max(_margin, margin);
        _ratios.Add(ratio);
        _below = level;
    }

    /// <summary>
    /// Of the candidates that tie for the least value, the best for the largest level.
    /// Null if moving the yardsticks by the relative doubt might give another.
    /// </summary>
    public int? BestSlot(double doubt)
    {
        if (_below is null || _changesNoRatio)
        {
            return scores.BestSlot();
        }

        double gap = scores.KeepOnlyLeast(_below.Correlator.Spare, _margin);
        int slot = scores.BestSlot();
        double worst = _below.Correlator.Spare[slot], reach = 2 * doubt * worst;
        bool isSafe = gap > reach && _ratios.FindAll(ratio => ratio.At(slot) >= worst - reach).Count < 2;
        return doubt == 0 || isSafe ? slot : null;
    }

    private void Combine(Ratio ratio)
    {
        PointGroup level = ratio.Level;
        double* table = level.Correlator.Spare, below = (_below ?? level).Correlator.Spare;
        double* data = level.Correlator.Data;
        int period = (_below ?? level).Shape.Elements, piece = Math.Min(period, PointGroup.Piece);
        if (_below is null)
        {
            new Span<double>(table, period).Clear();
        }

        SearchPlan.ExecutionFor(level.Modulus, plan.Execution).For(level.Shape.Elements / piece, (index, _) =>
        {
            int start = index * piece;
            double* soFar = below + (start % period);
            if (goal == LevelGoal.SumOfRatiosToBest)
            {
                plan.Routines.Span.AddLine(table + start, soFar, data + start, ratio.Offset, ratio.Slope, piece);
            }
            else
            {
                plan.Routines.Span.MaxWithLine(table + start, soFar, data + start, ratio.Offset, ratio.Slope, piece);
            }
        });
    }

    private sealed record Ratio(PointGroup Level, double Offset, double Slope)
    {
        public double At(int topSlot) =>
            Math.FusedMultiplyAdd(Slope, Level.Correlator.Data[topSlot % Level.Shape.Elements], Offset);
    }
}
