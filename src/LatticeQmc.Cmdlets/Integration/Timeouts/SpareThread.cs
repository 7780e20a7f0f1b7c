namespace LatticeQmc.Cmdlets;

/// <summary>A thread that can be left behind, since nothing can safely end a loop in compiled code.</summary>
internal static class SpareThread
{
    /// <summary>Runs timed calls, and throws their time-out if one of them never returns.</summary>
    /// <param name="assignment">A call that has run out of time does not touch it again.</param>
    /// <param name="work">Gets what <see cref="TimeLimit.OnStuck"/> should do.</param>
    /// <param name="onLeftBehind">Lets go of whatever that call still uses.</param>
    public static void Run(Assignment assignment, Action<Action> work, Action? onLeftBehind = null)
    {
        var stuck = new TaskCompletionSource();
        Task running = Task.Factory.StartNew(
            () => work(() => stuck.TrySetResult()),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        if (Task.WaitAny(running, stuck.Task) == 0)
        {
            running.GetAwaiter().GetResult();
            return;
        }

        onLeftBehind?.Invoke();
        throw IntegrandException.TimedOut(assignment.Shape.Failures.Timeout!.Value, assignment.CallSize);
    }
}
