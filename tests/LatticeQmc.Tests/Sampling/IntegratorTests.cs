using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public class IntegratorTests
{
    private static readonly LatticeRule Prime = Given(251, [1, 70, 98]);
    private static readonly LatticeRule Embedded = Given(4096, [1, 1557, 1237], minimumPointCount: 16);

    // The quantiles are from a table of Student's t.
    [Theory]
    [InlineData(2, 12.706205, PointTransform.None)]
    [InlineData(16, 2.131450, PointTransform.Tent)]
    [InlineData(121, 1.979930, PointTransform.Normal)]
    public void The_estimate_is_the_textbook_one_over_the_listed_points(
        int shiftCount,
        double quantile,
        PointTransform transform)
    {
        double[] means = [.. Points(Prime, new() { Seed = 3, ShiftCount = shiftCount, Transform = transform })
            .GroupBy(point => point.ShiftIndex, point => Smooth(point.Coordinates)).Select(Enumerable.Average)];
        double mean = means.Average();
        double standardError =
            Math.Sqrt(means.Sum(value => (value - mean) * (value - mean)) / (shiftCount - 1) / shiftCount);

        LatticeEstimate estimate = Integrate(Prime, new(3, shiftCount, transform), Smooth);

        Expect.Close(mean, estimate.Estimate, 1e-14);
        Expect.Close(standardError, estimate.StandardError, 1e-9);
        Expect.Close(quantile * standardError, estimate.ConfidenceHigh - mean, 1e-6);
        Expect.Close(quantile * standardError, mean - estimate.ConfidenceLow, 1e-6);
        Assert.Equal(
            (251, shiftCount, 251 * shiftCount, 3, null, null),
            (
                estimate.PointCount,
                estimate.ShiftCount,
                estimate.Evaluations,
                estimate.Seed,
                estimate.Converged,
                estimate.ErrorBound));
    }

    [Fact]
    public void One_shift_has_no_interval()
    {
        LatticeEstimate estimate = Integrate(Prime, new(3, 1), Smooth);
        Assert.Equal((null, null, null), (estimate.StandardError, estimate.ConfidenceLow, estimate.ConfidenceHigh));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(-1000)]
    public void Huge_and_tiny_values_keep_their_standard_error(int exponent) =>
        Assert.Equal(
            Math.ScaleB(Integrate(Prime, new(3), Smooth).StandardError.Value, exponent),
            Integrate(Prime, new(3), x => Math.ScaleB(Smooth(x), exponent)).StandardError);

    [Fact]
    public void Neither_threads_nor_short_batches_nor_lost_workers_change_a_bit()
    {
        static double Cancelling(double[] x) => (1e15 * Math.Sin(2 * Math.PI * x[0])) + x[1];
        LatticeEstimate expected = Integrate(Embedded, new(9, 3), Cancelling);
        Expect.ForAll(Gen.Select(Gen.Int[20, 400], Gen.Int[0, 5]).Array[0, 3], 15, plans =>
        {
            Evaluator[] evaluators =
            [
                .. plans.Select(plan => new Unreliable(Cancelling, plan.Item1, plan.Item2)),
                new Unreliable(Cancelling, 333, int.MaxValue),
            ];
            Assert.Equal(expected, IntegrateOn(evaluators, Embedded, new(9, 3), Hearing([])));
        });
    }

    [Fact]
    public void Losing_the_last_worker_is_an_error()
    {
        List<string> warnings = [];
        Expect.Refusal("Session", "no session is left", () =>
            IntegrateOn(
                [new Unreliable(Smooth, 5, 1), new Unreliable(Smooth, 5, 2)],
                Prime,
                new(1),
                Hearing(warnings)));
        Assert.Contains("take over", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e-4, null)]
    [InlineData(null, 1e-6)]
    [InlineData(1e-4, 1e-30)]
    public void A_tolerance_stops_at_the_first_level_that_meets_it_and_repeats_no_point(
        double? absolute,
        double? relative)
    {
        static double Lifted(double[] x) => 99 + Smooth(x);
        LatticeEstimate AtLevel(long level) => Integrate(Given(level, [.. Embedded.GeneratingVector]), new(2), Lifted);
        List<double> seen = [];

        IntegrationRequest request = new(2) { AbsoluteTolerance = absolute, RelativeTolerance = relative };
        LatticeEstimate estimate = Integrate(Embedded, request, x =>
        {
            seen.Add(x[0]);
            return Lifted(x);
        });

        Assert.Equal(AtLevel(estimate.PointCount) with { Converged = true }, estimate);
        Assert.InRange(estimate.ConfidenceHigh.Value - estimate.Estimate, 0, 1e-4);
        Assert.InRange(
            AtLevel(estimate.PointCount / 2).ConfidenceHigh.Value - AtLevel(estimate.PointCount / 2).Estimate,
            1e-4,
            1);
        Assert.Equal((estimate.Evaluations, estimate.Evaluations), (seen.Count, seen.Distinct().Count()));
    }

    [Theory]
    [InlineData(true, "ran out at 4096")]
    [InlineData(false, "Only an embedded rule")]
    public void Running_out_of_points_is_told(bool isEmbedded, string text)
    {
        LatticeRule rule = isEmbedded ? Embedded : Prime;
        List<string> warnings = [];
        Assert.Equal(
            Integrate(rule, new(2), Smooth) with { Converged = false },
            Integrate(rule, new(2) { AbsoluteTolerance = 1e-12 }, Smooth, warnings));
        Assert.Contains(text, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Tolerances_that_cannot_be_met_are_refused()
    {
        Expect.Refusal(
            "AbsoluteTolerance",
            "0 cannot",
            () => new IntegrationRequest(1) { AbsoluteTolerance = 0 }.Check());
        Expect.Refusal(
            "RelativeTolerance",
            "-1 cannot",
            () => new IntegrationRequest(1) { RelativeTolerance = -1 }.Check());
        Expect.Refusal(
            "ShiftCount",
            "no interval",
            () => new IntegrationRequest(1, 1) { RelativeTolerance = 1 }.Check());
    }

    [Theory]
    [InlineData(double.NaN, "returned NaN")]
    [InlineData(double.NegativeInfinity, "returned -Infinity")]
    [InlineData(0, "failed with \"broken\"")]
    public void A_point_without_a_value_is_named(double value, string deed)
    {
        double bad = Points(Embedded, new() { Seed = 4, ShiftCount = 3, Skip = 1234, First = 1 })[^1].Coordinates[0];
        double Faulty(double[] x) =>
            x[0] != bad ? 1 : value == 0 ? throw new InvalidOperationException("broken") : value;
        Expect.Refusal("Integrand", $"{deed} at the point with ShiftIndex 2 and Index 1234,", () =>
            IntegrateOn(
                [new DelegateEvaluator(Faulty), new DelegateEvaluator(Faulty)],
                Embedded,
                new(4),
                Execution.Default));
    }

    [Fact]
    public void A_stop_does_not_wait_for_a_function_that_never_returns()
    {
        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        double Stuck(double[] x)
        {
            stop.Cancel();
            release.Task.Wait();
            return 1;
        }

        Assert.Throws<OperationCanceledException>(
            () => IntegrateOn([new DelegateEvaluator(Stuck)], Prime, new(1), new() { Cancellation = stop.Token }));
        release.SetResult();
    }

    [Fact]
    public void Slow_points_are_saved_one_by_one_even_after_quick_ones()
    {
        var journal = new Journal();
        IntegrateOn([new Slowing(quickPoints: 247)], Prime, new(1, 1), Execution.Default, journal);
        Assert.Equal([1, 1, 1], journal.Appended.TakeLast(3).Select(record => record.Batch.Count));
        Assert.InRange(journal.Appended.Count, 4, 100);
    }

    /// <summary>After its quick points, each lasts until its batch is overdue.</summary>
    private sealed class Slowing(int quickPoints) : Evaluator
    {
        public override TimeSpan BatchTime => TimeSpan.FromMilliseconds(20);

        public override void Evaluate(Assignment assignment) =>
            new DelegateEvaluator(
                _ => quickPoints-- > 0 || assignment.Overdue.WaitHandle.WaitOne(60_000) ? 1 : double.NaN)
                .Evaluate(assignment);
    }

    private sealed class Journal : IBatchJournal
    {
        public List<FinishedBatch> Appended { get; } = [];

        public IReadOnlyList<string> Outputs => null;

        public IEnumerable<FinishedBatch> Restore(string key) => [];

        public void Append(string key, FinishedBatch finished, IReadOnlyList<string> outputs) => Appended.Add(finished);
    }

    /// <summary>Hands batches back unfinished, and dies in the middle of one.</summary>
    private sealed class Unreliable(Func<double[], double> integrand, int longestBatch, int batchesToLive) : Evaluator
    {
        public override void Evaluate(Assignment assignment)
        {
            for (int done = 0; done < longestBatch && assignment.Left > 0; done++)
            {
                assignment.Add(integrand(assignment.NextPoint()));
            }

            if (batchesToLive-- == 0)
            {
                throw new EvaluatorLostException("It died.", null);
            }
        }
    }
}
