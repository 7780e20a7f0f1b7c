using CsCheck;

namespace LatticeQmc.Tests;

internal static class Expect
{
    public static void Close(double expected, double? actual, double relative) =>
        Assert.True(
            expected == actual
                || (double.IsFinite(expected) && Math.Abs(expected - actual.Value) <= relative * Math.Abs(expected)),
            $"Expected {expected:R} to a relative {relative}, and got {actual:R}.");

    public static void Refusal(string parameter, string text, Action action)
    {
        LatticeInputException refusal = Assert.Throws<LatticeInputException>(action);
        Assert.Equal(parameter, refusal.Parameter);
        Assert.Contains(text, refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>
    /// CsCheck's own seed fixes only the first case, so every case is drawn from one seeded stream here.
    /// </summary>
    public static void ForAll<T>(Gen<T> generator, int cases, Action<T> check)
    {
        var random = new PCG(1, 20240229);
        for (int index = 0; index < cases; index++)
        {
            Gen.Const(generator.Generate(random, null, out _)).Sample(check, iter: 1, threads: 1);
        }
    }
}
