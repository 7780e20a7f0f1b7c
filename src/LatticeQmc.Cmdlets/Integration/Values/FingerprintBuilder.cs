namespace LatticeQmc.Cmdlets;

/// <summary>Makes the fingerprint of a function from the named values that it depends on.</summary>
internal static class FingerprintBuilder
{
    /// <param name="parts">The text of each value that every checkpoint compares.</param>
    /// <param name="values">All the values, which may be more.</param>
    /// <param name="countsLayout">As for <see cref="ValueText.InDetail"/>.</param>
    public static Fingerprint Of(
        Dictionary<string, string> parts,
        IEnumerable<(string Name, object? Value)> values,
        bool countsLayout)
    {
        Dictionary<string, string> details = [];
        Dictionary<string, string> rounded = [];
        List<string> unseen = [];
        foreach ((string name, object? value) in values)
        {
            string text = ValueText.InDetail(value, countsLayout, type => unseen.Add($"{name} ({type.Name})"));
            rounded[name] = ValueText.Rounded(value, countsLayout);
            if (text != parts.GetValueOrDefault(name))
            {
                details[name] = text;
            }
        }

        return new(parts) { Details = details, Rounded = rounded, Unseen = [.. unseen.Distinct()] };
    }
}
