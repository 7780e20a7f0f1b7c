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

    private ModelRun(
        ModelInputs inputs,
        ModelRequest request,
        RunMethod method,
        IModelRunner model,
        Execution execution)
    {
        (_inputs, _request, _method, _model, _execution) = (inputs, request, method, model, execution);
        _tolerance = request.ToleranceOr(BlackBox.DefaultTolerance);
    }

    /// <summary>The default budget shrinks to what many outputs leave room for.</summary>
    private long Budget =>
        _request.MaximumEvaluation ?? Math.Min(_request.Budget, MostValues / Math.Max(_byOutput.Length, 1));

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

    /// <summary>What a checkpoint files a run's values under.</summary>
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
        if (run._tolerance.IsGiven)
        {
            Array.ForEach(run.Stoppings(result.Study), output => output.WarnOfShortfall());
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
        PointSource points = RunLattice.Points(_inputs.Dimension, level.PointCount, _request.Seed, _execution);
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

        if (level.PointCount < Math.Min(Stopping.FewestPoints, Budget))
        {
            return new(_study, Converged: false);
        }

        Stopping[] outputs = Stoppings(_study);
        Array.ForEach(outputs, output => output.Report());
        _isSettled = Array.TrueForAll(outputs, output => output.IsSettled);
        return new(_study, Array.TrueForAll(outputs, output => output.IsMet));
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

    private Stopping[] Stoppings(Study study) =>
        [.. study.Responses.Select(response => new Stopping(study, response, _tolerance, _execution))];

    private sealed class Stretch(string key, PointSource points, int first, int count, Level level) : PointPhase
    {
        public override string Label => FormattableString.Invariant($"the level of {level.PointCount} points");

        public override string Key => key;

        public override long First => first;

        public override int Count => count;

        public override void Fill(int index, Span<double> unit) => points(first + index, unit);
    }
}
