namespace LatticeQmc.Cmdlets;

/// <summary>Calls compiled code that takes a list of points, or returns more than a bare number.</summary>
internal sealed class MethodEvaluator(Func<object, object?> method, bool needsCallingThread) : Evaluator
{
    public override bool NeedsCallingThread => needsCallingThread;

    public override void Evaluate(Assignment assignment)
    {
        try
        {
            Calls.Run(assignment, wantsColumns: false, argument => new[] { method(argument) });
        }
        catch (Exception fault) when (fault is not IntegrandException)
        {
            // The user's code may throw anything.
            throw IntegrandException.Failed(fault.Message, fault, assignment.CallSize);
        }
    }
}
