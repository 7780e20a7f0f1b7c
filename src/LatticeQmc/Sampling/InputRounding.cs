namespace LatticeQmc;

/// <summary>
/// How far rounding can move each number that a function gets from where the rule means it, in the units of the
/// derivative bounds: sides of the unit cube, or standard deviations.
/// </summary>
internal sealed class InputRounding
{
    /// <summary>Below this share of ErrorBound, the rounding of the points is left out of it.</summary>
    public const double NegligibleShare = 1e-3;

    // In units of 2^-53: 4 for the point and the tent, and 2 each for the grid of the shifts and for scaling to a side.
    private const double OfPoint = 8.0 / (1L << 53);

    // The standard normal quantile spans a little more than this between its two ends.
    private const double NormalSpan = 16.42;

    // Above this, a move comes from where an input lies, and not from doubles as such.
    private const double LeastCoarseMove = 1e-13;

    private readonly ModelInputs _inputs;
    private readonly double[] _lowest;
    private readonly double[] _highest;

    /// <param name="inputs">Affine, or of independent normals.</param>
    public InputRounding(ModelInputs inputs)
    {
        _inputs = inputs;
        (_lowest, _highest) = (Corner(0), Corner(1));
        Moves = [.. Enumerable.Range(0, inputs.Dimension).Select(Move)];
    }

    /// <summary>For each coordinate. Infinite where an input has hardly any doubles to take.</summary>
    public double[] Moves { get; }

    /// <summary>
    /// The same for a certain bound, which off the unit cube allows for any inputs that are not coarse. Exported points
    /// then need not say more than that.
    /// </summary>
    public double[] CertainMoves =>
        _inputs.IsUnitCube ? Moves : Array.ConvertAll(Moves, move => Math.Max(move, LeastCoarseMove));

    public bool IsBounded => Array.TrueForAll(Moves, double.IsFinite);

    /// <summary>A sentence on the input that rounding moves most, or null if none is unusual.</summary>
    public string? Cause()
    {
        int coordinate = Array.IndexOf(Moves, Moves.Max());
        if (Moves[coordinate] < LeastCoarseMove)
        {
            return null;
        }

        int input = _inputs.InputOf(coordinate)!.Value;
        (double low, double high) = (_lowest[input], _highest[input]);
        FormattableString range = $"The input {NumberText.Quote(_inputs.NameOf(input))} runs from {low:R} to {high:R}";
        return FormattableString.Invariant($"{range}, where doubles lie up to {Spacing(low, high):0.0e+00} apart.");
    }

    /// <summary>
    /// False if a rule's guarantees hold as they are for any inputs of this kind that are not coarse.
    /// </summary>
    public bool CountsFor(LatticeRule rule)
    {
        if (Cause() is null)
        {
            return false;
        }

        // A rule without bounds may be given some later.
        if (rule is not { ErrorBound: double bound, MaximumError: null } || !IsBounded)
        {
            return true;
        }

        Promise promise = rule.Definition.Promise;
        double negligible = NegligibleShare * bound / Math.Sqrt(RandomShift.CountLimit);
        return promise.Space.TypicalChange(promise, Moves) > negligible;
    }

    private static double Spacing(double low, double high)
    {
        double largest = Math.Max(Math.Abs(low), Math.Abs(high));
        return Math.Max(double.Epsilon, Estimator.Rounding(largest));
    }

    /// <summary>A product and a sum are rounded, and so are the two ends that the width is read from.</summary>
    private static double ShareOfWidth(double low, double high, double spacing)
    {
        double width = Math.Abs(high - low) - (2 * spacing);
        return width > 0 ? 2 * spacing / width : double.PositiveInfinity;
    }

    private double[] Corner(double coordinate)
    {
        var values = new double[_inputs.Count];
        _inputs.Map([.. Enumerable.Repeat(coordinate, _inputs.Dimension)], values);
        return values;
    }

    private double Move(int coordinate)
    {
        if (_inputs.IsUnitCube || _inputs.Volume == 0)
        {
            return OfPoint;
        }

        int input = _inputs.InputOf(coordinate)!.Value;
        (double low, double high) = (_lowest[input], _highest[input]);
        if (_inputs.IsAffine)
        {
            return OfPoint + ShareOfWidth(low, high, Spacing(low, high));
        }

        if (!_inputs.IsLogNormal(coordinate))
        {
            return NormalSpan * ShareOfWidth(low, high, Spacing(low, high));
        }

        // The exponential's rounding, as a share of its value, is a further move of the logarithm.
        double ofExponential = Math.Max(Estimator.Rounding(1), double.Epsilon / low);
        (low, high) = (Math.Log(low), Math.Log(high));
        return double.IsFinite(low + high)
            ? NormalSpan * ShareOfWidth(low, high, Spacing(low, high) + ofExponential)
            : double.PositiveInfinity;
    }
}
