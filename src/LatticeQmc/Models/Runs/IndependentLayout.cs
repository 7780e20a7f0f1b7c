namespace LatticeQmc;

/// <summary>
/// Rows that are independent, or that fall into independent groups such as the shifts of a rule. This is also safe
/// for Latin hypercubes and Sobol' points, whose errors are smaller than it says.
/// </summary>
/// <param name="groupOfRow">From 0, with none left out. Null when each row stands alone.</param>
internal sealed class IndependentLayout(int count, int[]? groupOfRow = null) : Layout
{
    private readonly int _groups = groupOfRow?.Max() + 1 ?? count;

    public override double Reach => StudentReach(_groups);

    public override Average Mean(double[] series)
    {
        (double mean, double deviation) = Moments.Of(series);
        if (groupOfRow is not null)
        {
            var shares = new double[_groups];
            for (int row = 0; row < series.Length; row++)
            {
                shares[groupOfRow[row]] += (series[row] - mean) / series.Length * _groups;
            }

            deviation = Moments.Of(shares).Deviation;
        }

        double spread = deviation / Math.Sqrt(Math.Max(_groups - 1, 1));
        return new(mean, double.Hypot(spread, WidestGap(series) / series.Length));
    }
}
