using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public sealed class SamplerTests : IDisposable
{
    private static readonly LatticeRule Rule = Given(64, [1, 19], minimumPointCount: 16);
    private static readonly Grid Pilot = new("pilot", 37, 0.25);
    private static readonly Grid Level = new("level", 100, 0.5);

    private readonly string _path = Path.GetTempFileName();
    private readonly ConcurrentQueue<int> _calls = [];

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void Values_come_back_in_order_however_the_work_was_shared() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 4], Gen.Int[1, 150].Nullable()), 25, plan =>
        {
            using Sampler sampler = Start(plan.Item1, plan.Item2);
            Assert.Equal(Pilot.Values(), sampler.Evaluate(Pilot));
            Assert.Equal(Level.Values(), sampler.Evaluate(Level));
            Assert.Equal(["sum", "product"], sampler.Outputs);
        });

    [Fact]
    public void Each_output_gets_the_estimate_that_it_would_get_alone() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 4], Gen.Int[1, 150].Nullable()), 25, plan =>
        {
            using Sampler sampler = Start(plan.Item1, plan.Item2);
            LatticeEstimate[] alone =
            [
                Integrate(Rule, new(5, 3), x => Both(x)[0]) with { Output = "sum" },
                Integrate(Rule, new(5, 3), x => Both(x)[1]) with { Output = "product" },
            ];
            Assert.Equal(alone, Integrator.Run(Rule, new(5, 3), sampler, Hearing(null)));
        });

    [Fact]
    public void Calls_are_full_across_shifts_and_levels()
    {
        using Sampler sampler = Start(batchSize: 50);
        Integrator.Run(Rule, new(5, 3), sampler, Hearing(null));
        Assert.Equal([50, 50, 50, 42], _calls);
    }

    [Fact]
    public void A_phase_smaller_than_a_call_is_shared_among_the_workers()
    {
        using Sampler sampler = Start(workers: 4, batchSize: 1000);
        sampler.Evaluate(Level);
        Assert.Equal([25, 25, 25, 25], _calls);
    }

    [Fact]
    public void A_checkpoint_cut_at_any_line_repeats_only_what_was_lost()
    {
        Resume();
        string[] lines = File.ReadAllLines(_path);
        for (int kept = 0; kept <= lines.Length; kept++)
        {
            string torn = kept < lines.Length ? lines[kept][..^5] : "";
            File.WriteAllText(_path, string.Concat(lines[..kept].Select(line => line + "\n")) + torn);
            long saved = lines[..kept].Skip(1).Sum(line => long.Parse(line.Split(' ')[2], null));
            Assert.Equal(137 - saved, Resume());
            Assert.Equal(0, Resume());
        }
    }

    [Fact]
    public void A_stored_pilot_of_version_2_resumes()
    {
        File.Copy(Fixture("pilot.version-2.checkpoint"), _path, overwrite: true);
        Assert.Equal(137 - 26, Resume());
    }

    [Fact]
    public void A_checkpoint_does_not_take_one_phase_for_another()
    {
        Resume();
        Assert.Equal(100, Resume(new Grid("another level", 100, 0.75)));
    }

    [Fact]
    public void A_failed_point_is_shown_in_the_users_variables()
    {
        var shape = new ModelShape(new Box([10, 0], [20, 4]), new());
        var evaluator = new DelegateEvaluator(x => x[0] == 15 ? double.NaN : 1);
        using var sampler = new Sampler([evaluator], shape, 7, null, Execution.Default);
        const string Text = "returned NaN at a point of level, (15, 2). It must";
        Expect.Refusal("Integrand", Text, () => sampler.Evaluate(Level));
    }

    private static string Fixture(string name, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source), "..", "..", "Fixtures", name);

    private static double[] Both(double[] x) => [x[0] + x[1], x[0] * x[1]];

    private Sampler Start(int workers = 1, int? batchSize = null, IBatchJournal journal = null)
    {
        var shape = new ModelShape(ModelInputs.UnitCube(2), new(), batchSize);
        IEnumerable<Evaluator> evaluators = Enumerable.Range(0, workers).Select(_ => new TwoOutputs(_calls));
        return new(evaluators, shape, 5, journal, Execution.Default);
    }

    /// <summary>The number of points that had to be evaluated.</summary>
    private int Resume(Grid level = null)
    {
        _calls.Clear();
        var header = CheckpointHeader.Of(null, 5, ModelShape.OfCube(2), new(new Dictionary<string, string>()));
        using var checkpoint = Checkpoint.Open(_path, header, isSeedFree: false, Hearing(null));
        using Sampler sampler = Start(journal: checkpoint);
        Assert.Equal(Pilot.Values(), sampler.Evaluate(Pilot));
        Assert.Equal((level ?? Level).Values(), sampler.Evaluate(level ?? Level));
        Assert.Equal(["sum", "product"], sampler.Outputs);
        return _calls.Sum();
    }

    private sealed class Grid(string name, int count, double height) : PointPhase
    {
        public override string Label => name;

        public override string Key => name;

        public override int Count => count;

        public override void Fill(int index, Span<double> unit) => (unit[0], unit[1]) = ((double)index / count, height);

        public IEnumerable<double> Values() =>
            Enumerable.Range(0, count).SelectMany(index => Both([(double)index / count, height]));
    }

    private sealed class TwoOutputs(ConcurrentQueue<int> calls) : Evaluator
    {
        public override void Evaluate(Assignment assignment)
        {
            assignment.Shape.Outputs.Settle(["sum", "product"]);
            do
            {
                double[][] points = [.. Enumerable.Range(0, assignment.CallSize).Select(_ => assignment.NextPoint())];
                calls.Enqueue(points.Length);
                Array.ForEach(points, point => assignment.Add(Both(point)));
            }
            while (assignment.WantsMore);
        }
    }
}
