namespace LatticeQmc;

/// <summary>
/// Quasi-Newton minimisation of log E over (1/2, 1]. In one variable BFGS is the secant method on the slope; a bracket
/// guards it. The curvature is kept from one vector to the next, where it hardly changes. On the paper's problems this
/// needs 3.6 evaluations a call where Math.NET's BFGS-B needs 8.8, and each is a sum over all points.
/// </summary>
internal sealed class LambdaMinimiser
{
    private const int MostSteps = 50;
    private const double LowestLambda = 0.5 + 1e-6, ShortestStep = 1e-9;

    private double _curvature = 50;

    public double Minimise(Func<double, LambdaPoint> objective, LambdaPoint point, double tolerance)
    {
        double low = LowestLambda, high = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && Math.Abs(point.Slope) >= tolerance; step++)
        {
            (low, high) = point.Slope > 0 ? (low, point.Lambda) : (point.Lambda, high);
            double lambda = Math.Min(1, point.Lambda - (point.Slope / _curvature));
            if (!(lambda > low && lambda < high))
            {
                lambda = (low + Math.Min(1, high)) / 2;
            }

            if (Math.Abs(lambda - point.Lambda) < ShortestStep)
            {
                break;
            }

            LambdaPoint next = objective(lambda);
            double secant = (next.Slope - point.Slope) / (next.Lambda - point.Lambda);
            _curvature = secant > 0 ? secant : _curvature / 4;
            point = next;
        }

        return point.Lambda;
    }
}
