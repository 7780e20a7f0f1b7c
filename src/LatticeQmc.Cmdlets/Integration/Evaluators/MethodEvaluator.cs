namespace LatticeQmc.Cmdlets;

/// <summary>Calls compiled code that takes a list of points, returns more than a number, or is timed.</summary>
internal sealed class MethodEvaluator(Func<object, object?> method, bool needsCallingThread) : Evaluator
{
    public override bool NeedsCallingThread => needsCallingThread;

    public override void Evaluate(Assignment assignment)
    {
        if (assignment.Shape.Failures.Timeout is not TimeSpan timeout)
        {
            Run(assignment, limit: null);
        }
        else if (needsCallingThread)
        {
            Run(assignment, new(timeout, null));
        }
        else
        {
            SpareThread.Run(assignment, onStuck => Run(assignment, new(timeout, null) { OnStuck = onStuck }));
        }
    }

    private void Run(Assignment assignment, TimeLimit? limit)
    {
        var calls = new Calls(assignment, CallForm.Compiled);
        object?[] Call(object argument) => [method(argument)];
        object?[] Timed(object argument) =>
            limit.Call(() => Call(argument)) ?? throw calls.TimedOut(assignment.CallSize);
        try
        {
            calls.Run(limit is null ? Call : Timed);
        }
        catch (Exception fault) when (fault is not IntegrandException)
        {
            // The user's code may throw anything.
            throw IntegrandException.Failed(fault.Message, fault, assignment.CallSize);
        }
    }
}
