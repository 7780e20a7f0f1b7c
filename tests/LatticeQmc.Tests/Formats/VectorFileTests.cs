using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

public class VectorFileTests
{
    private const string Embedded = "# lattice\n# embedded from 2^6 to 2^10\n3\n1024\n1\n433\n229\n";

    private const string Machine =
        "Ordinary  // Construction method\n1024  // Number of points\n3  // Dimension of points\n"
        + "0  // Base\n0  // Maximum level\n";

    private static readonly long[] Vector = [1, 433, 229];

    [Theory]
    [InlineData("# lattice\n# for a test\n3 # dimensions\n1024 # 2^10\n# the vector:\n1\n433\n229\n", null)]
    [InlineData("\r\n# lattice\r\n# good between 2^6 and 2^10\r\n3\r\n1024\r\n1\r\n433\r\n229\r\n", 64L)]
    [InlineData(
        "# Merit: 1e-3\n# Parameters for a lattice rule\n3    # 3 dimensions\n1024    # modulus\n1\n433\n229",
        null)]
    [InlineData("# Parameters for a lattice rule, embedded from 2 to 10\n3\n1024\n1\n433\n229", 4L)]
    [InlineData("# Parameters for a lattice rule, embedded\u00A0from 0 to 10\n3\n1024\n1\n433\n229", 2L)]
    [InlineData("# lattice\n# embedded from 2^6 to 2^20\n3\n1024\n1\n433\n229", null)]
    [InlineData("# lattice;\n3;\n1024;\n1;\n433;\n229;", null)]
    [InlineData("3\n1024\n1\n433\n229", null)]
    [InlineData("Ordinary Lattice - Modulus = 1024 - Generating vector = [1, 433, 229]\nMerit: 0.5\n", null)]
    [InlineData(
        "Input\r\nBEST LATTICE: Ordinary Lattice - Modulus = 2^10 - Generating vector = [1, 433,\r\n 229]",
        null)]
    [InlineData("# Ordinary Lattice - Modulus = 7 - Generating vector = [1]\n3\n1024\n1\n433\n229", null)]
    [InlineData(Machine + "1\n433\n229\n-nan  // Merit\n2  // Time\n", null)]
    public void A_header_gives_n_and_the_levels(string text, long? minimum)
    {
        RuleDefinition rule = InGerman(() => Import(Utf8(text)));
        Assert.Equal(Vector, rule.Vector);
        Assert.Equal((1024, minimum, ConstructionMethod.Given), (rule.PointCount, rule.MinimumPointCount, rule.Method));
    }

    [Theory]
    [InlineData("1\n433\n229\n")]
    [InlineData("    1         1\n    2       433\n    3       229\n")]
    [InlineData("1,1\n2,433\n3,229\n")]
    [InlineData(",z\n0,1\n1,433\n2,229\n")]
    [InlineData("z,j\n1,1\n433,2\n229,3\n")]
    [InlineData("j;z\n1;1,0\n2;433,0\n3;229,0\n")]
    [InlineData("1.000000000000000000e+00\n4.330000000000000000e+02\n2.290000000000000000e+02\n")]
    public void Bare_columns_need_a_point_count(string text)
    {
        Assert.Equal(Vector, InGerman(() => Import(Utf8(text), 1024)).Vector);
        Assert.StartsWith("-PointCount: 'rule.txt' does not say", Refusal(() => Import(Utf8(text))));
    }

    [Theory]
    [InlineData("1\n2\n3\n4\n", 1)]
    [InlineData("1 1\n2 2\n3 3\n4 4\n", 0)]
    public void A_single_column_that_looks_like_an_index_gets_a_warning(string text, int warningCount)
    {
        List<string> warnings = [];
        Assert.Equal([1, 2, 3, 4], Import(Utf8(text), 1024, warnings: warnings).Vector);
        Assert.Equal(warningCount, warnings.Count);
    }

    [Fact]
    public void The_name_of_a_published_file_gives_its_range_unless_the_vector_contradicts_it()
    {
        byte[] content = Utf8("1 1\n2 433\n3 229\n");
        RuleDefinition rule = Import(content, name: "lattice-39102-64-1024.3");
        Assert.Equal((1024, 64), (rule.PointCount, rule.MinimumPointCount));
        Assert.StartsWith("-PointCount", Refusal(() => Import(content, name: "lattice-39102-64-256.3")));
    }

