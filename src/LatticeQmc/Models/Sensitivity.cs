namespace LatticeQmc;

/// <summary>
/// Sobol's indices by picking and freezing (Saltelli and others, 2010). A point of a rule in twice the dimension is a
/// pair (A, B). The model runs at A, at B, and at A with each coordinate in turn taken from B.
/// </summary>
internal sealed class Sensitivity : ILevelMethod<LatticeSensitivity[]>
{
    // With a rule of the user's, nothing has run yet to show how many outputs there are.
    private const int GuessedOutputs = 256;

    private readonly ModelInputs _inputs;
    private readonly ModelRequest _request;
    private readonly IModelRunner _model;
    private readonly Execution _execution;
    private readonly Tolerance _tolerance;
    private readonly Plan _plan;
    private readonly Basis? _basis;
    private readonly int _longestBlock;
    private OutputIndices[] _outputs = [];

    private Sensitivity(ModelInputs inputs, ModelRequest request, IModelRunner model, Execution execution)
    {
        (_inputs, _request, _model, _execution) = (inputs, request, model, execution);
        _tolerance = request.ToleranceOr(DefaultTolerance);
        if (request.Rule is not null)
        {
            _plan = Plan.Of(request.Rule, request);
            _longestBlock = Block.Longest(Variants, GuessedOutputs);
            return;
        }

        Schedule schedule = ScheduleFor(inputs, request);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        _plan = Plan.After(pilot, [.. pilot.Shares, .. pilot.Shares], schedule, execution);
        _basis = Basis.For(inputs, pilot).FirstOrDefault();
        _longestBlock = Block.Longest(Variants, model.Outputs.Count);
    }

    public static Tolerance DefaultTolerance { get; } = new(Absolute: 0.01, Relative: null);

    private int Variants => _inputs.Dimension + 2;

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
    /// <param name="onLevel">Hears the indices of every level, the last too.</param>
    public static LatticeSensitivity[] Run(
        ModelInputs inputs,
        ModelRequest request,
        IModelRunner model,
        Execution execution,
        Action<LatticeSensitivity[]>? onLevel = null)
    {
        Check(inputs, request);
        var method = new Sensitivity(inputs, request, model, execution);
        LatticeSensitivity[] indices = LevelLoop.Run(method, execution, onLevel);
        Array.ForEach(method._outputs, method.WarnOfFailure);
        return indices;
    }

    public IEnumerable<Level> Levels() => _plan.Levels;

    public void Evaluate(Level level, Level earlier)
    {
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        foreach (Block block in Block.Between(earlier, level, _longestBlock))
        {
            double[] values = _model.Evaluate(new Points(lattice, block, _inputs.Dimension));
            if (_outputs.Length == 0)
            {
                _outputs =
                    [.. _model.Outputs.Select((name, output) => new OutputIndices(_inputs, name, output, _basis))];
            }

            Array.ForEach(_outputs, output => output.Add(block, values));
        }
    }

    public LatticeSensitivity[] Assess(Level level)
    {
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        long evaluations = _plan.PilotCost + (level.Size * Variants);
        var common = new LatticeSensitivity { Seed = _request.Seed, Evaluations = evaluations };
        Array.ForEach(_outputs, output => output.Assess(lattice, level, common, _tolerance, _execution));
        double widest = _outputs.Max(output => output.Widest);
        _execution.Verbose($"{level.Describe(evaluations)}: the widest interval is ± {widest:0.00e+00}.");
        return [.. _outputs.SelectMany(output => output.Indices)];
    }

    public bool IsSettled(LatticeSensitivity[] result) => _tolerance.IsGiven && Array.TrueForAll(
        _outputs,
        output => output.Indices[0].Converged == true || output.SeemsConstant);

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) =>
        new(request, inputs.Dimension, inputs.Dimension + 2);

    private void WarnOfFailure(OutputIndices output)
    {
        LatticeSensitivity first = output.Indices[0];
        string whose = first.Output is string name ? $"the output {NumberText.Quote(name)}" : "the function";
        if (!output.Varied)
        {
            const string Outcome = "it has no variance to share, and its indices are given as 0";
            _execution.Warn($"The values of {whose} never varied, so {Outcome}.");
        }
        else if (first.Converged == false)
        {
            FormattableString state = $"the widest interval of {whose} is still ± {output.Widest:0.00e+00}";
            string remedy = _request.Rule is null ? "Raise -MaximumEvaluation" : "Use a larger rule";
            _execution.Warn($"After {first.Evaluations} evaluations {state}. {remedy}, or loosen -AbsoluteTolerance.");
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

    /// <summary>For each point of the block: A, B, and then A with each coordinate from B.</summary>
    private sealed class Points(LatticeSequence lattice, Block block, int dimension) : PointPhase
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
