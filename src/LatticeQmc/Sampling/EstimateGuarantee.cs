namespace LatticeQmc;

/// <summary>
/// Gives estimates their <see cref="LatticeEstimate.ErrorBound"/> and <see cref="LatticeEstimate.MaximumError"/>, where
/// those are proved for what is reported. docs/guarantee.md lists the cases.
/// </summary>
internal sealed class EstimateGuarantee
{
    // Below this share of ErrorBound, the rounding of the estimate is left out of it.
    private const double NegligibleOfEstimate = 1e-6;

    private const string MoveTheInput = "Let the variable be its distance from a nearby value, and add that inside.";

    private readonly ModelInputs _inputs;
    private readonly InputRounding _rounding;
    private readonly int _levelChoices;
    private readonly Execution _execution;
    private readonly Share? _rootMeanSquare;
    private readonly Share? _maximum;
    private readonly Wide _fromTheMean;

    private EstimateGuarantee(
        Placement placement,
        Promise proved,
        InputRounding rounding,
        long pointCount,
        int? levelChoices,
        Execution execution)
    {
        (_inputs, _rounding, _levelChoices, _execution) = (placement.Inputs, rounding, levelChoices ?? 1, execution);
        if (levelChoices is not null)
        {
            double ofRule = Guarantee.RootMeanSquare(placement.Rule, pointCount, proved, execution);
            _rootMeanSquare = new(ofRule, proved.Space.TypicalChange(proved, rounding.Moves));
        }

        if (Guarantee.Maximum(placement.Rule, pointCount, proved, execution) is double maximum)
        {
            _maximum = new(maximum, proved.Space.LargestChange(proved, rounding.CertainMoves));
            _fromTheMean = ValueChange.FromTheMean(proved.RequiredBounds, _inputs.Dimension);
        }
    }

    private double Volume => Math.Abs(_inputs.Volume);

    /// <summary>
    /// The estimates are those of each output, from one whole level under independent uniform shifts.
    /// When the values themselves chose the level among L, the shifts are no longer uniform given that choice. But
    /// (error / bound)² at the chosen level is at most its sum over all L, whose mean is at most L: hence the factor
    /// √L. The maximum holds for every shift at every level, and needs no such factor.
    /// </summary>
    public static LatticeEstimate[] Add(
        LatticeEstimate[] estimates,
        Placement placement,
        int levelChoices,
        Execution execution)
    {
        if (placement.Rule.DerivativeBound is null)
        {
            return estimates;
        }

        if (Proved(placement) is not Promise proved)
        {
            const string Comfort = "The interval needs no bounds, and still holds.";
            execution.Warn($"There is no ErrorBound: {WhyNone(placement)}. {Comfort}");
            return estimates;
        }

        return Under(proved, estimates, placement, levelChoices, execution);
    }

    /// <summary>For shifts that were not drawn at random, or none. Only the maximum holds for them.</summary>
    public static LatticeEstimate[] AddForFixedShifts(
        LatticeEstimate[] estimates,
        Placement placement,
        Execution execution) =>
        Proved(placement) is Promise proved && proved.Space.Maximum(proved) is not null
            ? Under(proved, estimates, placement, levelChoices: null, execution)
            : estimates;

    /// <summary>
    /// Derivative bounds are for the unit cube or for standard normals, so the inputs must keep to one of them.
    /// </summary>
    private static Promise? Proved(Placement placement)
    {
        Promise own = placement.Rule.Definition.Promise;
        bool isGaussian = own.Transform == PointTransform.Normal;
        return placement switch
        {
            { Inputs.IsAffine: true } => own.Under(placement.Transform),
            { Inputs.IsOfIndependentNormals: true, Transform: PointTransform.None } when isGaussian =>
                own.Under(PointTransform.Normal),
            _ => null,
        };
    }

    private static string WhyNone(Placement placement)
    {
        bool isGaussian = placement.Rule.Transform == PointTransform.Normal;
        bool inputsFit = isGaussian ? placement.Inputs.IsOfIndependentNormals : placement.Inputs.IsAffine;
        if (inputsFit || placement.Inputs.IsUnitCube)
        {
            return $"the rule's derivative bounds prove nothing under -Transform {placement.Transform}";
        }

        return isGaussian
            ? "the rule's derivative bounds are for independent normal variables, and these inputs are others"
            : "the rule's derivative bounds are for the unit cube, and these inputs are not uniform";
    }

