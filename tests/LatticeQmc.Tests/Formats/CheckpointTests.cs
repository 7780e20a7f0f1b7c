using CsCheck;
using static LatticeQmc.Tests.Integrals;

namespace LatticeQmc.Tests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly LatticeRule Rule = Given(64, [1, 19], minimumPointCount: 16);
    private static readonly IntegrationRequest Request = new(5, 2);
    private static readonly LatticeEstimate Expected = Integrate(Rule, Request, Signed);

    private readonly string _path = Path.GetTempFileName();
    private readonly List<string> _warnings = [];
    private int _calls;

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void A_file_cut_at_any_byte_resumes_and_is_whole_afterwards()
    {
        Run();
        byte[] whole = File.ReadAllBytes(_path);
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(_path, whole[..length]);
            Assert.Equal(Expected, Run());
            Assert.Equal((Expected, 0), (Run(), _calls));
        }

        Assert.Empty(_warnings);
    }

    [Fact]
    public void Damage_anywhere_ends_in_the_right_estimate_or_a_refusal()
    {
        Run();
        byte[] whole = File.ReadAllBytes(_path);
        Gen<byte> bytes = Gen.OneOf(Gen.Byte, Gen.Byte[(byte)'0', (byte)'9']);
        Expect.ForAll(Gen.Select(Gen.Int[0, whole.Length - 1], bytes).Array[1, 3], 400, changes =>
        {
            byte[] damaged = [.. whole];
            Array.ForEach(changes, change => damaged[change.Item1] = change.Item2);
            File.WriteAllBytes(_path, damaged);
            try
            {
                Assert.Equal(Expected, Run());
            }
            catch (LatticeInputException)
            {
                Assert.Equal(damaged, File.ReadAllBytes(_path));
            }
        });
        Assert.Contains(_warnings, warning => warning.Contains("damaged lines", StringComparison.Ordinal));
    }

    [Fact]
    public void Repeated_reordered_and_Windows_lines_count_once()
    {
        Run();
        string[] lines = File.ReadAllLines(_path);
        File.WriteAllText(_path, string.Join("\r\n", [.. lines, .. lines.Skip(1).Reverse(), ""]));
        Assert.Equal((Expected, 0), (Run(), _calls));
    }

    [Fact]
    public void The_values_before_a_failure_are_kept()
    {
        Assert.Throws<LatticeInputException>(() => Run(failAtCall: 50));
        Assert.Equal((Expected, 128 - 49), (Run(), _calls));
    }

    [Fact]
    public void More_shifts_and_other_tolerances_reuse_the_work()
    {
        LatticeEstimate loose = Run(Request with { AbsoluteTolerance = 10 });

        // The first level meets the tolerance on so few values that a second must confirm it.
        Assert.Equal((Expected, 128 - 64), (Run(), _calls));
        Assert.Equal((Integrate(Rule, new(5, 3), Signed), 64), (Run(new(5, 3)), _calls));
        Assert.Equal((Expected, 0), (Run(), _calls));
        Assert.Equal((loose, 0), (Run(Request with { AbsoluteTolerance = 10 }), _calls));
    }

    [Fact]
    public void Another_jobs_file_is_refused_and_left_alone()
    {
        Run();
        string before = File.ReadAllText(_path);
        Expect.Refusal("CheckpointPath", "another seed, 5", () => Run(new(6, 2)));
        Expect.Refusal("CheckpointPath", "another transform", () => Run(new(5, 2, PointTransform.Tent)));
        Expect.Refusal("CheckpointPath", "another rule", () => Run(rule: Given(64, [1, 27], minimumPointCount: 16)));
        Expect.Refusal("CheckpointPath", "another rule", () => Run(rule: Given(64, [1, 19])));
        Expect.Refusal("CheckpointPath", "another integrand (changed: $a)", () => Run(parameter: "2"));
        Assert.Equal(before, File.ReadAllText(_path));
    }

    [Fact]
    public void A_file_without_work_is_taken_over()
    {
        Assert.Throws<LatticeInputException>(() => Run(parameter: "2", failAtCall: 1));
        Assert.Equal(Expected, Run());
    }

    [Theory]
    [InlineData("notes", "not a checkpoint")]
    [InlineData("{\"format\":\"LatticeQmc checkpoint\",\"version\":4}\nwork\n", "version 4")]
    [InlineData("{\"format\":\"LatticeQmc checkpoint\",\"vers\nwork\n", "damaged first line")]
    public void Other_files_are_refused_and_left_alone(string content, string text)
    {
        File.WriteAllText(_path, content);
        Expect.Refusal("CheckpointPath", text, () => Run());
        Assert.Equal(content, File.ReadAllText(_path));
    }

    [Fact]
    public void Two_runs_cannot_share_a_file()
    {
        using Checkpoint first = Open(Rule, Request, "1");
        Expect.Refusal("CheckpointPath", "no other run", () => Run());
    }

    private static double Signed(double[] x) => Smooth(x) - 1;

    private Checkpoint Open(LatticeRule rule, IntegrationRequest request, string parameter)
    {
        var integrand = new Dictionary<string, string> { ["the script"] = "f", ["$a"] = parameter };
        var shape = ModelShape.OfCube(rule.Dimension);
        var header = CheckpointHeader.Of(new(rule, request.Transform), request.Seed, shape, new(integrand));
        return Checkpoint.Open(_path, header, isSeedFree: false, Hearing(_warnings));
    }

    private LatticeEstimate Run(
        IntegrationRequest request = null,
        LatticeRule rule = null,
        string parameter = "1",
        int failAtCall = 0)
    {
        _calls = 0;
        using Checkpoint checkpoint = Open(rule ?? Rule, request ?? Request, parameter);
        double Counted(double[] x) => ++_calls == failAtCall ? double.NaN : Signed(x);
        return Integrate(rule ?? Rule, request ?? Request, Counted, journal: checkpoint);
    }
}
