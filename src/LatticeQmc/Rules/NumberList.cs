using System.Collections;
using System.Globalization;

namespace LatticeQmc;

/// <summary>An immutable list whose text is its numbers, so that a CSV cell shows them and not a type name.</summary>
internal class NumberList<T>(T[] items) : IReadOnlyList<T>, IList
    where T : struct, IFormattable
{
    public int Count => items.Length;

    /// <summary>As on an array. Without it, PowerShell would give the length of each item.</summary>
    public int Length => items.Length;

    // PowerShell slices, counts from the end and serialises through the non-generic IList.
    bool IList.IsFixedSize => true;

    bool IList.IsReadOnly => true;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    public T this[int index] => items[index];

    object? IList.this[int index] { get => items[index]; set => throw Immutable(); }

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    public override string ToString() =>
        string.Join(' ', items.Select(item => item.ToString(null, CultureInfo.InvariantCulture)));

    IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();

    bool IList.Contains(object? value) => ((IList)items).Contains(value);

    int IList.IndexOf(object? value) => ((IList)items).IndexOf(value);

    void ICollection.CopyTo(Array array, int index) => items.CopyTo(array, index);

    int IList.Add(object? value) => throw Immutable();

    void IList.Clear() => throw Immutable();

    void IList.Insert(int index, object? value) => throw Immutable();

    void IList.Remove(object? value) => throw Immutable();

    void IList.RemoveAt(int index) => throw Immutable();

    private static NotSupportedException Immutable() =>
        new("This list cannot be changed. Copy it first, as in @($list).");
}
