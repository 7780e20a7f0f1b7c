using System.Globalization;

namespace LatticeQmc.Benchmarks;

/// <summary>
/// The evaluations that the black-box method needs for a relative tolerance, and how often it keeps its word.
/// </summary>
internal static class EvaluationCounts
{
    private const int DefaultSeeds = 10;

    // No seed from here on was used while the method's constants were chosen.
    private const int FirstSeed = 10_000;

    private static readonly string[] ReachSixDigits =
    [
        "borehole", "wing_weight", "otl_circuit", "piston", "ishigami", "sobol_g",
        "genz_product_peak", "genz_gaussian", "reciprocal_100", "reciprocal_reversed_30",
    ];

    // A run that does not converge counts as its budget. The aims are geometric means, with 93% within tolerance.
    private static readonly Set[] Sets =
    [
        new("Published", () => PublishedProblems.All, [1e-4], 1 << 20, Aim: 13_500),
        new(
            "Published",
            () => Array.FindAll(PublishedProblems.All, problem => ReachSixDigits.Contains(problem.Name)),
            [1e-6],
            1 << 20,
            Aim: 37_000),
        new("Tuning", OtherProblems.Tuning, [1e-2, 1e-3, 1e-4, 1e-5], 1 << 16, Aim: null),
        new("HeldOut", OtherProblems.HeldOut, [1e-2, 1e-3, 1e-4, 1e-5], 1 << 16, Aim: null),
    ];

    /// <param name="options">
    /// The number of seeds, and then any names of sets or of integrands, and any tolerances, to keep to. So
    /// "10 borehole piston 1e-6" gives those two rows. All may be left out.
    /// </param>
    public static void Print(string[] options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        int seeds = options.Length > 0 ? int.Parse(options[0], CultureInfo.InvariantCulture) : DefaultSeeds;
        ILookup<bool, string> byIsNumber = options.Skip(1).ToLookup(option => char.IsDigit(option[0]));
        string[] names = [.. byIsNumber[false]];
        double[] wanted = [.. byIsNumber[true].Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Console.WriteLine("Set,Integrand,RelativeTolerance,Evaluations,Runs,Converged,WithinTolerance,WithinInterval,"
            + "WorstErrorOverTolerance,Aim");
        foreach (Set set in Sets)
        {
            Problem[] problems = set.Problems();
            bool isWhole = names.Length == 0 || names.Contains(set.Name);
            Print(
                set with { Aim = isWhole ? set.Aim : null },
                isWhole ? problems : Array.FindAll(problems, problem => names.Contains(problem.Name)),
                wanted.Length == 0 ? set.Tolerances : [.. set.Tolerances.Intersect(wanted)],
                seeds);
        }
    }

    private static void Print(Set set, Problem[] problems, double[] tolerances, int seeds)
    {
        List<Run> all = [];
        foreach (Problem problem in problems)
        {
            foreach (double tolerance in tolerances)
            {
                Run[] runs =
                [
                    .. from seed in Enumerable.Range(FirstSeed, seeds)
                       select Integrate(problem, tolerance, set.Budget, seed),
                ];
                Console.WriteLine($"{set.Name},{problem.Name},{tolerance:0e0},{Summary(runs)},");
                all.AddRange(runs);
            }
        }

        if (all.Count > 0)
        {
            string listed = string.Join(' ', tolerances.Select(tolerance => $"{tolerance:0e0}"));
            Console.WriteLine($"{set.Name},all,{listed},{Summary(all)},{set.Aim}");
        }
    }

    private static Run Integrate(Problem problem, double tolerance, long budget, int seed)
    {
        var request = new ModelRequest(seed) { RelativeTolerance = tolerance, MaximumEvaluation = budget };
        LatticeEstimate estimate = BlackBox.Run(problem.Inputs, request, problem, new() { Threads = 1 })[0];
        double error = Math.Abs((estimate.Estimate / problem.Integral) - 1);

        // The known integrals have their rounding too.
        bool isCovered = error <= (Estimator.HalfWidth(estimate) / Math.Abs(problem.Integral)) + 1e-13;
        bool converged = estimate.Converged == true;
        return new(converged ? estimate.Evaluations : budget, converged, error / tolerance, isCovered);
    }

    private static string Summary(IReadOnlyCollection<Run> runs)
    {
        Run[] converged = [.. runs.Where(run => run.Converged)];
        double evaluations = Math.Exp(runs.Average(run => Math.Log(run.Evaluations)));
        return $"{evaluations:0},{runs.Count},{converged.Length},{converged.Count(run => run.ErrorOverTolerance <= 1)},"
            + $"{converged.Count(run => run.IsCovered)},{converged.Max(run => (double?)run.ErrorOverTolerance):0.00}";
    }

    private sealed record Set(string Name, Func<Problem[]> Problems, double[] Tolerances, long Budget, int? Aim);

    private sealed record Run(long Evaluations, bool Converged, double ErrorOverTolerance, bool IsCovered);
}
