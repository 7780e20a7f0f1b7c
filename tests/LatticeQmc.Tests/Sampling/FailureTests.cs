using System.Collections.Concurrent;
using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public sealed class FailureTests : IDisposable
{
    private const string Key = "line";
    private static readonly FailurePolicy Skip = new(Skip: true, 0, null);

    private readonly string _path = Path.GetTempFileName();
    private readonly ConcurrentQueue<int> _tried = [];

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void The_same_points_fail_however_the_work_is_shared() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 4], Gen.Int[1, 70].Nullable(), Gen.Int[0, 59].HashSet[0, 20]), 40, plan =>
        {
            (int workers, int? batchSize, HashSet<int> bad) = plan;
            double Model(int at) => !bad.Contains(at) ? at : at % 2 == 0 ? double.NaN : Crash();
            using Sampler sampler = Start(Model, Skip, workers, batchSize);
            Assert.Equal(Expected(0, 60, bad.Contains), sampler.Evaluate(new Line(0, 60)));
            Assert.Equal(bad.Order(), sampler.Failures.Select(failure => (int)failure.Position));
            Assert.All(sampler.Failures, failure =>
                Assert.Equal(failure.Position % 2 == 0 ? "The function returned NaN." : "no mesh", failure.Message));
        });

    [Theory]
    [InlineData(null)]
    [InlineData(16)]
    public void A_value_that_is_not_finite_costs_only_its_own_retries(int? batchSize)
    {
        using Sampler sampler = Start(at => at == 5 ? double.NaN : at, new(true, 2, null), 2, batchSize);
        sampler.Evaluate(new Line(0, 40));
        Assert.Equal(Enumerable.Range(0, 40).Concat([5, 5]).Order(), _tried.Order());
    }

    [Fact]
    public void Retries_mend_a_passing_fault_and_then_give_up()
    {
        double Model(int at) => at == 7 && _tried.Count(tried => tried == 7) < 3 ? Crash() : at;
        using Sampler patient = Start(Model, new(false, 2, null));
        Assert.Equal(Expected(0, 20, _ => false), patient.Evaluate(new Line(0, 20)));
        _tried.Clear();
        using Sampler hasty = Start(Model, new(false, 1, null));
        Expect.Refusal("Integrand", "failed with \"no mesh\" at a point", () => hasty.Evaluate(new Line(0, 20)));
    }

    [Theory]
    [InlineData(0, 1000, "20 of its first 20 points", 20)]
    [InlineData(0, 5, "5 of its first 5 points", 5)]
    [InlineData(300, 1000, "last 100 tries in a row", 400)]
    public void A_run_of_failures_stops_early(int firstBad, int count, string text, int tries)
    {
        using Sampler sampler = Start(at => at < firstBad ? at : Crash(), Skip);
        Expect.Refusal("Integrand", text, () => sampler.Evaluate(new Line(0, count)));
        Assert.Equal(tries, _tried.Count);
    }

    [Fact]
    public void A_run_in_which_four_of_five_fail_goes_on()
    {
        using Sampler sampler = Start(at => at % 5 == 4 ? at : Crash(), Skip);
        Assert.Equal(Expected(0, 500, at => at % 5 != 4), sampler.Evaluate(new Line(0, 500)));
    }

    [Fact]
    public void Stretches_cut_elsewhere_resume_with_their_failures()
    {
        Resume(Flawed, [new(0, 30), new(30, 20)]);
        PointFailure[] failures = Resume(Flawed, [new(0, 13), new(13, 29), new(42, 18)]);
        Assert.Equal(Enumerable.Range(50, 10), _tried);
        Assert.Equal([0, 10, 20, 30, 40, 50], failures.Select(failure => failure.Position));
        Assert.Equal(failures, Checkpoint.Read(_path).Failures(Key));
    }

    [Fact]
    public void Trust_accepts_another_function_for_good_and_tries_the_failures_again()
    {
        Resume(Flawed, [new(0, 30)]);
        Expect.Refusal("CheckpointPath", "-TrustCheckpoint", () => Open("mended"));
        Expect.Refusal("CheckpointPath", "(changed: the inputs)", () => Open("mended", trusts: true, dimension: 2));
        Assert.Empty(Resume(at => at, [new(0, 30)], "mended", trusts: true));
        Assert.Equal([0, 10, 20], _tried);
        Assert.Empty(Resume(at => at, [new(0, 30)], "mended"));
        Assert.Empty(_tried);
        Expect.Refusal("CheckpointPath", "(changed: the script)", () => Open());
    }

    [Fact]
    public void A_run_that_does_not_skip_tries_stored_failures_again()
    {
        Resume(Flawed, [new(0, 30)]);
        Resume(at => at, [new(0, 30)], policy: FailurePolicy.Strict);
        Assert.Equal([0, 10, 20], _tried);
        Assert.Empty(Checkpoint.Read(_path).Failures(Key));
    }

    [Fact]
    public void A_failure_just_before_a_stop_is_not_kept()
    {
        using var stop = new CancellationTokenSource();
        using (var checkpoint = Checkpoint.Open(_path, Header("f", 1), false, new() { Cancellation = stop.Token }))
        {
            checkpoint.Append(ListedPhase.KeyOf(Key), new(new(0, 0, 1), null, [1]), OutputNames.Lone);
            checkpoint.Append(ListedPhase.KeyOf(Key), FinishedBatch.Failed(new(0, 1, 1), "killed"), OutputNames.Lone);
            stop.Cancel();
        }

        Assert.Equal([0], Checkpoint.Read(_path).Values(Key).Positions);
    }

    [Fact]
    public void A_file_is_read_while_its_run_writes_and_no_second_run_gets_it()
    {
        using Checkpoint checkpoint = Open();
        Assert.Null(Checkpoint.Read(_path));
        using Sampler sampler = Start(Flawed, Skip, journal: checkpoint);
        sampler.Evaluate(new Line(8, 4));
        sampler.Evaluate(new Line(15, 1));
        CheckpointContent content = Checkpoint.Read(_path);
        Assert.Equal([8, 9, 10, 11, 15], content.Values(Key).Positions);
        Assert.Equal([8, 9, double.NaN, 11, 15], content.Values(Key).ByOutput[0]);
        Assert.Equal((3, "Line"), (content.Header.Version, (string)content.Header.Run["method"]));
        Expect.Refusal("CheckpointPath", "no other run", () => Open());
    }

    [Fact]
    public void A_run_cut_at_any_byte_resumes()
    {
        Resume(Flawed, [new(0, 12)]);
        byte[] whole = File.ReadAllBytes(_path);
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(_path, whole[..length]);
            Resume(Flawed, [new(0, 12)]);
            Assert.Equal(Expected(0, 12, at => at % 10 == 0), Checkpoint.Read(_path).Values(Key).ByOutput[0]);
        }
    }

    private static double Crash() => throw new InvalidOperationException("no mesh");

    private static double Flawed(int at) => at % 10 == 0 ? Crash() : at;

    private static IEnumerable<double> Expected(int first, int count, Func<int, bool> isBad) =>
        Enumerable.Range(first, count).Select(at => isBad(at) ? double.NaN : at);

    private static CheckpointHeader Header(string script, int dimension)
    {
        var function = new Fingerprint(new Dictionary<string, string> { ["the script"] = script });
        var header = CheckpointHeader.Of(null, 5, ModelShape.OfCube(dimension), function);
        return header with { Run = new() { ["method"] = "Line" } };
    }

    private Checkpoint Open(string script = "f", bool trusts = false, int dimension = 1) =>
        Checkpoint.Open(_path, Header(script, dimension), isSeedFree: false, Hearing(null), trusts);

    private PointFailure[] Resume(
        Func<int, double> model,
        Line[] phases,
        string script = "f",
        bool trusts = false,
        FailurePolicy policy = null)
    {
        _tried.Clear();
        using Checkpoint checkpoint = Open(script, trusts);
        using Sampler sampler = Start(model, policy ?? Skip, journal: checkpoint);
        double[] values = [.. phases.SelectMany(sampler.Evaluate)];
        Assert.Equal(Expected(0, values.Length, at => sampler.Failures.Any(point => point.Position == at)), values);
        return [.. sampler.Failures];
    }

    private Sampler Start(
        Func<int, double> model,
        FailurePolicy policy,
        int workers = 1,
        int? batchSize = null,
        IBatchJournal journal = null)
    {
        var shape = new ModelShape(ModelInputs.UnitCube(1), new(), batchSize) { Failures = policy };
        IEnumerable<Evaluator> evaluators = Enumerable.Range(0, workers).Select(_ => new InCalls(model, _tried));
        return new(evaluators, shape, 5, journal, Execution.Default);
    }

    /// <summary>Point k is k / 1024.</summary>
    private sealed class Line(long first, int count) : PointPhase
    {
        public override string Label => "the line";

        public override string Key => FailureTests.Key;

        public override long First => first;

        public override int Count => count;

        public override void Fill(int index, Span<double> unit) => unit[0] = (first + index) / 1024.0;
    }

    /// <summary>A crash takes its whole call with it, and a bad value only its own point.</summary>
    private sealed class InCalls(Func<int, double> model, ConcurrentQueue<int> tried) : Evaluator
    {
        public override void Evaluate(Assignment assignment)
        {
            do
            {
                foreach (double value in Call(assignment))
                {
                    if (double.IsFinite(value))
                    {
                        assignment.Add(value);
                    }
                    else
                    {
                        assignment.Fail(IntegrandException.NotFinite(value, null));
                    }
                }
            }
            while (assignment.WantsMore);
        }

        private double[] Call(Assignment assignment)
        {
            int[] points = [.. new int[assignment.CallSize].Select(_ => (int)(1024 * assignment.NextPoint()[0]))];
            Array.ForEach(points, tried.Enqueue);
            try
            {
                return [.. points.Select(model)];
            }
            catch (InvalidOperationException fault)
            {
                throw IntegrandException.Failed(fault.Message, fault, points.Length);
            }
        }
    }
}
