namespace LatticeQmc.Cmdlets;

/// <summary>Sorts items into series. A second item at the same place starts another.</summary>
internal static class Families
{
    public static List<List<T>> Of<T>(IEnumerable<T> items, Func<T, T, bool> areKin, Func<T, object?> place)
    {
        List<(List<T> Members, HashSet<object?> Places)> families = [];
        foreach (T item in items)
        {
            int at =
                families.FindIndex(family => !family.Places.Contains(place(item)) && areKin(family.Members[0], item));
            if (at < 0)
            {
                at = families.Count;
                families.Add(([], []));
            }

            families[at].Members.Add(item);
            families[at].Places.Add(place(item));
        }

        return families.ConvertAll(family => family.Members);
    }
}
