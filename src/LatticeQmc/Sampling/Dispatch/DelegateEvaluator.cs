namespace LatticeQmc;

/// <summary>Calls compiled code that returns one number. One array is filled anew for each point.</summary>
internal sealed class DelegateEvaluator(Func<double[], double> integrand, bool needsCallingThread = false) : Evaluator
{
    public override bool NeedsCallingThread => needsCallingThread;

    public override void Evaluate(Assignment assignment)
    {
        try
        {
            assignment.AddEach(integrand);
        }
        catch (Exception fault) when (fault is not IntegrandException)
        {
            // The user's code may throw anything.
            throw IntegrandException.Failed(fault.Message, fault);
        }
    }
}
