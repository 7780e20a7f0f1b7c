namespace LatticeQmc;

/// <summary>
/// A way to sample a function level by level, which <see cref="LevelLoop"/> runs. An instance serves one run.
/// </summary>
/// <typeparam name="TResult">What the values up to a level tell.</typeparam>
internal interface ILevelMethod<TResult>
{
    /// <summary>
    /// At least one level, each holding the one before. They are read one at a time, so a level may depend on the
    /// values of those before it.
    /// </summary>
    IEnumerable<Level> Levels();

    /// <summary>Evaluates the points that a level adds to the one before, and keeps what it needs of them.</summary>
    void Evaluate(Level level, Level earlier);

    /// <summary>What all the values so far tell.</summary>
    TResult Assess(Level level);

    /// <summary>Whether more values are not worth their cost.</summary>
    bool IsSettled(TResult result);
}
