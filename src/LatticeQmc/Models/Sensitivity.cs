namespace LatticeQmc;

/// <summary>
/// Sobol's indices by picking and freezing (Saltelli and others, 2010). A point of a rule in twice the dimension is a
/// pair (A, B). The model runs at A, at B, and at A with each part of the inputs in turn taken from B.
/// </summary>
internal sealed class Sensitivity : ILevelMethod<LatticeSensitivity[][]>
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
    private readonly int _mostShifts;
    private readonly Swaps _swaps;
    private readonly RareOutcome _rare;
    private readonly Confirmation<LatticeSensitivity[]> _confirmation = new();
    private OutputIndices[] _outputs = [];
    private Level _level;

    private Sensitivity(ModelInputs inputs, ModelRequest request, IModelRunner model, Execution execution)
    {
        (_inputs, _request, _model, _execution) = (inputs, request, model, execution);
        _tolerance = request.ToleranceOr(DefaultTolerance);
        (_swaps, _rare) = (new(inputs), new(inputs));
        if (request.Rule is not null)
        {
            _mostShifts = request.Shifts;
            _plan = Plan.Of(request.Rule, request);
            _longestBlock = Block.Longest(Variants, GuessedOutputs);
            return;
        }

        Schedule schedule = ScheduleFor(inputs, request);
        var pilot = Pilot.Run(inputs, request.Seed, schedule.PilotBudget, model, execution);
        _plan = Plan.After(pilot, [.. pilot.Shares, .. pilot.Shares], schedule, execution);
        _mostShifts = schedule.MostShifts;
        _basis = Basis.For(inputs, pilot).FirstOrDefault();
        _longestBlock = Block.Longest(Variants, model.Outputs.Count);
    }

    public static Tolerance DefaultTolerance { get; } = new(Absolute: 0.01, Relative: null);

    private int Variants => _swaps.Count + 2;

    private double Allowed => _tolerance.Absolute ?? 0;

    /// <summary>The points that are independent draws of all inputs, which are A and B.</summary>
    private long Draws => 2 * _level.Size;

    public static void Check(ModelInputs inputs, ModelRequest request)
    {
        request.Check();
        Swaps.Check(inputs);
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
        if (inputs.PartsNote is string note)
        {
            execution.Warn($"{note}");
        }

        LatticeSensitivity[][] last = LevelLoop.Run(
            method,
            execution,
            byOutput => onLevel?.Invoke([.. byOutput.SelectMany(indices => indices)]));
        return method.Final(last);
    }

    public IEnumerable<Level> Levels() => _plan.Levels;

    public void Evaluate(Level level, Level earlier)
    {
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        foreach (Block block in Block.Between(earlier, level, _longestBlock))
        {
            double[] values = _model.Evaluate(new Points(lattice, block, _swaps));
            if (_outputs.Length == 0)
            {
                HeapLimit.Check(_model.Outputs.Count, OutputIndices.BytesFor(_inputs.Parts.Count, _mostShifts));
                double? tolerance = _tolerance.Absolute;
                _outputs = [.. _model.Outputs.Select((_, at) => new OutputIndices(_swaps, at, _basis, tolerance))];
            }

            Array.ForEach(_outputs, output => output.Add(block, values));
        }
    }

    public LatticeSensitivity[][] Assess(Level level)
    {
        _level = level;
        LatticeSequence lattice = _plan.Lattice(level.PointCount);
        long evaluations = _plan.PilotCost + (level.Size * Variants);
        var common = new LatticeSensitivity { Seed = _request.Seed, Evaluations = evaluations };
        LatticeSensitivity[][] byOutput = [.. _outputs.Select(Indices)];
        double widest = byOutput.Max(WidestInterval);
        _execution.Verbose($"{level.Describe(evaluations)}: the widest interval is ± {widest:0.00e+00}.");
        return byOutput;

        LatticeSensitivity[] Indices(OutputIndices output, int at)
        {
            // Confirming earlier indices may take a surrogate where the tolerance does not.
            double? aim = _confirmation.Held is { } held ? Math.Min(Leeway(held[at]), Allowed) : _tolerance.Absolute;
            LatticeSensitivity[] indices = output.Indices(lattice, level, common, aim, _execution);
            bool isMet = output.Varied && output.IsTrusted && !_rare.MayEscape(Draws)
                && WidestInterval(indices) <= _tolerance.Absolute;
            (string? name, bool? converged) = (_model.Outputs[at], _tolerance.IsGiven ? isMet : null);
            return Array.ConvertAll(indices, index => index with { Output = name, Converged = converged });
        }
    }

    public bool IsSettled(LatticeSensitivity[][] result) => _tolerance.IsGiven && _confirmation.Settles(
        result,
        meetsTolerance: _outputs.Zip(result).All(pair => pair.Second[0].Converged == true || pair.First.SeemsConstant),
        isDoubted: Draws < Evidence.PointsToSeeRareEvents && (Idle().Exist || Array.Exists(result, IsExact)),
        output => Agrees(_confirmation.Held![output], result[output]));

    private static Schedule ScheduleFor(ModelInputs inputs, ModelRequest request) =>
        new(request, inputs.Dimension, new Swaps(inputs).Count + 2);

    private double WidestInterval(LatticeSensitivity[] indices) => OutputIndices.WidestInterval(indices, _level);

    private bool IsExact(LatticeSensitivity[] indices) => WidestInterval(indices) <= OutputIndices.Rounding;

    /// <summary>How far later indices may lie from earlier ones, and how wide they may be, to confirm them.</summary>
    private double Leeway(LatticeSensitivity[] earlier) => (2 * WidestInterval(earlier)) + OutputIndices.Rounding;

    private bool Agrees(LatticeSensitivity[] earlier, LatticeSensitivity[] later)
    {
        double distance = earlier.Zip(later).Max(pair => Math.Max(
            Math.Abs(pair.First.FirstOrder - pair.Second.FirstOrder),
            Math.Abs(pair.First.Total - pair.Second.Total)));
        return Math.Max(distance, WidestInterval(later)) <= Leeway(earlier);
    }

    private IdleVariables Idle() => new(
    [
        .. from swap in Enumerable.Range(0, _swaps.Count)
           where Array.TrueForAll(_outputs, output => output.Ignores(swap))
           select _swaps[swap].Name,
    ]);

    /// <summary>The indices to report, which are the held ones if the last level has not overturned them.</summary>
    private LatticeSensitivity[] Final(LatticeSensitivity[][] last)
    {
        bool isTrusted = Array.TrueForAll(_outputs, output => output.IsTrusted);
        LatticeSensitivity[][] chosen = isTrusted ? _confirmation.Held ?? last : last;
        long evaluations = last[0][0].Evaluations;
        if (_rare.MayEscape(Draws))
        {
            _rare.Warn(Draws, _execution);
        }
        else if (_outputs.Zip(chosen).Any(pair => pair.First.Varied && SeemCertain(pair.Second)))
        {
            Idle().WarnIfUntested(Draws, _execution);
        }

        foreach ((OutputIndices output, LatticeSensitivity[] indices) in _outputs.Zip(chosen))
        {
            WarnOfFailure(output, indices, evaluations);
        }

        return [.. chosen.SelectMany(indices => indices).Select(index => index with { Evaluations = evaluations })];

        bool SeemCertain(LatticeSensitivity[] indices) => indices[0].Converged == true || IsExact(indices);
    }

    private void WarnOfFailure(OutputIndices output, LatticeSensitivity[] indices, long evaluations)
    {
        string whose = indices[0].Output is string name ? $"the output {NumberText.Quote(name)}" : "the function";
        string remedy = _request.Rule is null ? "Raise -MaximumEvaluation" : "Use a larger rule";
        if (!output.Varied)
        {
            string fact = output.IsRounding ? "varied only by rounding" : "never varied";
            const string Outcome = "it has no variance to share, and its indices are given as 0";
            _execution.Warn($"The values of {whose} {fact}, so {Outcome}.");
        }
        else if (!output.IsTrusted)
        {
            FormattableString fact = $"Most of the variance of {whose} comes from {Extremes.Few} values or fewer";
            const string Risk = "as with a rare event or a heavy tail, so its indices and intervals cannot be trusted";
            _execution.Warn($"{fact}, {Risk}. {remedy}, or study a tamer output, such as the logarithm.");
        }
        else if (indices[0].Converged == false && WidestInterval(indices) > Allowed)
        {
            FormattableString state = $"the widest interval of {whose} is still ± {WidestInterval(indices):0.00e+00}";
            _execution.Warn($"After {evaluations} evaluations {state}. {remedy}, or loosen -AbsoluteTolerance.");
        }
    }

    private static void CheckRule(LatticeRule rule, ModelInputs inputs, ModelRequest request)
    {
        if (rule.Dimension < 2 * inputs.Dimension)
        {
            FormattableString need = $"the indices of {inputs.Dimension} variables need twice their number";
            throw new LatticeInputException(
                "Rule",
                $"its dimension is {rule.Dimension}, and {need}.",
                $"Build it with -Dimension {2 * inputs.Dimension}, or leave out -Rule.");
        }

        Int128 cost = (Int128)rule.PointCount * request.Shifts * (new Swaps(inputs).Count + 2);
        if (cost > request.MaximumEvaluation)
        {
            throw new LatticeInputException(
                "MaximumEvaluation",
                $"it is {request.MaximumEvaluation}, and this rule needs {cost} evaluations.",
                $"Leave out one of -MaximumEvaluation and -Rule.");
        }
    }

    /// <summary>For each point of the block: A, B, and then A with each part from B.</summary>
    private sealed class Points(LatticeSequence lattice, Block block, Swaps swaps) : PointPhase
    {
        public override string Label => block.Label;

        public override string Key => $"sensitivity {swaps.Key} {block.Key} {lattice.Key}";

        public override int Count => block.Count * (swaps.Count + 2);

        public override void Fill(int index, Span<double> unit)
        {
            int dimension = swaps.Inputs.Dimension;
            (int point, int variant) = Math.DivRem(index, swaps.Count + 2);
            (int shift, long position) = block[point];
            lattice.Fill(shift, position, variant == 1 ? dimension : 0, unit[..dimension]);
            foreach (int j in variant >= 2 ? swaps[variant - 2].Coordinates : [])
            {
                unit[j] = lattice.Coordinate(shift, position, dimension + j);
            }
        }
    }
}
