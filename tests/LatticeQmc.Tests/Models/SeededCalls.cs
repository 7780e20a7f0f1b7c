using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace LatticeQmc.Tests;

/// <summary>Seeded calls with no rule, on models of plain arithmetic, and their results as rows of text.</summary>
internal static class SeededCalls
{
    private static readonly ModelInputs Mixed =
        TestModel.Variables("Uniform(1, 3)", "Uniform(2, 3)", "Triangular(0, 1, 4)");
    private static readonly ModelInputs Normals = TestModel.Variables("Normal(1, 0.2)", "Normal(0, 1)");

    private static readonly Dictionary<string, Func<TestModel>> Models = new()
    {
        ["square"] = () => new(1, x => x[0] * x[0]),
        ["ratio"] = () => new(3, x => (1 + (x[0] * x[1])) / (0.5 + x[2])),
        ["kink"] = () => new(2, x => Math.Abs(x[0] - (0.7 * x[1]))),
        ["step"] = () => new(3, x => x[2] + (x[0] + x[1] < 0.9 ? 1 : 0)),
        ["product"] = () => new(6, x => x.Select((t, j) => 1 + ((t - 0.5) / (j + 1))).Aggregate((p, q) => p * q)),
        ["reciprocal"] = () => new(20, x => 1 / (1 + x.Select((t, j) => t / ((j + 1) * (j + 1))).Sum())),
        ["box"] = () => new(new Box([-1, 2], [3, 2.5]), x => Math.Sqrt((x[0] * x[0]) + x[1])),
        ["variables"] = () => new(Mixed, v => v[0] * v[1] / (1 + v[2])),
        ["normals"] = () => new(Normals, v => v[0] + (v[1] / (1 + (v[0] * v[0])))),
        ["outputs"] = () => new(3, x => x[0] + (x[1] * x[2]), x => Math.Max(x[0], x[1]), x => 1 / (2 + x[2])),
    };

    private static readonly Dictionary<string, ModelRequest> Integrations = new()
    {
        ["default"] = new(1),
        ["relative"] = new(2) { RelativeTolerance = 2e-4, MaximumEvaluation = 10_000 },
        ["absolute"] = new(3) { AbsoluteTolerance = 1e-3, ShiftCount = 5 },
        ["least"] = new(4) { MaximumEvaluation = 110 },
        ["budget"] = new(5) { MaximumEvaluation = 1500 },
        ["shifts"] = new(6) { MaximumEvaluation = 1000, ShiftCount = 3 },
    };

    private static readonly Dictionary<string, ModelRequest> Sensitivities = new()
    {
        ["tolerance"] = new(7) { AbsoluteTolerance = 0.03, MaximumEvaluation = 12_000 },
        ["budget"] = new(8) { MaximumEvaluation = 6000 },
        ["shifts"] = new(9) { MaximumEvaluation = 3000, ShiftCount = 4 },
        ["rule"] = new(10) { Rule = Integrals.Given(127, [.. Enumerable.Range(0, 40).Select(Component)]) },
    };

    public static IEnumerable<string> Names =>
    [
        .. from model in Models.Keys from request in Integrations.Keys select $"integral {model} {request}",
        "integral kink long",
        .. from model in Models.Keys from request in Sensitivities.Keys select $"indices {model} {request}",
    ];

    /// <summary>
    /// Each row has the call, the evaluations, the verdict, a digest of the keys under which a checkpoint files the
    /// values, and then the figures.
    /// </summary>
    public static string[] Rows(string call)
    {
        string[] words = call.Split(' ');
        TestModel model = Models[words[1]]();
        if (words[0] == "indices")
        {
            return Array.ConvertAll(model.Indices(Sensitivities[words[2]]), index => Row(
                index.Evaluations,
                index.Converged,
                [index.FirstOrder, index.FirstOrderStandardError, index.Total, index.TotalStandardError]));
        }

        // The long call outgrows the first rule.
        ModelRequest request = Integrations.GetValueOrDefault(words[2], new(11) { MaximumEvaluation = 40_000 });
        return Array.ConvertAll(model.Integrate(request), estimate => Row(
            estimate.Evaluations,
            estimate.Converged,
            [estimate.Estimate, estimate.StandardError.Value]));

        string Row(long evaluations, bool? converged, double[] figures)
        {
            byte[] keys = Encoding.UTF8.GetBytes(string.Join('\n', model.Phases.Select(phase => phase.Key)));
            string digest = Convert.ToHexString(SHA256.HashData(keys), 0, 4);
            IEnumerable<string> texts = figures.Select(figure => figure.ToString("R", CultureInfo.InvariantCulture));
            return Invariant($"{call},{evaluations},{converged},{digest},{string.Join(',', texts)}");
        }
    }

    private static long Component(int j) => (long)System.Numerics.BigInteger.ModPow(29, j, 127);
}
