namespace LatticeQmc;

/// <summary>
/// Sobol's indices by picking and freezing (Saltelli and others, 2010). A point of a rule in twice the dimension is a
/// pair (A, B). The model runs at A, at B, and at A with each coordinate in turn taken from B.
/// </summary>
internal static class Sensitivity
{
    public static Tolerance DefaultTolerance { get; } = new(Absolute: 0.01, Relative: null);

    public static void Check(ModelInputs inputs, ModelRequest request)
    {
        request.Check();
        if (inputs.InputOf(0) is null)
        {
            throw new LatticeInputException(
                "Covariance",
                $"it makes the inputs depend on one another, and Sobol's indices are defined for independent ones.",
                $"Give -Variable independent factors, and build the correlated inputs from them in the model.");
        }

        if (request.RelativeTolerance is not null)
        {
            throw new LatticeInputException(
                "RelativeTolerance",
                $"an index may be 0, which no relative tolerance can meet.",
                $"Give -AbsoluteTolerance, such as 0.01.");
        }

        if (request.Rule is null)
        {
            Limits.CheckDimension(2L * inputs.Dimension, inputs.Names is null ? "Dimension" : "Variable");
            ScheduleFor(inputs, request).Check();
            return;
        }

        CheckRule(request.Rule, inputs, request);
    }

    /// <summary>The indices by output, and within one in the user's order. Those of a fixed input are 0.</summary>
    public static LatticeSensitivity[] Run(ModelInputs inputs, ModelRequest request, IModelRunner model, Execution execution)
    {
        Check(inputs, request);
        Tolerance tolerance = request.ToleranceOr(DefaultTolerance);
        Plan plan = request.Rule is null ? PlanFromPilot(inputs, request, model, execution) : PlanFromRule(request.Rule, request);
        int variants = inputs.Dimension + 2;
        OutputIndices[]? outputs = null;
        LatticeSensitivity[][] indices = [];
        Level done = default;
        foreach (Level level in plan.Levels)
        {
            TentLattice lattice = plan.Lattice(level.PointCount);
            foreach (Block block in level.Beyond(done, Block.Longest(variants, plan.Outputs)))
            {
                double[] values = model.Evaluate(new Points(lattice, block, inputs.Dimension));
                outputs ??= [.. model.Outputs.Select((name, output) => new OutputIndices(inputs, name, output, plan.Basis))];
                Array.ForEach(outputs, output => output.Add(block, values));
            }

            done = level;
            var common = new LatticeSensitivity { Seed = request.Seed, Evaluations = plan.PilotCost + (level.Size * variants) };
            indices = Array.ConvertAll(outputs!, output => output.Indices(lattice, level, common, tolerance, execution));
            double widest = indices.Max(own => OutputIndices.WidestInterval(own, level));
            execution.Verbose($"{level.Describe(common.Evaluations)}: the widest interval is ± {widest:0.00e+00}.");
            if (tolerance.IsGiven && outputs!.Zip(indices, (output, own) => own[0].Converged == true || output.SeemsConstant).All(isDone => isDone))
            {
                break;
            }
        }

        for (int output = 0; output < indices.Length; output++)
        {
            WarnOfFailure(outputs![output], indices[output], done, request, execution);
        }

        return [.. indices.SelectMany(own => own)];
    }

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) => new(request, inputs.Dimension, inputs.Dimension + 2);

    private static Plan PlanFromPilot(ModelInputs inputs, ModelRequest request, IModelRunner model, Execution execution)
    {
        Schedule schedule = ScheduleFor(inputs, request);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        var rule = new GrowingRule([.. pilot.Shares, .. pilot.Shares], request.Seed, schedule.MostShifts, execution);
        return new(schedule.Levels(pilot), rule.Through, pilot.Evaluations, model.Outputs.Count, Basis.For(inputs, pilot).FirstOrDefault());
    }

    private static Plan PlanFromRule(LatticeRule rule, ModelRequest request)
    {
        // Nothing has run yet to show how many there are.
        const int GuessedOutputs = 256;
        var lattice = new TentLattice(rule.PointCount, rule.GeneratingVector, request.Seed, request.Shifts);
        return new([new(rule.PointCount, request.Shifts)], _ => lattice, PilotCost: 0, GuessedOutputs, Basis: null);
    }

    private static void WarnOfFailure(OutputIndices output, LatticeSensitivity[] indices, Level level, ModelRequest request, Execution execution)
    {
        string whose = indices[0].Output is string name ? $"the output {NumberText.Quote(name)}" : "the function";
        if (!output.Varied)
        {
            execution.Warn($"The values of {whose} never varied, so it has no variance to share, and its indices are given as 0.");
        }
        else if (indices[0].Converged == false)
        {
            FormattableString state = $"the widest interval of {whose} is still ± {OutputIndices.WidestInterval(indices, level):0.00e+00}";
            string remedy = request.Rule is null ? "Raise -MaximumEvaluation" : "Use a larger rule";
            execution.Warn($"After {indices[0].Evaluations} evaluations {state}. {remedy}, or loosen -AbsoluteTolerance.");
        }
    }

    private static void CheckRule(LatticeRule rule, ModelInputs inputs, ModelRequest request)
    {
        if (rule.Dimension < 2 * inputs.Dimension)
        {
            throw new LatticeInputException(
                "Rule",
                $"its dimension is {rule.Dimension}, and the indices of {inputs.Dimension} variables need twice their number.",
                $"Build it with -Dimension {2 * inputs.Dimension}, or leave out -Rule.");
        }

        Int128 cost = (Int128)rule.PointCount * request.Shifts * (inputs.Dimension + 2);
        if (cost > request.MaximumEvaluation)
        {
            throw new LatticeInputException(
                "MaximumEvaluation",
                $"it is {request.MaximumEvaluation}, and this rule needs {cost} evaluations.",
                $"Leave out one of -MaximumEvaluation and -Rule.");
        }
    }

    private sealed record Plan(IEnumerable<Level> Levels, Func<long, TentLattice> Lattice, long PilotCost, int Outputs, Basis? Basis);

    /// <summary>For each point of the block: A, B, and then A with each coordinate from B.</summary>
    private sealed class Points(TentLattice lattice, Block block, int dimension) : PointPhase
    {
        public override string Label => block.Label;

        public override string Key => FormattableString.Invariant($"sensitivity {dimension} {block.Key} {lattice.Key}");

        public override int Count => block.Count * (dimension + 2);

        public override void Fill(int index, Span<double> unit)
        {
            (int point, int variant) = Math.DivRem(index, dimension + 2);
            (int shift, long position) = block[point];
            lattice.Fill(shift, position, variant == 1 ? dimension : 0, unit[..dimension]);
            if (variant >= 2)
            {
                unit[variant - 2] = lattice.Coordinate(shift, position, dimension + variant - 2);
            }
        }
    }
}
