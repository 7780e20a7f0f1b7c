namespace LatticeQmc.Benchmarks;

/// <summary>The evaluations that runs need for a tolerance. One that ends short counts as its budget.</summary>
internal static class RunCost
{
    /// <param name="Sobol">What Sobol' points need, or NaN.</param>
    /// <param name="Slack">The error of the known integral.</param>
    internal sealed record Target(Problem Problem, double Tolerance, long Budget, double Sobol, double Slack);

    public static Target Of(Simulator simulator) => new(
        simulator.Problem,
        simulator.Reference.RelativeTolerance,
        Budget: 1 << 18,
        simulator.Reference.SobolEvaluations,
        2 * simulator.Reference.MeanError);

    public static Target Of(Problem problem, double tolerance) =>
        new(problem, tolerance, Budget: 1 << 20, Sobol: double.NaN, 2e-8 * Math.Abs(problem.Integral));

    public static void Print(IEnumerable<Target> targets, RunMethod method, IEnumerable<int> seeds)
    {
        Console.WriteLine("Model,Evaluations,TimesFewerThanSobol,Runs,Converged,WithinTolerance,WithinInterval");
        List<Outcome> all = [];
        foreach (Target target in targets)
        {
            Outcome[] outcomes = [.. seeds.Select(seed => Run(target, method, seed))];
            Print(target.Problem.Name, outcomes);
            all.AddRange(outcomes);
        }

        Print("all", all);
    }

    private static Outcome Run(Target target, RunMethod method, int seed)
    {
        var execution = new Execution { Threads = 1 };
        var request = new ModelRequest(seed)
        {
            RelativeTolerance = target.Tolerance,
            MaximumEvaluation = target.Budget,
        };
        RunResult result = ModelRun.Run(target.Problem.Inputs, request, method, target.Problem, execution);
        LatticeEstimate estimate = Means.Of(result.Study, execution)[0];
        double error = Math.Abs(estimate.Estimate - target.Problem.Integral) - target.Slack;
        return new(
            result.Converged == true ? estimate.Evaluations : target.Budget,
            target.Sobol,
            result.Converged == true,
            error <= target.Tolerance * Math.Abs(target.Problem.Integral),
            error <= Estimator.HalfWidth(estimate));
    }

    private static void Print(string name, IReadOnlyCollection<Outcome> outcomes)
    {
        double evaluations = AnswerTally.GeometricMean(outcomes.Select(outcome => outcome.Evaluations));
        double gain = AnswerTally.GeometricMean(outcomes.Select(outcome => outcome.Sobol / outcome.Evaluations));
        Outcome[] converged = [.. outcomes.Where(outcome => outcome.Converged)];
        Console.WriteLine(
            $"{name},{evaluations:0},{(double.IsNaN(gain) ? "" : $"{gain:G3}")},{outcomes.Count},{converged.Length},"
            + $"{converged.Count(outcome => outcome.IsWithinTolerance)},{converged.Count(outcome => outcome.IsHeld)}");
    }

    private sealed record Outcome(
        double Evaluations,
        double Sobol,
        bool Converged,
        bool IsWithinTolerance,
        bool IsHeld);
}
