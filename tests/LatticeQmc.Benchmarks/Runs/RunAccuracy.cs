namespace LatticeQmc.Benchmarks;

/// <summary>The errors of a run's answers at fixed budgets, beside those of Sobol' points and chaos.</summary>
internal static class RunAccuracy
{
    public static void Print(Simulator[] simulators, RunMethod method, IEnumerable<int> seeds, int[] sizes)
    {
        Console.WriteLine(
            "Simulator,Evaluations,MeanOverSobol,MeanOverChaos,PercentileOverSobol,WorstIndexError,"
            + "MeanHeld,DeviationHeld,PercentileHeld,ProbabilityHeld,IndexHeld,WidthOverError");
        List<Answers> all = [];
        foreach (Simulator simulator in simulators)
        {
            Answers[] bySize = [.. sizes.Select(size => new Answers(simulator, size))];
            foreach (int seed in seeds)
            {
                Ask(simulator, method, seed, bySize);
            }

            Array.ForEach(bySize, answers => Print(answers.Name, [answers]));
            all.AddRange(bySize);
        }

        foreach (IGrouping<int, Answers> ofSize in all.GroupBy(answers => answers.Size))
        {
            Print("all", [.. ofSize]);
        }
    }

    /// <summary>A smaller power of two is a level of the largest run, so one run serves them all.</summary>
    private static void Ask(Simulator simulator, RunMethod method, int seed, Answers[] bySize)
    {
        var execution = new Execution { Threads = 1 };
        var request = new ModelRequest(seed) { MaximumEvaluation = bySize.Max(answers => answers.Size) };
        ModelRun.Run(simulator.Inputs, request, method, simulator.Problem, execution, level =>
            Array.Find(bySize, answers => answers.Size == level.Study.Count)?.Add(level.Study, execution));
    }

    private static void Print(string name, Answers[] rows)
    {
        // Nearly all of Evidence's values are next to 0, so its percentiles say nothing of a method.
        Answers[] withPercentiles = rows.Length > 1 ? Array.FindAll(rows, row => row.Name != "Evidence") : rows;
        string[] cells =
        [
            name,
            $"{rows[0].Size}",
            Figure(rows.Select(row => row.MeanOverSobol)),
            Figure(rows.Select(row => row.MeanOverChaos)),
            Figure(withPercentiles.Select(row => row.PercentileOverSobol)),
            Figure(rows.Select(row => row.Index.MeanError)),
            AnswerTally.ShareHeld(rows.Select(row => row.Mean)),
            AnswerTally.ShareHeld(rows.Select(row => row.Deviation)),
            AnswerTally.ShareHeld(rows.Select(row => row.Percentile)),
            AnswerTally.ShareHeld(rows.Select(row => row.Probability)),
            AnswerTally.ShareHeld(rows.Select(row => row.Index)),
            Figure(rows.Select(row => row.Width.RootMeanSquare / row.Mean.RootMeanSquare)),
        ];
        Console.WriteLine(string.Join(',', cells));
    }

    private static string Figure(IEnumerable<double> figures) =>
        AnswerTally.GeometricMean(figures) is double mean and not double.NaN ? $"{mean:G3}" : "";
}
