namespace LatticeQmc.Cmdlets;

/// <summary>One command's use of the user's function: its inputs, its evaluators and its checkpoint.</summary>
internal sealed class ModelCall(ModelCmdlet given)
{
    // The longest that .NET's timers wait is about 24 days.
    private const double LongestTimeout = 2_000_000;

    /// <summary>The rule whose own points are evaluated, or null when a method chooses them.</summary>
    public Placement? Placement { get; init; }

    /// <summary>The method's name, for a checkpoint that also stores the inputs, as a run's does.</summary>
    public string? Method { get; init; }

    /// <summary>The label that such a checkpoint stores.</summary>
    public string? Name { get; init; }

    /// <summary>The request of a method that chooses its own points. <see cref="Sample"/> settles its seed.</summary>
    public ModelRequest Request => new(Seed: 0)
    {
        AbsoluteTolerance = given.AbsoluteTolerance,
        MaximumEvaluation = given.MaximumEvaluation,
    };

    public ModelInputs RequireInputs()
    {
        if (LatticeRunConverter.IsRun(given.Integrand))
        {
            throw new LatticeInputException(
                nameof(given.Integrand),
                $"a run is not a function.",
                $"{LatticeRunConverter.PipeIt}");
        }

        return given.ReadInputs(ruleDimension: null) ?? throw new LatticeInputException(
            nameof(given.Variable),
            $"nothing says what the function's inputs are.",
            $"Give -Variable, a box (-LowerLimit and -UpperLimit), -Covariance, or -Dimension for the unit cube.");
    }

    /// <summary>Sets up the evaluators and the checkpoint, runs a method on them, and closes both.</summary>
    /// <param name="inputs">What the function gets.</param>
    /// <param name="method">Gets the seed too, which may be the checkpoint's.</param>
    public T Sample<T>(ModelInputs inputs, Func<Sampler, long, Execution, T> method)
    {
        Execution execution = given.CreateExecution(given.ThrottleLimit);
        var shape = new ModelShape(inputs, new(given.Output), given.BatchSize) { Failures = ReadFailurePolicy() };
        var integrand = Integrand.From(given.Integrand, shape, execution);
        shape = shape with { IsPlainlyConstant = integrand.IsPlainlyConstant };
        Evaluator[] evaluators = given.Session is null
            ? integrand.OnThisMachine(given.ThrottleLimit, given)
            : integrand.InSessions(given.Session, given);
        long seed = given.Seed ?? RandomShift.DrawSeed();
        using Checkpoint? checkpoint = given.CheckpointPath is null ? null : Checkpoint.Open(
            FilePaths.Literal(given, nameof(given.CheckpointPath), given.CheckpointPath),
            CheckpointHeader.Of(Placement, seed, shape, integrand.Describe()) with
            {
                Run = Method is null ? null : RunHeader.Opening(Method, inputs, Name),
            },
            isSeedFree: given.Seed is null,
            execution,
            trustsFunction: given is IFailureParameters { TrustCheckpoint.IsPresent: true });
        seed = checkpoint?.Seed ?? seed;
        using var sampler = new Sampler(evaluators, shape, seed, checkpoint, execution);
        return method(sampler, seed, execution);
    }

    private FailurePolicy ReadFailurePolicy()
    {
        if (given is not IFailureParameters failures)
        {
            return FailurePolicy.Strict;
        }

        if (failures.TimeoutSeconds is <= 0 or > LongestTimeout)
        {
            throw new LatticeInputException(
                nameof(failures.TimeoutSeconds),
                $"{failures.TimeoutSeconds} is not a time that a call can be given.",
                $"Give more than 0 and at most {LongestTimeout} seconds, or leave it out for no limit.");
        }

        if (failures.TrustCheckpoint && given.CheckpointPath is null)
        {
            throw new LatticeInputException(
                nameof(failures.TrustCheckpoint),
                $"there is no checkpoint to trust.",
                $"Give -CheckpointPath too.");
        }

        TimeSpan? timeout = failures.TimeoutSeconds is double seconds ? TimeSpan.FromSeconds(seconds) : null;
        return new(failures.SkipFailure, failures.MaximumRetryCount, timeout) { OffersSkip = true };
    }
}
