namespace LatticeQmc;

/// <summary>
/// The chance that a model's output passes a limit, however small. Each output has a search of its own, after an
/// opening that they share. docs/rare-events.md gives the method.
/// </summary>
internal sealed class RareEvent : ILevelMethod<LatticeProbability[]>
{
    public const long DefaultBudget = 4096;

    /// <summary>The default when there is a tolerance to stop at.</summary>
    public const long DefaultLimit = 65_536;

    private const int MostInputs = 1000;

    // Fewer rounds say too little of their own spread to stop on.
    private const int FewestRounds = 6;

    private readonly EventSpace _space;
    private readonly long _seed;
    private readonly Tolerance _tolerance;
    private readonly EventPlan _plan;
    private readonly Threshold _threshold;
    private readonly IModelRunner _model;
    private readonly Execution _execution;
    private EventSearch[] _searches = [];
    private long _failures;

    private RareEvent(EventSpace space, ModelRequest request, Threshold limit, IModelRunner model, Execution execution)
    {
        (_space, _seed, _threshold, _model, _execution) = (space, request.Seed, limit, model, execution);
        _tolerance = new(request.AbsoluteTolerance, request.RelativeTolerance);
        long budget = request.MaximumEvaluation ?? (_tolerance.IsGiven ? DefaultLimit : DefaultBudget);
        _plan = EventPlan.For(budget, _tolerance, space.Dimension);
    }

    private IEnumerable<EventSearch> Unfinished => _searches.Where(search => !search.IsOver && !IsMet(search));

    public static void Check(ModelInputs inputs, ModelRequest request)
    {
        request.Check();
        if (request.MaximumEvaluation < EventPlan.LeastBudget)
        {
            throw new LatticeInputException(
                "MaximumEvaluation",
                $"{request.MaximumEvaluation} is too few to search for an event and then measure it.",
                $"Give at least {EventPlan.LeastBudget}; the default is {DefaultBudget}.");
        }

        if (inputs.HasWeight)
        {
            throw new LatticeInputException(
                "UpperLimit",
                $"a range with an infinite limit has no uniform distribution, and so no probabilities.",
                $"Give finite limits, or give -Variable a distribution such as 'Normal(0, 1)'.");
        }

        if (inputs.Dimension > MostInputs)
        {
            throw new LatticeInputException(
                "Integrand",
                $"it has {inputs.Dimension} inputs that vary, and the search for an event takes at most {MostInputs}.",
                $"Fix some of them, or pipe a run of Invoke-LatticeModel to Measure-LatticeProbability.")
            { IsPastLimit = true };
        }
    }

    /// <summary>One probability for each output.</summary>
    public static LatticeProbability[] Run(
        ModelInputs inputs,
        ModelRequest request,
        Threshold threshold,
        IModelRunner model,
        Execution execution)
    {
        Check(inputs, request);
        threshold.Check();
        var method = new RareEvent(new(inputs, execution), request, threshold, model, execution);
        return [.. LevelLoop.Run(method, execution, method.Report).Zip(method._searches, method.WithWarnings)];
    }

    public IEnumerable<Level> Levels()
    {
        for (long more = _plan.Opening, total = 0; more > 0; more = Unfinished.Sum(search => search.NextCount))
        {
            total += more;
            yield return new(total, ShiftCount: 1);
        }
    }

    public void Evaluate(Level level, Level earlier)
    {
        if (earlier.Size == 0)
        {
            Open();
            return;
        }

        foreach (EventSearch search in Unfinished)
        {
            float[][] points = search.Next(_execution);
            string label = search.IsCounting ? "the count of the event" : "the search for the event";
            search.Keep(Values(label, points)[Array.IndexOf(_searches, search)]);
        }
    }

    public LatticeProbability[] Assess(Level level) =>
    [
        .. _searches.Zip(_model.Outputs, (search, name) => EventVerdict.Of(search) with
        {
            Output = name,
            Above = _threshold.Above,
            Below = _threshold.Below,
            Evaluations = level.Size,
            FailureCount = _failures,
            Seed = _seed,
        }),
    ];

    public bool IsSettled(LatticeProbability[] result) => !Unfinished.Any();

    private void Report(LatticeProbability[] level)
    {
        foreach ((LatticeProbability result, EventSearch search) in level.Zip(_searches))
        {
            FormattableString state = search.IsCounting
                ? $"{result.Estimate:G5}, from {result.ConfidenceLow:G5} to {result.ConfidenceHigh:G5}"
                : (FormattableString)$"searching, with {search.Hits} points on the rare side of the limit";
            _execution.Verbose($"{result.Output ?? "Probability"} after {result.Evaluations} evaluations: {state}.");
        }
    }

    private void Open()
    {
        float[][] points = new Scouts(_space.Dimension, new(_seed, stream: 0)).Draw(_plan.Opening);
        double[][] values = Values("the search for the event", points);
        long each = _plan.Opening + ((_plan.Budget - _plan.Opening) / values.Length);
        if (each - _plan.Opening < EventPlan.LeastBudget * 3 / 4)
        {
            throw new LatticeInputException(
                "MaximumEvaluation",
                $"{_plan.Budget} is too few for {values.Length} outputs, since each needs a search of its own.",
                $"Return only the output that the limit is meant for, or give about {DefaultBudget} for each.");
        }

        EventPlan plan = EventPlan.For(each, _tolerance, _space.Dimension);
        _searches = [.. values.Select(Search)];

        EventSearch Search(double[] own, int output) =>
            new(_threshold, plan, _space, new(_seed, stream: output + 1), points, own);
    }

    /// <summary>By output, and then by point.</summary>
    private double[][] Values(string label, float[][] points)
    {
        double[] values = _model.Evaluate(new ScorePhase(label, points));
        int outputs = _model.Outputs.Count;
        _failures += values.Count(double.IsNaN) / outputs;
        double[][] byPoint = [.. values.Chunk(outputs)];
        return [.. Enumerable.Range(0, outputs).Select(output => Array.ConvertAll(byPoint, point => point[output]))];
    }

    private bool IsMet(EventSearch search) =>
        _tolerance.IsGiven
        && search.Tally.Rounds >= FewestRounds
        && EventVerdict.HalfWidth(search) <= _tolerance.For(EventVerdict.Of(search).Estimate)
        && EventVerdict.Doubt(search) is null;

    private LatticeProbability WithWarnings(LatticeProbability probability, EventSearch search)
    {
        string whose = probability.Output is null ? "" : $" of {NumberText.Quote(probability.Output)}";
        if (EventVerdict.Doubt(search) is { } doubt)
        {
            _execution.Warn($"The probability{whose} cannot be trusted. {doubt}");
            return probability with { Trusted = false };
        }

        double halfWidth = (probability.ConfidenceHigh - probability.ConfidenceLow) / 2;
        if (halfWidth > 2 * EventVerdict.HalfWidth(search))
        {
            const string Why = "Nothing says on which side of the limit they lie, and the interval allows for both.";
            _execution.Warn($"The failed points set the width of the interval{whose}. {Why}");
        }
        else if (_tolerance.IsGiven && halfWidth > _tolerance.For(probability.Estimate))
        {
            FormattableString reached = $"{probability.Estimate:G4} ± {halfWidth:G2}";
            const string Remedy = "Raise -MaximumEvaluation; with -CheckpointPath, the run goes on from here.";
            _execution.Warn($"The probability{whose} is {reached}, which does not meet the tolerance. {Remedy}");
        }

        return probability;
    }
}
