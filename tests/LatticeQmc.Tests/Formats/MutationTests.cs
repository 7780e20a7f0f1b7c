using CsCheck;
using static LatticeQmc.Tests.Formats.Files;

namespace LatticeQmc.Tests.Formats;

/// <summary>A damaged file ends in a result or in a message that names the file, and in no other exception.</summary>
public class MutationTests
{
    private const int CaseCount = 3000;

    private static readonly Gen<byte[]> Insertion = Gen.OneOf(
        Gen.Byte.Array[0, 2],
        Gen.OneOf(
            "", ",", ";", ".", "\"", "\t", " ", "\n", "#", "-", "−", "0", "7", "e", "e999", "99999999999999999999",
            "4294967297", "NaN", "null",
            "[", "]", "{", "}", ":", "(", "\\", "\\ud800", "*2^", "\uFEFF", "٣", "\n# lattice\n").Select(Utf8));

    private static readonly Gen<(double Place, int Removed, byte[] Inserted)[]> Edits = Gen.Select(
        Gen.Int[0, 9999].Select(place => place / 1e4),
        Gen.OneOf(0, 0, 1, 1, 3, 1000),
        Insertion).Array[1, 3];

    [Theory]
    [InlineData(RuleFormat.Json)]
    [InlineData(RuleFormat.Lattice)]
    [InlineData(RuleFormat.TwoColumn)]
    [InlineData(RuleFormat.OneColumn)]
    [InlineData(RuleFormat.Npy)]
    public void Rule_files(RuleFormat format) =>
        Check(Rules.Select(rule => RuleFile.Format(Files.Source, [rule], format)), content =>
        {
            RuleDefinition rule = Import(content, format is RuleFormat.Json or RuleFormat.Lattice ? null : 1021);
            Assert.All(rule.Vector, component => Assert.InRange(component, 0, rule.PointCount - 1));
            string json = RuleJson.Write(rule);
            Assert.Equal(json, RuleJson.Write(ImportJson(json)));
            if (rule.PointCount < 100)
            {
                var measured = LatticeRule.Create(rule, Execution.Default);
                Assert.DoesNotContain(
                    double.NaN,
                    new[] { measured.ErrorBound, measured.WeightedBound, measured.WorstCaseError, measured.NormBound });
            }
        });

    [Theory]
    [InlineData("Bounds\n1\n0.25\n1E-03\n")]
    [InlineData("j,b,note\r\n1,1,a\r\n2,0.25,\r\n3,\"1e-400\",b\r\n")]
    [InlineData("# Schranken\n1;1\n2;0,25\n3;0,001\n")]
    public void Sequence_files(string text) => Check(Gen.Const(Utf8(text)), content =>
        Assert.All(
            SequenceFile.Parse(Files.Source, content, Execution.Default),
            value => Assert.True(value.IsFinite && value >= Wide.Zero)));

    private static void Check(Gen<byte[]> files, Action<byte[]> read)
    {
        int refused = 0;
        Gen<byte[]> mutants = Gen.Select(files, Edits, (file, edits) => edits.Aggregate(file, Apply));
        foreach (byte[] content in mutants.Cases(CaseCount))
        {
            try
            {
                read(content);
            }
            catch (LatticeInputException fault)
            {
                Assert.Contains("'rule.txt'", fault.Message);
                Assert.InRange(fault.Message.Length, 0, 600);
                refused++;
            }
        }

        Assert.InRange(refused, 1, CaseCount - 1);
    }

    private static byte[] Apply(byte[] content, (double Place, int Removed, byte[] Inserted) edit)
    {
        int at = (int)(edit.Place * content.Length);
        return [.. content[..at], .. edit.Inserted, .. content.Skip(at + edit.Removed)];
    }
}
