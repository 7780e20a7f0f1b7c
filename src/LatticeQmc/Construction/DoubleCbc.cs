namespace LatticeQmc;

/// <summary>
/// Gilbert, Kuo and Sloan's Algorithms 2 and 3: each step chooses z_j to minimise G, and then γ_j to minimise e² M.
/// </summary>
internal sealed class DoubleCbc
{
    private readonly CbcJob _job;
    private readonly DerivativeBounds _bounds;
    private readonly Sequence? _orderWeight;
    private readonly Wide[] _b;

    private DoubleCbc(CbcJob job, DerivativeBounds bounds, Sequence? orderWeight)
    {
        (_job, _bounds, _orderWeight) = (job.Checked(), bounds, orderWeight);
        _b = bounds.Coordinate.Take(job.Dimension);
        Wide[]? orderBounds = bounds.Order?.Take(job.Dimension), orderWeights = orderWeight?.Take(job.Dimension);
        for (int index = 0; index < orderWeights?.Length; index++)
        {
            if (orderWeights[index].IsZero && orderBounds?[index].IsZero != true)
            {
                const string Unbounded = "no choice of weights gives a finite bound";
                throw new LatticeInputException(
                    "OrderWeight",
                    $"the value at index {index + 1} is 0 while the order bound there is not, so {Unbounded}.",
                    $"Give positive order weights, or leave them out.");
            }
        }
    }

    public static LatticeRule Build(
        long pointCount,
        int dimension,
        DerivativeBounds bounds,
        DoubleCbcOptions options,
        Execution execution)
    {
        double firstWeight = options.FirstWeight ?? 1;
        if (!(firstWeight > 0 && double.IsFinite(firstWeight)))
        {
            throw new LatticeInputException(
                "FirstWeight",
                $"{firstWeight} is not a positive number.",
                $"Give one, such as 1, or use -OptimizeFirstWeight.");
        }

        if (options is { FirstWeight: not null, OptimizeFirstWeight: true })
        {
            throw new LatticeInputException(
                "FirstWeight",
                $"{firstWeight} was given together with -OptimizeFirstWeight.",
                $"Give one of the two.");
        }

        var algorithm = new DoubleCbc(new(pointCount, dimension), bounds, options.OrderWeight ?? bounds.Order);
        RuleDefinition rule;
        using (SearchPlan plan = algorithm.Plan([firstWeight], execution))
        {
            rule = options.OptimizeFirstWeight
                ? FirstWeightSearch.Best(weight => algorithm.Run([weight], plan), algorithm._b[0], execution)
                : algorithm.Run([firstWeight], plan).Rule;
        }

        return NewRule.From(rule, execution);
    }

    /// <summary>Goes on from the components that the job starts with, and their weights.</summary>
    public static RuleDefinition Extend(CbcJob job, DerivativeBounds bounds, PodWeights weights, Execution execution)
    {
        var algorithm = new DoubleCbc(job, bounds, weights.Order);
        Wide[] startWeights = weights.ProductOrOnes.Take(job.Start.Count);
        using SearchPlan plan = algorithm.Plan(startWeights, execution);
        return algorithm.Run(startWeights, plan).Rule;
    }

    private (RuleDefinition Rule, Wide SquaredBound) Steps(
        Wide[] startWeights,
        Recurrence errorForm,
        Recurrence normForm,
        SearchPlan plan)
    {
        using var search = new CbcSearch(plan, _job.PointCount, errorForm, _job.Distinct);
        Wide[] weights = [.. startWeights, .. new Wide[_b.Length - startWeights.Length]];
        Wide[] normRows = normForm.FirstRows();
        Wide squaredError = SquaredError.Of(_job.PointCount, _job.Start, AsWeights(startWeights), plan.Execution);
        Wide norm = Wide.One;
        for (int j = 0; j < _b.Length; j++)
        {
            // The paper's Σ_ℓ H_{j−1,ℓ}.
            Wide normGain = normForm.Gain(normRows, j);
            Choice choice = j < startWeights.Length ? new(_job.Start[j], Wide.Zero) : search.Best();
            if (j >= startWeights.Length)
            {
                // Lemma 1. Where one of its numbers is 0 there is no minimiser, and any positive weight will do.
                Wide best = _b[j] * (squaredError * normGain / (norm * choice.Gain)).Sqrt();
                weights[j] = best.IsFinite && !best.IsZero ? best : _b[j] * _b[j];
            }

            Wide normTerm = weights[j].IsZero ? Wide.Zero : _b[j] * _b[j] / weights[j];
            squaredError += weights[j] * choice.Gain;
            norm += normTerm * normGain;
            normForm.Advance(normRows, j, normTerm);
            search.Append(choice.Component, weights[j]);
        }

        var rule = new RuleDefinition(_job.PointCount, search.Vector, ConstructionMethod.DoubleCbc);
        return (rule with { Weights = AsWeights(weights), Bounds = _bounds }, squaredError * norm);
    }

    /// <summary>
    /// Which POD orders matter depends on weights not yet chosen. So guess them, and run again if the guess was short.
    /// </summary>
    private (RuleDefinition Rule, Wide SquaredBound) Run(Wide[] startWeights, SearchPlan plan)
    {
        PodWeights guess = Guess(startWeights);
        for (Wide margin = 1; ; margin *= 4)
        {
            Recurrence errorForm = CbcSearch.RecurrenceFor(guess.Raised(1, margin), _b.Length, _job.PointCount);
            Recurrence normForm = NormBound.ToRecurrence((PodWeights)guess.Raised(1, 0.1 / margin), _bounds, _b.Length);
            (RuleDefinition Rule, Wide) result = Steps(startWeights, errorForm, normForm, plan);
            guess = (PodWeights)result.Rule.Weights!;
            if (CbcSearch.RecurrenceFor(guess, _b.Length, _job.PointCount, slack: 100).Rows <= errorForm.Rows
                && NormBound.ToRecurrence(guess, _bounds, _b.Length, 1e-12).Rows <= normForm.Rows)
            {
                return result;
            }
        }
    }

    private SearchPlan Plan(Wide[] startWeights, Execution execution) =>
        new(
            _job.PointCount,
            CbcSearch.RecurrenceFor(Guess(startWeights), _b.Length, _job.PointCount).SourceRows - 1,
            execution);

    /// <summary>The steps give about γ_j = b_j √γ_1, or less.</summary>
    private PodWeights Guess(Wide[] startWeights)
    {
        Wide factor = startWeights[0].IsZero ? Wide.One : startWeights[0].Sqrt();
        return AsWeights([.. startWeights, .. Array.ConvertAll(_b[startWeights.Length..], b => b * factor)]);
    }

    private PodWeights AsWeights(Wide[] weights) => new(Sequence.FromValues("Weight", weights), _orderWeight);
}
