namespace LatticeQmc.Tests;

public class SequenceCarrierTests
{
    // Serialised rules outlive a release, so this text must stay readable and stay what the rule writes.
    private const string VersionOne = "v1;Origin=B9CDCDD9;Dimension=2;DerivativeBound=0.5^j;OrderBound=(l!)^2;"
        + "Weight:0.3333333333333333 1.25*2^-2000;Check=49E057DE";

    private static readonly RuleDefinition Rule = new(61, [1, 17], ConstructionMethod.Cbc)
    {
        Lambda = 0.75,
        Bounds = new(Formula.Parse("DerivativeBound", "0.5 ^\r\nj"), Formula.Parse("OrderBound", "(l!)^2")),
        Weights = new PodWeights(Sequence.FromValues("Weight", [1.0 / 3, Wide.FromParts(1.25, -2000)]), null),
    };

    [Fact]
    public void Version_one_keeps_formulas_and_every_bit_of_the_terms()
    {
        Assert.Equal(VersionOne, SequenceCarrier.Write(Rule));
        Promise read = SequenceCarrier.Read(VersionOne).Promise;
        Assert.Equal(Rule.Bounds.Order.Take(300), read.Bounds.Order.Take(300));
        Assert.Equal(((PodWeights)Rule.Weights).Product.Take(2), ((PodWeights)read.Weights).Product.Take(2));
    }

    [Fact]
    public void Any_mutation_is_noticed()
    {
        var random = new Random(3);
        foreach (string text in Enumerable.Range(0, 2000).Select(_ => TextMutation.Of(VersionOne, random))
            .Where(text => text != VersionOne))
        {
            Assert.Throws<LatticeInputException>(() => SequenceCarrier.Read(text));
        }
    }
}
