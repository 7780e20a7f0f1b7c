namespace LatticeQmc;

/// <summary>A run so far. Converged is null when no tolerance was asked for.</summary>
internal sealed record RunResult(Study Study, bool? Converged);

/// <summary>
/// Evaluates a model along one lattice sequence and keeps every value. The points double until each output's mean
/// meets the tolerance, and the last level takes whatever the budget has left.
/// </summary>
internal sealed class ModelRun : ILevelMethod<RunResult>
{
    public const int FewestEvaluations = 2;
    public const int MostEvaluations = 1 << 24;
    public const int MostValues = 1 << 26;

    /// <summary>
    /// No run stops sooner by itself. In each coordinate these points are at most 2 / 512 apart, so they meet every
    /// range of one input that has a chance of 0.4% or more.
    /// </summary>
    public const int FewestToStop = 512;

    private const int FirstLevel = 64;

    private readonly ModelInputs _inputs;
    private readonly ModelRequest _request;
    private readonly RunMethod _method;
    private readonly IModelRunner _model;
    private readonly Execution _execution;
    private readonly Tolerance _tolerance;
    private double[][] _byOutput = [];
    private Study? _study;
    private bool _isSettled;

    private ModelRun(ModelInputs inputs, ModelRequest request, RunMethod method, IModelRunner model, Execution execution)
    {
        (_inputs, _request, _method, _model, _execution) = (inputs, request, method, model, execution);
        _tolerance = request.ToleranceOr(BlackBox.DefaultTolerance);
    }

    /// <summary>The default budget shrinks to what many outputs leave room for.</summary>
    private long Budget => _request.MaximumEvaluation ?? Math.Min(_request.Budget, MostValues / Math.Max(_byOutput.Length, 1));

    /// <param name="outputs">Their number, where it is known before the first evaluation.</param>
    public static void Check(ModelInputs inputs, ModelRequest request, int outputs = 1)
    {
        const string Parameter = nameof(request.MaximumEvaluation);
        request.Check();
        Limits.CheckDimension(inputs.Dimension);
        if (request.Budget < FewestEvaluations)
        {
            throw new LatticeInputException(
                Parameter,
                $"{request.Budget} evaluation gives no interval.",
                $"Give at least {FewestEvaluations}; a few hundred are usual.");
        }

        long most = Math.Min(MostEvaluations, MostValues / outputs);
        if (request.MaximumEvaluation > most)
        {
            throw Limits.PastLimit(
                Parameter,
                $"{request.Budget} is past the limit of a run, which keeps 2^24 points and 2^26 values at most.",
                $"Give at most {most}. For means alone, Invoke-LatticeIntegration has no such limit.");
        }
    }

    /// <summary>What a checkpoint files a run's values under. The methods so far share their points.</summary>
    public static string PhaseKey(RunMethod method, long seed, int dimension) =>
        FormattableString.Invariant($"run {method} {seed} {dimension}");

    public static RunResult Run(
        ModelInputs inputs,
        ModelRequest request,
        RunMethod method,
        IModelRunner model,
        Execution execution,
        Action<RunResult>? onLevel = null)
    {
        Check(inputs, request);
        var run = new ModelRun(inputs, request, method, model, execution);
        RunResult result = LevelLoop.Run(run, execution, onLevel);
        foreach (Response response in result.Study.Responses)
        {
            run.WarnOfShortfall(response);
        }

        return result;
    }

    public IEnumerable<Level> Levels()
    {
        for (long count = FirstLevel; count < Budget; count *= 2)
        {
            yield return new(count, ShiftCount: 1);
        }

        yield return new(Budget, ShiftCount: 1);
    }

    public void Evaluate(Level level, Level earlier)
    {
        const int LongestStretch = 1 << 16, MostValuesOfStretch = 1 << 21;
        PointSource points = RunLattice.Points(_inputs.Dimension, level.PointCount, _request.Seed, 0, _execution);
        string key = PhaseKey(_method, _request.Seed, _inputs.Dimension);
        for (int first = (int)earlier.PointCount, end = (int)level.PointCount; first < end;)
        {
            int longest = Math.Min(LongestStretch, MostValuesOfStretch / Math.Max(_byOutput.Length, 1));
            int count = Math.Min(longest, end - first);
            Keep(_model.Evaluate(new Stretch(key, points, first, count, level)), first, end);
            first += count;
        }
    }

    public RunResult Assess(Level level)
    {
        _study = Study.OfRun(_method, _request.Seed, _inputs, _model.Outputs, [.. _byOutput], earlier: _study);
        if (!_tolerance.IsGiven)
        {
            _execution.Verbose($"{level.PointCount} of {Budget} evaluations are done.");
            return new(_study, Converged: null);
        }

        if (level.PointCount < Math.Min(FewestToStop, Budget))
        {
            return new(_study, Converged: false);
        }

        bool[] met = [.. _study.Responses.Select(response => IsMet(response, Reported(response)))];
        _isSettled = _study.Responses.Zip(met).All(pair => pair.Second || IsHopeless(pair.First));
        return new(_study, !met.Contains(false));
    }

