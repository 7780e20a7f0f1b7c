using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>One value of an enum, from an argument or a cell: its name, the start of its name, or its number.</summary>
internal static class Choice
{
    public static bool TryRead<T>(object? value, out T choice)
        where T : struct, Enum
    {
        object? single = Argument.AsList(value)?.Cast<object?>().ToArray() is [var only] ? only : value;
        object? plain = Argument.Unwrap(single) switch
        {
            T given => given,
            string text when !text.Contains(',', StringComparison.Ordinal) => text.Trim(),
            object other when NumberArgument.TryGetWhole(other, out long number) && other is not string => number,
            _ => null,
        };
        choice = default;
        return plain is not (null or "")
            && LanguagePrimitives.TryConvertTo(plain, out choice)
            && Enum.IsDefined(choice);
    }

    public static string Remedy<T>()
        where T : struct, Enum => $"Give just one of {string.Join(", ", Enum.GetNames<T>())}.";
}
