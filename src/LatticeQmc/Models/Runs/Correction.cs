namespace LatticeQmc;

/// <summary>
/// A surrogate g as a control variate for the mean of a quantity q(f): the mean of q(f) − β q(g) over the rows, plus
/// β times that of q(g) over the cube.
/// </summary>
internal sealed class Correction
{
    // A lattice's standard error overstates the error of a smooth function more than that of a fit's misses.
    private const double Caution = 1.25;

    // Each fold's fit depends on the other folds' values, which makes the misses look more independent than they are.
    private const double DisagreementWeight = 1.5;

    // The folds of one lattice alias the same terms. The gaps between the networks' means show only part of that.
    private const double AliasingWeight = 1.5;

    private readonly Layout _layout;
    private readonly double[] _series;
    private readonly double[] _fitted;
    private readonly Average _whole;
    private readonly double _missError;
    private readonly double _disagreement;
    private readonly double _aliasing;
    private readonly double _knownError;

    /// <param name="series">The quantity at each row.</param>
    public Correction(
        Layout layout,
        double[] series,
        Func<double, double> quantity,
        Surrogate surrogate,
        Execution execution)
    {
        (_layout, _series) = (layout, series);
        _fitted = Quantities.Of(quantity, surrogate.Predictions);
        _whole = surrogate.Mean(quantity, execution);

        // At the rows that the networks were fitted to, the misses are noise, which a lattice averages no faster.
        int trained = surrogate.Fit.Trained;
        double share = Math.Sqrt(trained) / series.Length;
        double miss = Moments.Of(Rows.Combination([series[..trained], _fitted[..trained]], [1, -1])).Deviation;

        // With many variables the folds of one lattice alias each other's terms, which adds a bias.
        _missError = share * miss * (1 + (2.0 * surrogate.Variables / trained));
        _disagreement = DisagreementWeight * share * surrogate.Disagreement(quantity, execution);
        _aliasing = 1 + (AliasingWeight * trained / series.Length);

        // The lattice's error on the surrogate is known, even in a direction that all its blocks share.
        double onSurrogate = Math.Abs(layout.Mean(_fitted).Value - _whole.Value);
        _knownError = onSurrogate - (2 * double.Hypot(_missError, _whole.StandardError));
    }

    /// <summary>β weighs the plain and the fully corrected mean by the inverses of their variances.</summary>
    public (Average Mean, double Control) Best(Average plain)
    {
        // The aliasing is left out of β, so that it widens the interval and moves no estimate.
        double ratio = Caution * With(1, aliasing: 1).StandardError / Math.Max(plain.StandardError, _knownError);
        double control = double.IsFinite(ratio) ? 1 / (1 + (ratio * ratio)) : 0;
        return (control > 0 ? With(control, _aliasing) : plain, control);
    }

    private Average With(double control, double aliasing)
    {
        Average rest = _layout.Mean(Rows.Combination([_series, _fitted], [1, -control]));
        double error = Math.Max(rest.StandardError, Math.Max(control * _missError, (1 - control) * _knownError));
        double fitError = double.Hypot(_disagreement, aliasing * _whole.StandardError);
        return new(rest.Value + (control * _whole.Value), double.Hypot(error, control * fitError));
    }
}
