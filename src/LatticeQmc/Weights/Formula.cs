namespace LatticeQmc;

/// <summary>Formulas such as 'j^-2' and '(l!)^2'. They are parsed here and never run as code.</summary>
internal static class Formula
{
    public const int LongestText = 2000;
    public const int DeepestNesting = 100;

    /// <summary>The sequence of the formula's values at the indices 1, 2, 3 and so on.</summary>
    public static Sequence Parse(string parameter, string text)
    {
        Func<int, Wide> term = new FormulaParser(parameter, text).Parse();
        return Sequence.FromFunction(parameter, index => FormulaFunctions.WithinRange(term(index)), text.Trim());
    }

    /// <summary>Reads a formula without an index, such as '2^20' or '1/3'.</summary>
    public static bool TryParseConstant(string text, out Wide value)
    {
        try
        {
            var parser = new FormulaParser("", text);
            value = parser.Parse()(1);
            return !parser.HasIndex && value.IsFinite;
        }
        catch (LatticeInputException)
        {
            value = Wide.Zero;
            return false;
        }
    }
}