    public bool IsSettled(RunResult result) => _isSettled;

    private void Keep(double[] values, int first, int end)
    {
        int outputs = _model.Outputs.Count;
        if (_byOutput.Length == 0)
        {
            Check(_inputs, _request, outputs);
            _byOutput = new double[outputs][];
        }

        for (int output = 0; output < outputs; output++)
        {
            Array.Resize(ref _byOutput[output], end);
            for (int row = 0; row < values.Length / outputs; row++)
            {
                _byOutput[output][first + row] = values[(row * outputs) + output];
            }
        }
    }

    private LatticeEstimate Reported(Response response)
    {
        LatticeEstimate estimate = response.Estimate(_execution);
        FormattableString found = $"the mean of {response.Subject} is {estimate.Estimate}";
        FormattableString interval = $"± {Estimator.HalfWidth(estimate):0.00e+00}";
        double allowed = _tolerance.For(estimate.Estimate);
        _execution.Verbose($"{estimate.Evaluations} evaluations: {found} {interval}; the tolerance is {allowed:0.00e+00}.");
        return estimate;
    }

    private bool IsMet(Response response, LatticeEstimate estimate) =>
        _study!.Count >= FewestToStop
        && response is { Varies: true, MeanRestsOnFew: false }
        && (_tolerance.Covers(estimate) || IsZeroTo(_tolerance.OfDeviationIfZero, response, estimate));

    /// <summary>True when more evaluations are not worth their cost.</summary>
    private bool IsHopeless(Response response)
    {
        if (!response.Varies)
        {
            return _study!.Count >= Tolerance.EvaluationsToTrustAgreement;
        }

        LatticeEstimate estimate = response.Estimate(_execution);
        return IsHeldUpByFailures(response, estimate) || (_tolerance.IsOnlyRelative && IsZeroTo(1e-6, response, estimate));
    }

    /// <summary>Their share does not fall with more points, and so neither does the width that they add.</summary>
    private bool IsHeldUpByFailures(Response response, LatticeEstimate estimate)
    {
        const int FewestToTell = 4;
        double sampling = _study!.Layout.Reach * estimate.StandardError!.Value;
        double added = Estimator.HalfWidth(estimate) - sampling;
        return response.FailureCount >= FewestToTell && added > Math.Max(_tolerance.For(estimate.Estimate), 2 * sampling);
    }

    /// <summary>Whether the interval holds 0, and is narrower than so many standard deviations of the values.</summary>
    private bool IsZeroTo(double deviations, Response response, LatticeEstimate estimate)
    {
        double width = Estimator.HalfWidth(estimate);
        return Math.Abs(estimate.Estimate) <= width && width < deviations * Math.Abs(_inputs.Volume) * response.Deviation;
    }

    private void WarnOfShortfall(Response response)
    {
        if (!_tolerance.IsGiven)
        {
            return;
        }

        LatticeEstimate estimate = response.Estimate(_execution);
        if (!response.Varies)
        {
            Estimator.WarnNeverVaried(estimate, _execution);
        }
        else if (!IsMet(response, estimate))
        {
            (double width, double allowed) = (Estimator.HalfWidth(estimate), _tolerance.For(estimate.Estimate));
            FormattableString state = _tolerance.Covers(estimate)
                ? (FormattableString)$"too few values of {response.Subject} had been seen to trust its interval"
                : $"the interval of {response.Subject} is ± {width:0.00e+00} and the tolerance {allowed:0.00e+00}";
            _execution.Warn($"The run ended after {estimate.Evaluations} evaluations, where {state}. {Advice(response, estimate)}");
        }
    }

    private string Advice(Response response, LatticeEstimate estimate) => response switch
    {
        _ when IsHeldUpByFailures(response, estimate) =>
            "The failed points make it so wide, and more points would not help. Mend the model, or loosen the tolerance.",
        { MeanRestsOnFew: true } => "Raise -MaximumEvaluation, or narrow the inputs to where the output varies.",
        _ when _tolerance.Covers(estimate) => "Raise -MaximumEvaluation.",
        _ => _tolerance.AdviceFor(estimate) ?? "Raise -MaximumEvaluation, or loosen the tolerance.",
    };

    private sealed class Stretch(string key, PointSource points, int first, int count, Level level) : PointPhase
    {
        public override string Label => FormattableString.Invariant($"the level of {level.PointCount} points");

        public override string Key => key;

        public override long First => first;

        public override int Count => count;

        public override void Fill(int index, Span<double> unit) => points(first + index, unit);
    }
}
