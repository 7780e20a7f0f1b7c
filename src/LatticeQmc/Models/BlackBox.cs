namespace LatticeQmc;

/// <summary>
/// Integrates a model of which nothing is known: a pilot, a rule for the variables that matter, and levels that double
/// until every output's interval meets the tolerance. The result is an estimate, with no guarantee.
/// </summary>
internal sealed class BlackBox : ILevelMethod<LatticeEstimate[]>
{
    private readonly ModelRequest _request;
    private readonly IModelRunner _model;
    private readonly Execution _execution;
    private readonly Tolerance _tolerance;
    private readonly Plan _plan;
    private readonly OutputIntegral[] _outputs;
    private readonly IdleVariables _idle;
    private readonly EstimateReview _review;

    private BlackBox(ModelInputs inputs, ModelRequest request, IModelRunner model, Execution execution)
    {
        (_request, _model, _execution) = (request, model, execution);
        _tolerance = request.ToleranceOr(DefaultTolerance);
        Schedule schedule = ScheduleFor(inputs, request);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        _plan = Plan.After(pilot, pilot.Shares, schedule, execution);
        HeapLimit.Check(model.Outputs.Count, OutputIntegral.BytesFor(schedule.MostShifts));
        _idle = new([.. pilot.Idle.Select(coordinate => Pilot.NameOf(inputs, coordinate))]);
        _review = new(inputs) { HasIdleVariable = _idle.Exist };
        Basis[] bases = Basis.For(inputs, pilot);
        _outputs =
        [
            .. from output in Enumerable.Range(0, model.Outputs.Count)
               select new OutputIntegral(inputs, pilot, output, schedule.MostShifts, bases),
        ];
    }

    public static Tolerance DefaultTolerance { get; } =
        new(Absolute: null, Relative: 1e-3) { OfDeviationIfZero = 1e-3 };

    public static void Check(ModelInputs inputs, ModelRequest request)
    {
        request.Check();
        ScheduleFor(inputs, request).Check();
    }

    /// <summary>One estimate for each output.</summary>
    /// <param name="onLevel">Hears the estimates of every level, the last too.</param>
    public static LatticeEstimate[] Run(
        ModelInputs inputs,
        ModelRequest request,
        IModelRunner model,
        Execution execution,
        Action<LatticeEstimate[]>? onLevel = null)
    {
        Check(inputs, request);
        var method = new BlackBox(inputs, request, model, execution);
        LatticeEstimate[] last =
            LevelLoop.Run(method, execution, estimates => onLevel?.Invoke(method._review.Interim(estimates)));
        method.WarnOfFailures(last);
        return method._review.Final(last);
    }

    public IEnumerable<Level> Levels() => _plan.Levels;

    public void Evaluate(Level level, Level earlier)
    {
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        foreach (Block block in Block.Between(earlier, level, Block.Longest(1, _outputs.Length)))
        {
            double[] values = _model.Evaluate(new Points(lattice, block));
            Array.ForEach(_outputs, output => output.Add(block, values));
        }
    }

    public LatticeEstimate[] Assess(Level level)
    {
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        var estimates = new LatticeEstimate[_outputs.Length];
        for (int output = 0; output < estimates.Length; output++)
        {
            LatticeEstimate estimate =
                _outputs[output].Estimate(lattice, level, _tolerance, _review.Held(output), _execution);
            estimates[output] = estimate with { Output = _model.Outputs[output] };
        }

        _review.Hear(Array.ConvertAll(_outputs, output => output.Evidence));
        Array.ForEach(estimates, Report);
        return estimates;
    }

    public bool IsSettled(LatticeEstimate[] result) => _tolerance.IsGiven && _review.Settles(
        result,
        _outputs.Zip(result).All(pair => pair.First.IsSettled(pair.Second, _tolerance)));

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) =>
        new(request, inputs.Dimension, evaluationsPerPoint: 1);

    private void Report(LatticeEstimate estimate)
    {
        string whose = estimate.Output is null ? "" : $"{estimate.Output} = ";
        FormattableString size = new Level(estimate.PointCount, estimate.ShiftCount).Describe(estimate.Evaluations);
        FormattableString interval = $"{estimate.Estimate} ± {Estimator.HalfWidth(estimate):0.00e+00}";
        FormattableString aim = $", and the tolerance is {_tolerance.For(estimate.Estimate):0.00e+00}";
        _execution.Verbose($"{size}: {whose}{interval}{(_tolerance.IsGiven ? aim : null)}.");
    }

    private void WarnOfFailures(LatticeEstimate[] last)
    {
        _review.Warn(last, _execution);
        for (int output = 0; output < last.Length; output++)
        {
            if (!_outputs[output].Varied)
            {
                Estimator.WarnNeverVaried(last[output], _execution);
            }
            else if (!_outputs[output].Evidence.Values.Varies)
            {
                // Only the pilot saw another value.
                Evidence.WarnTooLittle(last[output], _execution);
            }
            else if (_review.IsTrusted(last[output], output))
            {
                WarnIfMissed(_outputs[output], _review.Held(output) ?? last[output], last[output].Evaluations);
            }
        }

        bool seemsCertain = _outputs.Zip(last).Any(pair =>
            pair.First.Varied && (pair.Second.Converged == true || pair.First.Evidence.IsExact(pair.Second)));
        if (seemsCertain && _review.IsTrusted(last[0], 0))
        {
            _idle.WarnIfUntested(_outputs[0].Evidence.Values.Count, _execution);
        }
    }

    private void WarnIfMissed(OutputIntegral output, LatticeEstimate estimate, long evaluations)
    {
        if (estimate.Converged == false)
        {
            string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
            (double width, double allowed) = (Estimator.HalfWidth(estimate), _tolerance.For(estimate.Estimate));
            FormattableString state =
                $"with the interval{whose} at ± {width:0.00e+00} and the tolerance at {allowed:0.00e+00}";
            string advice = _tolerance.AdviceFor(estimate) ?? "Raise -MaximumEvaluation, or loosen the tolerance.";
            FormattableString ending = output.IsSettled(estimate, _tolerance)
                ? (FormattableString)$"The run ended after {evaluations} evaluations"
                : $"The budget of {_request.Budget} evaluations ran out";
            _execution.Warn($"{ending} {state}. {advice}");
        }
    }

    private sealed class Points(LatticeSequence lattice, Block block) : PointPhase
    {
        public override string Label => block.Label;

        public override string Key => $"level {block.Key} {lattice.Key}";

        public override int Count => block.Count;

        public override void Fill(int index, Span<double> unit)
        {
            (int shift, long position) = block[index];
            lattice.Fill(shift, position, 0, unit[..lattice.Dimension]);
        }
    }
}
