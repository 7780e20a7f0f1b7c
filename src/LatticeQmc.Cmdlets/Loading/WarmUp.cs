namespace LatticeQmc.Cmdlets;

/// <summary>
/// Builds two tiny rules on another thread while PowerShell is still importing, so that the first call finds
/// the search compiled. Precompiled images gain less: they must match the runtime, and leave out the vector loops.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // A task keeps a failure to itself; the same failure then meets the user's call, which reports it.
            _ = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
        }
    }

    private static void Run()
    {
        Sequence terms = Formula.Parse("Weight", "j^-2");
        var request = new RuleRequest { PointCount = 4093, Dimension = 8, Weights = new PodWeights(terms, null) };
        var execution = new Execution { Threads = 1 };
        RuleBuilder.Build(request, execution);
        RuleBuilder.Build(request with { PointCount = 4096, MinimumPointCount = 1024 }, execution);
    }
}
