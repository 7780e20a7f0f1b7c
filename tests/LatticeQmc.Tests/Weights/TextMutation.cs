namespace LatticeQmc.Tests;

/// <summary>Slips of the keyboard, and worse, in a formula or a number.</summary>
internal static class TextMutation
{
    private static readonly string[] Pieces =
    [
        .. "0123456789.,+-−*/^!()[]{}eEjil ;:=$\0\n\u00A0\uD800İ٣".Select(character => character.ToString()),
        "exp(", "log(", "1e308", "e-400", "99999999999999999999", "^1e13", "*2^", "NaN", "∞",
    ];

    public static string Of(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1);
            text = text[..at] + (random.Next(4) == 0 ? "" : Pieces[random.Next(Pieces.Length)])
                + text[Math.Min(text.Length, at + random.Next(3))..];
        }

        return text;
    }
}