    [Theory]
    [InlineData(
        "# lattice\n2\n1024\n1\n433\n229",
        "line 2 of 'rule.txt' says 2 dimensions, but the file holds 3 components")]
    [InlineData("8\n1024\n1\n433\n229", "says 8 dimensions, but the file holds 3 components")]
    [InlineData("# lattice\n9000000000000\n1024\n1", "says 9000000000000 dimensions")]
    [InlineData("# lattice\n1\n0\n1", "says 0 points")]
    [InlineData("# lattice\n3\n1024", "ends before its first component")]
    [InlineData("# plattice\n2\n3\n10\n1033\n1", "another kind of point set")]
    [InlineData(
        "# Initial direction numbers for Sobol points\n# 2 dimensions\n1 # second",
        "another kind of point set")]
    [InlineData("# dnet;\n2;\n3;", "another kind of point set")]
    [InlineData("Polynomial Lattice - Modulus = 1033 - Generating vector = \n  1\n  800", "another kind of point set")]
    [InlineData("Sobol  // Construction method\n1\n3", "another kind of point set")]
    [InlineData("Ordinary Lattice - Modulus = 1024 - Generating vector = [1, 43", "ends before its vector does")]
    [InlineData(Machine + "1\n433\n0.5  // Merit", "says 3 dimensions, but the file holds 2 components")]
    [InlineData("1 1\n2 4.3E+02", "line 2 of 'rule.txt' has '4.3E+02'")]
    [InlineData("1\n182.000", "'182.000' where a whole number belongs")]
    [InlineData("1\n2.5", "'2.5' where a whole number belongs")]
    [InlineData("1\n-433", "'-433' where a whole number belongs")]
    [InlineData("1\n99999999999999999999", "where a whole number belongs")]
    [InlineData("1\n182,667", "thousands separators")]
    [InlineData("1 1\n2 433\n4 229", "index 3")]
    [InlineData("1 1\n433 2\n229 3", "index 2")]
    public void A_damaged_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(() => Import(Utf8(text), 1024)));

    [Theory]
    [InlineData(Embedded, 256, 64L, 0)]
    [InlineData(Embedded, 64, 64L, 0)]
    [InlineData(Embedded, 32, null, 1)]
    [InlineData("# lattice\n3\n1024\n1\n433\n229", 256, null, 1)]
    [InlineData("# lattice\n# up to 2^10 points\n3\n1024\n1\n433\n229", 256, null, 0)]
    [InlineData("1\n433\n229", 256, null, 0)]
    [InlineData("1\n433\n229", 251, null, 1)]
    public void A_lower_level_reduces_the_vector_and_warns_when_nothing_vouches_for_it(
        string text,
        long pointCount,
        long? minimum,
        int warningCount)
    {
        List<string> warnings = [];
        RuleDefinition rule = Import(Utf8(text), pointCount, warnings: warnings);
        Assert.Equal(Vector.Select(component => component % pointCount), rule.Vector);
        Assert.Equal((pointCount, minimum, warningCount), (rule.PointCount, rule.MinimumPointCount, warnings.Count));
    }

    [Theory]
    [InlineData(2048L, null, "-PointCount: 2048 is not a level")]
    [InlineData(1000L, null, "-PointCount: 1000 is not a level")]
    [InlineData(0L, null, "-PointCount: 0 is too few")]
    [InlineData(null, 4, "-Dimension: 4 is more than the 3 components")]
    public void What_the_file_does_not_hold_is_refused(long? pointCount, int? dimension, string start) =>
        Assert.StartsWith(start, Refusal(() => Import(Utf8(Embedded), pointCount, dimension)));

    [Theory]
    [InlineData(RuleFormat.Lattice)]
    [InlineData(RuleFormat.TwoColumn)]
    [InlineData(RuleFormat.OneColumn)]
    [InlineData(RuleFormat.Npy)]
    public void Every_vector_survives_a_round_trip(RuleFormat format)
    {
        RuleDefinition likeAHeader = new(100, [2, 50, 1, 7], ConstructionMethod.Given);
        foreach (RuleDefinition rule in Rules.Cases(500).Append(likeAHeader))
        {
            bool hasHeader = format == RuleFormat.Lattice;
            RuleDefinition read = Import(
                InGerman(() => RuleFile.Format(Files.Source, [rule], format)),
                hasHeader ? null : rule.PointCount);
            Assert.Equal(rule.Vector, read.Vector);
            Assert.Equal(
                (rule.PointCount, hasHeader ? rule.MinimumPointCount : null),
                (read.PointCount, read.MinimumPointCount));
        }
    }
}
