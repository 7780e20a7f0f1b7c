namespace LatticeQmc.Tests;

/// <summary>Searches that need double-double keep the vectors and the figures of the first release.</summary>
public class ReleasedVectorTests
{
    [Theory]
    [InlineData(65536, "0.3", null, 2.885855203318471E-09, new long[] { 1, 31743, 27373, 18133, 5493, 15393 })]
    [InlineData(64856, "j^-3", null, 6.567988852241416E-11, new long[] { 1, 28247, 30585, 23847, 13841, 17227 })]
    [InlineData(37225, "j^-1.5", "(l!)^2", 1.2581750321689E-07, new long[] { 1, 10288, 7208, 12307 })]
    public void At_the_second_order(long n, string bound, string order, double figure, long[] vector) =>
        Check(n, Make.SecondOrder(bound, order), figure, vector);

    [Theory]
    [InlineData(
        97231, 2, "0.8^j", null, 0.0004600183607995584,
        new long[] { 1, 35740, 22555, 39813, 6890, 15344, 1749 })]
    [InlineData(
        32531, 2, "0.1*j^-4", "(l!)^2", 7.640101605447076E-08,
        new long[] { 1, 9655, 14577, 2659, 15981, 4521 })]
    [InlineData(206943, 3, "j^-1.5", "l!", 2.802854266263515E-08, new long[] { 1, 85720, 75034, 93641, 91270 })]
    public void For_periodic_functions(
        long n,
        int smoothness,
        string weight,
        string order,
        double figure,
        long[] vector) =>
        Check(n, Make.Periodic(smoothness, Make.Weights(weight, order)), figure, vector);

    private static void Check(long n, Promise promise, double figure, long[] vector)
    {
        LatticeRule rule = Make.Rule(n, vector.Length, promise);
        Assert.Equal(vector, rule.GeneratingVector);

        // Another platform may round the last bit of a power the other way.
        Expect.Close(figure, rule.WorstCaseError, OperatingSystem.IsLinux() ? 0 : 1e-13);
    }
}
