using System.Diagnostics;
using System.Globalization;

namespace LatticeQmc.Benchmarks;

/// <summary>The errors of small probabilities at 4096 evaluations, and how often their intervals hold.</summary>
internal static class EventErrors
{
    private const int DefaultSeeds = 20;
    private const int Budget = 4096;

    // No seed from here on was used while the method's constants were chosen.
    private const int FirstSeed = 10_000;

    private static readonly (string Name, KnownEvent[] Events)[] Sets =
    [
        ("Published", PublishedEvents.All),
        ("Simulators", SimulatorEvents.Tuned),
        ("Awkward", AwkwardEvents.All),
        ("HeldOut", SimulatorEvents.HeldOut),
    ];

    /// <param name="options">The number of seeds, and then the names of sets or events. Both may be left out.</param>
    public static void Print(string[] options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        int seeds = options.Length > 0 ? int.Parse(options[0], CultureInfo.InvariantCulture) : DefaultSeeds;
        Console.WriteLine("Set,Event,RelativeError,Runs,Held,Untrusted,TrustedAndMissed,MillisecondsAnEvaluation");
        foreach ((string set, KnownEvent[] events) in Sets)
        {
            List<Run[]> all = [];
            foreach (KnownEvent known in events.Where(known => IsWanted(set) || IsWanted(known.Name)))
            {
                all.Add([.. Enumerable.Range(FirstSeed, seeds).Select(seed => Measure(known, seed))]);
                Console.WriteLine($"{set},{known.Name},{Error(all[^1]):0.0000},{Summary(all[^1])}");
            }

            if (all.Count > 0)
            {
                double typical = Math.Exp(all.Average(runs => Math.Log(Error(runs))));
                Console.WriteLine($"{set},all,{typical:0.0000},{Summary([.. all.SelectMany(runs => runs)])}");
            }
        }

        bool IsWanted(string name) => options.Length < 2 || options.Contains(name);
    }

    private static Run Measure(KnownEvent known, int seed)
    {
        TimeSpan start = Process.GetCurrentProcess().TotalProcessorTime;
        var request = new ModelRequest(seed) { MaximumEvaluation = Budget };
        LatticeProbability result =
            RareEvent.Run(known.Inputs, request, known.Threshold, known.Problem, new() { Threads = 1 })[0];
        TimeSpan spent = Process.GetCurrentProcess().TotalProcessorTime - start;
        bool held = result.ConfidenceLow <= known.Chance && known.Chance <= result.ConfidenceHigh;
        return new((result.Estimate / known.Chance) - 1, held, result.Trusted, spent.TotalMilliseconds / Budget);
    }

    private static double Error(Run[] runs) => Math.Sqrt(runs.Average(run => run.Error * run.Error));

    private static string Summary(Run[] runs) =>
        $"{runs.Length},{runs.Count(run => run.Held)},{runs.Count(run => !run.Trusted)},"
        + $"{runs.Count(run => run.Trusted && !run.Held)},{runs.Average(run => run.Milliseconds):0.00}";

    private sealed record Run(double Error, bool Held, bool Trusted, double Milliseconds);
}
