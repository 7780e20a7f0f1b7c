using System.Globalization;
using System.Text;
using CsCheck;

namespace LatticeQmc.Tests.Formats;

/// <summary>Files as bytes in memory, and random rules to put in them.</summary>
internal static class Files
{
    private const string Seed = "0000000000q1";

    private static readonly Gen<Wide> Term = Gen.OneOf(
        Gen.Double[0, 2].Select(value => (Wide)value),
        Gen.OneOf<Wide>(Wide.Zero, Wide.One, double.Epsilon, double.MaxValue, 1e15, 1e22),
        Gen.Select(Gen.Double[1, 2], Gen.Long[-5_000_000, 5_000_000], Wide.FromParts));

    public static Source Source { get; } = new("Path", "rule.txt");

    public static Gen<RuleDefinition> Rules { get; } =
        from pointCount in Gen.OneOf(
            Gen.Long[2, 40],
            Gen.Long[2, 1L << 32],
            Gen.Int[1, 32].Select(power => 1L << power))
        from vector in Gen.Long[0, pointCount - 1].Array[1, 8]
        from level in Gen.Int[0, 32]
        from method in Gen.Enum<ConstructionMethod>()
        from coordinate in Terms(vector.Length)
        from order in Terms(vector.Length).Null()
        from weights in Gen.OneOf<Weights>(
            Gen.Select(Terms(vector.Length), Terms(vector.Length).Null(), (a, b) => new PodWeights(a, b)),
            Terms(vector.Length).Select(terms => new PodWeights(null, terms)),
            Gen.Select(Term, Term, (a, b) => new ProjectionWeights([new([1], a), new([1, vector.Length + 1], b)])))
                .Null()
        from lambda in Gen.Double[0.51, 1]
        select new RuleDefinition(pointCount, vector, method)
        {
            MinimumPointCount = long.IsPow2(pointCount) && level > 0 && 1L << level <= pointCount ? 1L << level : null,
            Bounds = new(coordinate, order),
            Weights = method == ConstructionMethod.Direct ? null : weights,
            Lambda = method == ConstructionMethod.IteratedCbc ? lambda : null,
            Iterations = method == ConstructionMethod.IteratedCbc ? level : null,
        };

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static RuleDefinition Import(
        byte[] content,
        long? pointCount = null,
        int? dimension = null,
        List<string> warnings = null,
        string name = "rule.txt")
    {
        var execution = new Execution { OnWarning = message => warnings?.Add(message) };
        return RuleFile.Parse(new Source("Path", name), content, execution)
            .Single()
            .Choose(pointCount, dimension, execution);
    }

    public static RuleDefinition ImportJson(string json) => Import(Utf8(json));

    public static string Refusal(Func<object> read) => Assert.Throws<LatticeInputException>(read).Message;

    public static T InGerman<T>(Func<T> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>CsCheck's own seed fixes only the first case, so all of them are drawn from one fixed stream.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        PCG random = PCG.Parse(Seed);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out Size _));
    }

    private static Gen<Sequence> Terms(int count) => Gen.OneOf(
        Term.Array[count].Select(terms => Sequence.FromValues("Weight", terms)),
        Gen.OneOf("j^-2", "(l!)^2", "0.5^(2000*j)", "1 +\texp(−j)").Select(text => Formula.Parse("Weight", text)));
}
