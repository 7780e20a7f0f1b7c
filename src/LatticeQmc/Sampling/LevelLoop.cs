namespace LatticeQmc;

/// <summary>The one loop behind every sampling method: evaluate a level, keep it, and ask whether to stop.</summary>
internal static class LevelLoop
{
    /// <summary>The result of the first level that settles the method, or else of its last level.</summary>
    /// <param name="onLevel">Hears the result of every level, the last too.</param>
    public static TResult Run<TResult>(
        ILevelMethod<TResult> method,
        Execution execution,
        Action<TResult>? onLevel = null)
        where TResult : class
    {
        TResult? result = null;
        Level earlier = default;
        foreach (Level level in execution.Stoppable(method.Levels()))
        {
            method.Evaluate(level, earlier);
            result = method.Assess(level);
            onLevel?.Invoke(result);
            if (method.IsSettled(result))
            {
                break;
            }

            earlier = level;
        }

        return result ?? throw new InvalidOperationException("A method must have a level.");
    }
}
