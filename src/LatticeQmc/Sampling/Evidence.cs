using System.Numerics;
using MathNet.Numerics.Distributions;

namespace LatticeQmc;

/// <summary>What one output's values say of how far its interval can be trusted.</summary>
/// <param name="Volume">The factor from the mean to the estimate.</param>
internal readonly record struct Evidence(Total Values, double Volume)
{
    /// <summary>This many points miss an event of probability 0.5% in less than one run in 150.</summary>
    public const long PointsToSeeRareEvents = 1024;

    // An exact fit leaves up to about this share of the largest value as its error.
    private const double RoundingOfFits = 1e-12;

    // Under the tent a symmetric peak is met by both points of a pair, so 2 may still be one place.
    private const double LeastSupport = 3;
    private const double AmpleSupport = 16;

    // The support of an ordinary function grows with the sample, and in a tiny one it is small.
    private const double ValuesPerSupport = 128;
    private const double ValuesPerSupportIfTiny = 12;

    /// <summary>True when every value is 0 or 1, as far as their total can tell.</summary>
    private bool IsPassOrFail =>
        Values is { Least: 0, Greatest: 1 } && BigInteger.TrailingZeroCount(Values.Units) >= -ExactSum.UnitExponent;

    private double Largest => Math.Max(Math.Abs(Values.Least), Math.Abs(Values.Greatest));

    private double Noise => RoundingOfFits * Largest * Math.Abs(Volume);

    /// <summary>
    /// How many values at one end of the range would give the same sum, if all the others were at the other end.
    /// </summary>
    private double Support
    {
        get
        {
            (BigInteger least, BigInteger greatest) = (UnitsOf(Values.Least), UnitsOf(Values.Greatest));
            BigInteger fromEnd = BigInteger.Min(
                Values.Units - (least * Values.Count),
                (greatest * Values.Count) - Values.Units);
            return (ExactSum.Quotient(fromEnd, 1) / ExactSum.Quotient(greatest - least, 1)).ToDouble();
        }
    }

    /// <summary>Whether the shifts agree to rounding, which shows only that no point has met anything else.</summary>
    public bool IsExact(LatticeEstimate estimate) => estimate.StandardError <= Noise;

    /// <summary>Whether further values should confirm an estimate that meets its tolerance.</summary>
    public bool IsDoubtful(LatticeEstimate estimate) =>
        (Values.Count < PointsToSeeRareEvents && IsExact(estimate)) || RestsOnFewerThan(AmpleSupport, estimate);

    /// <summary>Whether so few values make the estimate that they may be the mere edge of a peak.</summary>
    public bool IsTooLittle(LatticeEstimate estimate)
    {
        double least = Math.Min(LeastSupport, Values.Count / ValuesPerSupportIfTiny);
        return RestsOnFewerThan(Math.Clamp(Values.Count / ValuesPerSupport, least, AmpleSupport), estimate);
    }

    /// <summary>Whether a later estimate is about as narrow as an earlier one, and their intervals meet.</summary>
    public bool Agrees(LatticeEstimate earlier, LatticeEstimate later)
    {
        (double before, double after) = (Estimator.HalfWidth(earlier), Estimator.HalfWidth(later));
        return after <= (2 * before) + Noise && Math.Abs(later.Estimate - earlier.Estimate) <= before + after + Noise;
    }

    /// <summary>
    /// Cuts the interval at 0 if no value passed 0, and at 1 if all lay from 0 to 1. Student's interval passes those
    /// only for an event seen a few times, so a count of such events also gets Poisson's limit at its other end.
    /// </summary>
    public LatticeEstimate Bounded(LatticeEstimate estimate)
    {
        if (!Values.Varies || estimate is not { ConfidenceLow: double low, ConfidenceHigh: double high })
        {
            return estimate;
        }

        double floor = Values.Least >= 0 ? 0 : double.NegativeInfinity;
        double ceiling = Values switch
        {
            { Greatest: <= 0 } => 0,
            { Least: >= 0, Greatest: <= 1 } => 1,
            _ => double.PositiveInfinity,
        };
        (double from, double to) = Scaled(floor, ceiling);
        if (IsPassOrFail && (low < from || high > to))
        {
            double events = ExactSum.Quotient(Values.Units, 1).ToDouble();
            (double least, double most) = events < Values.Count / 2.0
                ? Scaled(0, MostShare(events))
                : Scaled(1 - MostShare(Values.Count - events), 1);
            (low, high) = (Math.Min(low, least), Math.Max(high, most));
        }

        return estimate with { ConfidenceLow = Math.Max(low, from), ConfidenceHigh = Math.Min(high, to) };
    }

    public static void WarnTooLittle(LatticeEstimate estimate, Execution execution)
    {
        string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
        FormattableString fact = $"The estimate{whose} rests on only a few of its {estimate.Evaluations} values";
        const string Risk = "They may be the edge of a peak or of a heavy tail, so the interval cannot be trusted.";
        const string Remedy = "Spend more evaluations, or narrow the inputs to where the function is large.";
        execution.Warn($"{fact}. {Risk} {Remedy}");
    }

    private static BigInteger UnitsOf(double value)
    {
        var sum = new ExactSum();
        sum.Add(value);
        return sum.Units;
    }

    private bool RestsOnFewerThan(double support, LatticeEstimate estimate)
    {
        double halfRange = (Values.Greatest / 2) - (Values.Least / 2);
        bool isRounding = halfRange <= 2 * Estimator.Rounding(Largest);

        // An error far below one value's share shows that a surrogate knows the peak.
        bool isExplained = estimate.StandardError < halfRange / Values.Count * Math.Abs(Volume) / 5;
        return !isRounding && !isExplained && !IsPassOrFail && Support < support;
    }

    /// <summary>The upper end of Poisson's 95% interval for a count, as a share of all values.</summary>
    private double MostShare(double count) => Gamma.InvCDF(count + 1, 1, 0.975) / Values.Count;

    private (double Low, double High) Scaled(double low, double high) =>
        Volume > 0 ? (low * Volume, high * Volume) : (0 + (high * Volume), 0 + (low * Volume));
}
