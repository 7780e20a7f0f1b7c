using System.Collections;
using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>How to build a collection again: its type, its comparer, and the method that adds an item.</summary>
/// <param name="Type">Has a constructor of no arguments, and one of the comparer.</param>
/// <param name="Comparer">Null for the type's default.</param>
/// <param name="Adder">Takes an item, or a key and a value.</param>
internal sealed record CollectionKind(Type Type, object? Comparer, string Adder)
{
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;
    private const string Add = "Add";

    // Those that are not safe to share between threads.
    private static readonly Dictionary<Type, string> Adders = new()
    {
        [typeof(Hashtable)] = Add,
        [typeof(OrderedDictionary)] = Add,
        [typeof(SortedList)] = Add,
        [typeof(Dictionary<,>)] = Add,
        [typeof(SortedDictionary<,>)] = Add,
        [typeof(SortedList<,>)] = Add,
        [typeof(ArrayList)] = Add,
        [typeof(List<>)] = Add,
        [typeof(Collection<>)] = Add,
        [typeof(HashSet<>)] = Add,
        [typeof(SortedSet<>)] = Add,
        [typeof(LinkedList<>)] = "AddLast",
        [typeof(Queue)] = "Enqueue",
        [typeof(Queue<>)] = "Enqueue",
        [typeof(Stack)] = "Push",
        [typeof(Stack<>)] = "Push",
    };

    // What ConvertFrom-Json -AsHashtable gives. The reference assembly is too old to have it.
    private static readonly Type? OrderedHashtable =
        typeof(PSObject).Assembly.GetType("System.Management.Automation.OrderedHashtable");

    /// <summary>True when its items come out in the opposite order to that in which they went in.</summary>
    public bool Reverses => Adder == "Push";

    /// <summary>Null unless the value is a collection of the platform that each runspace needs a copy of.</summary>
    public static CollectionKind? Of(object plain)
    {
        if (plain is ICollection { IsSynchronized: true })
        {
            return null;
        }

        for (Type? type = plain.GetType(); type?.IsOfThePlatform() == true; type = type.BaseType)
        {
            if (type == OrderedHashtable)
            {
                return new(type, null, Add);
            }

            if (Adders.TryGetValue(type.IsGenericType ? type.GetGenericTypeDefinition() : type, out string? adder))
            {
                object? comparer = ComparerOf(plain, type);
                bool isDefault = comparer?.Equals(ComparerOf(Activator.CreateInstance(type)!, type)) ?? true;
                return new(type, isDefault ? null : comparer, adder);
            }
        }

        return null;
    }

    /// <summary>A stand-in for any other dictionary, with the same order and the same regard for case.</summary>
    public static CollectionKind StandInFor(IDictionary table)
    {
        if (!table.Keys.Cast<object>().All(key => key is string))
        {
            return new(typeof(Dictionary<object, object>), null, Add);
        }

        HashSet<string> keys = [.. table.Keys.Cast<string>()];
        bool ignoresCase = keys
            .SelectMany(key => new[] { key.ToUpperInvariant(), key.ToLowerInvariant() })
            .Any(variant => !keys.Contains(variant) && table.Contains(variant));
        return new(typeof(Dictionary<string, object>), ignoresCase ? StringComparer.OrdinalIgnoreCase : null, Add);
    }

    /// <summary>True for a table that keeps its keys in the order in which they were given.</summary>
    public static bool IsOrdered(object plain) => plain is IOrderedDictionary || plain.GetType() == OrderedHashtable;

    /// <summary>The property of StringComparer that gives a comparer, or null when there is none.</summary>
    public static string? NameOf(object comparer) => typeof(StringComparer)
        .GetProperties(BindingFlags.Public | BindingFlags.Static)
        .FirstOrDefault(property => comparer.Equals(property.GetValue(null)))?.Name;

    /// <summary>The older collections have no public way to tell.</summary>
    private static object? ComparerOf(object collection, Type type) =>
        (type.GetProperty("Comparer", Any) ?? type.GetProperty("EqualityComparer", Any))?.GetValue(collection)
        ?? (type.GetField("_comparer", Any) ?? type.GetField("comparer", Any))?.GetValue(collection);
}
