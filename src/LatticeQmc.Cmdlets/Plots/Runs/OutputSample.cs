using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>One output of one run, as a plot sees it.</summary>
internal sealed class OutputSample
{
    private const int LongestName = 40;

    private OutputSample(LatticeRun run, int series, int output)
    {
        (Run, Series, Output) = (run, series, output);
        Sorted = [.. run.Data.Values[output].Where(double.IsFinite)];
        Array.Sort(Sorted);
    }

    public LatticeRun Run { get; }

    /// <summary>The run's place in the input, which decides its colour.</summary>
    public int Series { get; }

    public int Output { get; }

    /// <summary>The values of the points that did not fail, the least first.</summary>
    public double[] Sorted { get; }

    public string Name => Shortened(Run.Outputs[Output]);

    /// <summary>For each output that is drawn, its values in each run that has it.</summary>
    public static OutputSample[][] ByOutput(
        IReadOnlyList<LatticeRun> runs,
        PlotRequest request,
        int mostOutputs,
        Execution execution)
    {
        string[] all = [.. runs.SelectMany(run => run.Outputs).Distinct(StringComparer.OrdinalIgnoreCase)];
        string[] names = request.Outputs is null
            ? [.. all.Take(mostOutputs)]
            : [.. NameChoice.Among(all, request.Outputs, "Output", "output").Select(output => all[output])];
        if (request.Outputs is null && all.Length > mostOutputs)
        {
            execution.Warn($"Only the first {mostOutputs} of {all.Length} outputs are drawn. -Output chooses others.");
        }

        return [.. execution.Stoppable(names).Select(name => Of(runs, name))];
    }

    public static string Shortened(string name, int longest = LongestName) =>
        name.Length > longest ? $"{name[..(longest - 1)]}…" : name;

    /// <summary>As in "1024 evaluations, 3 failed".</summary>
    public string Count()
    {
        long failed = Run.Evaluations - Sorted.Length;
        return Invariant($"{Run.Evaluations} evaluations") + (failed > 0 ? Invariant($", {failed} failed") : "");
    }

    private static OutputSample[] Of(IReadOnlyList<LatticeRun> runs, string name)
    {
        OutputSample[] samples =
        [
            .. from series in Enumerable.Range(0, runs.Count)
               let output = NameChoice.Find(runs[series].Outputs, name)
               where output >= 0
               select new OutputSample(runs[series], series, output),
        ];
        return samples.All(sample => sample.Sorted.Length > 0) ? samples : throw new LatticeInputException(
            PipedRows.Parameter,
            $"every evaluation of {NumberText.Quote(name)} failed, so there is nothing to draw.",
            $"The run's Failures say why.");
    }
}
