namespace LatticeQmc.Cmdlets;

/// <summary>One command's use of the user's function: its inputs, its evaluators and its checkpoint.</summary>
internal sealed class ModelCall(ModelCmdlet given)
{
    /// <summary>The rule whose own points are evaluated, or null when a method chooses them.</summary>
    public Placement? Placement { get; init; }

    /// <summary>The request of a method that chooses its own points. <see cref="Sample"/> settles its seed.</summary>
    public ModelRequest Request => new(Seed: 0)
    {
        AbsoluteTolerance = given.AbsoluteTolerance,
        MaximumEvaluation = given.MaximumEvaluation,
    };

    public ModelInputs RequireInputs() => given.GivenInputs() ?? throw new LatticeInputException(
        nameof(given.Variable),
        $"nothing says what the function's inputs are.",
        $"Give -Variable, a box (-LowerLimit and -UpperLimit), -Covariance, or -Dimension for the unit cube.");

    /// <summary>Sets up the evaluators and the checkpoint, runs a method on them, and closes both.</summary>
    /// <param name="inputs">What the function gets.</param>
    /// <param name="method">Gets the seed too, which may be the checkpoint's.</param>
    public T Sample<T>(ModelInputs inputs, Func<Sampler, long, Execution, T> method)
    {
        Execution execution = given.CreateExecution(given.ThrottleLimit);
        var shape = new ModelShape(inputs, new(given.Output), given.BatchSize);
        var integrand = Integrand.From(given.Integrand, shape, execution);
        shape = shape with { IsPlainlyConstant = integrand.IsPlainlyConstant };
        Evaluator[] evaluators = given.Session is null
            ? integrand.OnThisMachine(given.ThrottleLimit, given)
            : integrand.InSessions(given.Session, given);
        long seed = given.Seed ?? RandomShift.DrawSeed();
        using Checkpoint? checkpoint = given.CheckpointPath is null ? null : Checkpoint.Open(
            FilePaths.Literal(given, nameof(given.CheckpointPath), given.CheckpointPath),
            CheckpointHeader.Of(Placement, seed, shape, integrand.Describe()),
            isSeedFree: given.Seed is null,
            execution);
        seed = checkpoint?.Seed ?? seed;
        using var sampler = new Sampler(evaluators, shape, seed, checkpoint, execution);
        return method(sampler, seed, execution);
    }
}