    /// <summary>There are no level choices for fixed shifts.</summary>
    private static LatticeEstimate[] Under(
        Promise proved,
        LatticeEstimate[] estimates,
        Placement placement,
        int? levelChoices,
        Execution execution)
    {
        var rounding = new InputRounding(placement.Inputs);
        if (!rounding.IsBounded)
        {
            execution.Warn($"{rounding.Cause()} That rounding leaves no ErrorBound or MaximumError. {MoveTheInput}");
            return estimates;
        }

        EstimateGuarantee guarantee =
            new(placement, proved, rounding, estimates[0].PointCount, levelChoices, execution);
        guarantee.WarnIfRoundingRules(estimates[0].ShiftCount);
        return Array.ConvertAll(estimates, guarantee.Bounded);
    }

    private void WarnIfRoundingRules(int shiftCount)
    {
        bool rules = _rootMeanSquare is null
            ? _maximum?.OfPoints > _maximum?.OfRule
            : _rootMeanSquare.OfPoints * Math.Sqrt(shiftCount) > _rootMeanSquare.OfRule;
        if (rules && _rounding.Cause() is string cause)
        {
            const string Effect = "That rounding is most of the guarantee, and the interval does not show it.";
            _execution.Warn($"{cause} {Effect} {MoveTheInput}");
        }
    }

    /// <summary>One set of bounds may well have been meant for only some of the outputs, so each is tested.</summary>
    private LatticeEstimate Bounded(LatticeEstimate estimate)
    {
        double? maximum = MaximumError(estimate);
        if (Evidence(estimate, maximum) is FormattableString evidence)
        {
            Refutation.Warn(
                estimate,
                evidence,
                maximum is null ? "ErrorBound" : "ErrorBound or MaximumError",
                _execution);
            return estimate;
        }

        return estimate with { ErrorBound = ErrorBound(estimate), MaximumError = maximum };
    }

    private FormattableString? Evidence(LatticeEstimate estimate, double? maximum)
    {
        FormattableString? evidence = null;
        if (_rootMeanSquare is (Wide ofRule, Wide ofPoints))
        {
            Wide bound = (ofRule + ofPoints) / Math.Sqrt(estimate.ShiftCount) * Volume;
            evidence = Refutation.OfMeanSquare(estimate, bound.ToDouble());
        }

        if (maximum is double certain)
        {
            evidence ??= Refutation.OfMaximum(estimate, certain);
            evidence ??= Refutation.OfRange(estimate, (_fromTheMean * Volume).ToDouble());
        }

        return evidence;
    }

    /// <summary>The rounding of the points may be a bias, so more shifts do not lessen it.</summary>
    private double? ErrorBound(LatticeEstimate estimate)
    {
        if (_rootMeanSquare is not (Wide ofRule, Wide ofPoints))
        {
            return null;
        }

        Wide bound = Scaled(ofRule / Math.Sqrt(estimate.ShiftCount)) * Math.Sqrt(_levelChoices);
        Wide ofEstimate = Estimator.Rounding(estimate.Estimate);
        Wide ofInputs = (Scaled(ofPoints) * Math.Sqrt(_levelChoices)) + OfVolume(estimate);
        Wide Counted(Wide rounding, double share) => rounding > share * bound ? rounding : Wide.Zero;
        Wide counted = Counted(ofEstimate, NegligibleOfEstimate) + Counted(ofInputs, InputRounding.NegligibleShare);
        return (bound + counted).ToDoubleUpwards();
    }

    private double? MaximumError(LatticeEstimate estimate)
    {
        if (_maximum is not (Wide ofRule, Wide ofPoints))
        {
            return null;
        }

        // The sums are exact. Each value is rounded to a double, and so is their mean.
        Wide ofValues = _fromTheMean * Estimator.Rounding(1);
        double ofEstimate = 2 * Math.Max(double.Epsilon, Estimator.Rounding(estimate.Estimate));
        Wide bound = Scaled(ofRule + ofPoints + ofValues) + ofEstimate + OfVolume(estimate);
        return (bound * RowRounding.OfWeights(_inputs.Dimension)).ToDoubleUpwards();
    }

    /// <summary>A box of no volume has no error, even under an infinite bound.</summary>
    private Wide Scaled(Wide bound) => Volume == 0 ? Wide.Zero : bound * Volume;

    /// <summary>Each side of a box is rounded, and so is each product on the way to the estimate.</summary>
    private double OfVolume(LatticeEstimate estimate) =>
        _inputs.IsUnitCube || !_inputs.IsAffine ? 0 : 2 * _inputs.Dimension * Estimator.Rounding(estimate.Estimate);

    /// <summary>A bound for one shift and a volume of 1: for the rule's exact points, and for rounding them.</summary>
    private sealed record Share(Wide OfRule, Wide OfPoints);
}
