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
        (long pilotCost, IEnumerable<(Level, TentLattice)> levels) = Plan(inputs, request, model, execution);
        int dimension = inputs.Dimension;
        List<SobolSums> outputs = [];
        LatticeSensitivity[][] indices = [];
        Level done = default;
        foreach ((Level level, TentLattice lattice) in levels)
        {
            // Without a pilot, the number of outputs is not yet known.
            foreach (Block block in level.Beyond(done, Block.Longest(dimension + 2, pilotCost == 0 ? 32 : model.Outputs.Count)))
            {
                double[] values = model.Evaluate(new Points(lattice, block, dimension));
                outputs.AddRange(model.Outputs.Skip(outputs.Count).Select((name, output) => new SobolSums(inputs, name, output)).ToArray());
                outputs.ForEach(output => output.Add(block, values));
            }

            done = level;
            var common = new LatticeSensitivity { Seed = request.Seed, Evaluations = pilotCost + (level.Size * (dimension + 2)) };
            indices = [.. outputs.Select(output => output.Indices(level, common, tolerance))];
            execution.Verbose(
                $"{level.ShiftCount} shifts of {level.PointCount} points, {common.Evaluations} evaluations in all: the widest interval is ± {Widest(indices, level):0.00e+00}.");
            if (outputs.Zip(indices).All(pair => pair.Second[0].Converged == true || (tolerance.IsGiven && pair.First.SeemsConstant)))
            {
                break;
            }
        }

        foreach ((SobolSums output, LatticeSensitivity[] own) in outputs.Zip(indices))
        {
            string whose = own[0].Output is null ? "the function" : $"the output {NumberText.Quote(own[0].Output)}";
            if (!output.Varied)
            {
                execution.Warn($"No value of {whose} differed from the others, so it has no variance to share, and its indices are given as 0.");
            }
            else if (own[0].Converged == false)
            {
                string remedy = request.Rule is null ? "Raise -MaximumEvaluation" : "Use a larger rule";
                FormattableString state = $"the widest interval of {whose} is ± {Widest([own], done):0.00e+00}, and the tolerance is {tolerance.Absolute}";
                execution.Warn($"After {own[0].Evaluations} evaluations {state}. {remedy}, or loosen -AbsoluteTolerance.");
            }
        }

        return [.. indices.SelectMany(own => own)];
    }

    private static double Widest(LatticeSensitivity[][] indices, Level level) => indices.Max(own => SobolSums.WidestInterval(own, level));

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) => new(request, inputs.Dimension, inputs.Dimension + 2);

    private static (long PilotCost, IEnumerable<(Level, TentLattice)> Levels) Plan(
        ModelInputs inputs,
        ModelRequest request,
        IModelRunner model,
        Execution execution)
    {
        if (request.Rule is LatticeRule given)
        {
            var lattice = new TentLattice(given.PointCount, given.GeneratingVector, request.Seed, request.Shifts);
            return (0, [(new(given.PointCount, request.Shifts), lattice)]);
        }

        Schedule schedule = ScheduleFor(inputs, request);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        var rule = new GrowingRule([.. pilot.Shares, .. pilot.Shares], request.Seed, schedule.MostShifts, execution);
        return (pilot.Evaluations, schedule.Levels(pilot).Select(level => (level, rule.Through(level.PointCount))));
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
                lattice.Fill(shift, position, dimension + variant - 2, unit.Slice(variant - 2, 1));
            }
        }
    }
}
