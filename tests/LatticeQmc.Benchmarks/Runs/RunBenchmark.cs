using System.Globalization;

namespace LatticeQmc.Benchmarks;

/// <summary>Measures runs: <c>runs accuracy|cost [Tuned|HeldOut|Textbook] [seeds] [method] [sizes]</c>.</summary>
internal static class RunBenchmark
{
    // No seed from here on was used while the method's constants were chosen.
    private const int FirstSeed = 10_000;

    public static void Print(string[] options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string Option(int place, string usual) => options.ElementAtOrDefault(place) ?? usual;
        static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

        string set = Option(1, "Tuned");
        IEnumerable<int> seeds = Enumerable.Range(FirstSeed, Whole(Option(2, "20")));
        RunMethod method = Enum.Parse<RunMethod>(Option(3, RunMethods.Newest.ToString()));
        Simulator[] simulators = set == "HeldOut" ? Simulators.HeldOut : Simulators.Tuned;
        if (Option(0, "accuracy") == "accuracy")
        {
            RunAccuracy.Print(simulators, method, seeds, [.. Option(4, "256,512,2048,16384").Split(',').Select(Whole)]);
        }
        else if (set == "Textbook")
        {
            RunCost.Print(PublishedProblems.All.Select(problem => RunCost.Of(problem, 1e-4)), method, seeds);
        }
        else
        {
            RunCost.Print(simulators.Select(RunCost.Of), method, seeds);
        }
    }
}
