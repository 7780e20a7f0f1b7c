namespace LatticeQmc;

/// <summary>
/// Integrates a model of which nothing is known: a pilot, a rule for the variables that matter, and levels that double
/// until every output's interval meets the tolerance. The result is an estimate, with no guarantee.
/// </summary>
internal static class BlackBox
{
    public static Tolerance DefaultTolerance { get; } = new(Absolute: null, Relative: 1e-3) { OfDeviationIfZero = 1e-3 };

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
        Schedule schedule = ScheduleFor(inputs, request);
        Tolerance tolerance = request.ToleranceOr(DefaultTolerance);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        var rule = new GrowingRule(pilot.Shares, request.Seed, schedule.MostShifts, execution);
        Basis[] bases = Basis.For(inputs, pilot);
        OutputIntegral[] outputs =
            [.. model.Outputs.Select((_, output) => new OutputIntegral(inputs.Volume, pilot, output, schedule.MostShifts, bases))];

        LatticeEstimate[] estimates = [];
        Level done = default;
        foreach (Level level in schedule.Levels(pilot))
        {
            TentLattice lattice = rule.Through(level.PointCount);
            foreach (Block block in level.Beyond(done, Block.Longest(1, outputs.Length)))
            {
                double[] values = model.Evaluate(new Points(lattice, block));
                Array.ForEach(outputs, output => output.Add(block, values));
            }

            done = level;
            estimates =
                [.. outputs.Zip(model.Outputs, (output, name) => output.Estimate(lattice, level, tolerance, execution) with { Output = name })];
            Array.ForEach(estimates, estimate => Report(estimate, tolerance, execution));
            onLevel?.Invoke(estimates);
            if (tolerance.IsGiven && outputs.Zip(estimates).All(pair => pair.First.IsSettled(pair.Second, tolerance)))
            {
                break;
            }
        }

        WarnOfFailures(outputs, estimates, request, tolerance, execution);
        return estimates;
    }

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) => new(request, inputs.Dimension, evaluationsPerPoint: 1);

    private static void Report(LatticeEstimate estimate, Tolerance tolerance, Execution execution)
    {
        string whose = estimate.Output is null ? "" : $"{estimate.Output} = ";
        FormattableString size = new Level(estimate.PointCount, estimate.ShiftCount).Describe(estimate.Evaluations);
        FormattableString aim = $", and the tolerance is {tolerance.For(estimate.Estimate):0.00e+00}";
        execution.Verbose($"{size}: {whose}{estimate.Estimate} ± {Estimator.HalfWidth(estimate):0.00e+00}{(tolerance.IsGiven ? aim : null)}.");
    }

    private static void WarnOfFailures(
        OutputIntegral[] outputs,
        LatticeEstimate[] estimates,
        ModelRequest request,
        Tolerance tolerance,
        Execution execution)
    {
        foreach ((OutputIntegral output, LatticeEstimate estimate) in outputs.Zip(estimates))
        {
            if (!output.Varied)
            {
                Estimator.WarnNeverVaried(estimate, execution);
            }
            else if (estimate.Converged == false)
            {
                string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
                (double width, double allowed) = (Estimator.HalfWidth(estimate), tolerance.For(estimate.Estimate));
                FormattableString state = tolerance.Covers(estimate)
                    ? (FormattableString)$"while too few values{whose} had differed to trust the interval"
                    : $"with the interval{whose} at ± {width:0.00e+00} and the tolerance at {allowed:0.00e+00}";
                string advice = tolerance.AdviceFor(estimate) ?? "Raise -MaximumEvaluation, or loosen the tolerance.";
                FormattableString ending = output.IsSettled(estimate, tolerance)
                    ? (FormattableString)$"The run ended after {estimate.Evaluations} evaluations"
                    : $"The budget of {request.Budget} evaluations ran out";
                execution.Warn($"{ending} {state}. {advice}");
            }
        }
    }

    private sealed class Points(TentLattice lattice, Block block) : PointPhase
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
