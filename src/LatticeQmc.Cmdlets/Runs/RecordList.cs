using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A list whose records are made as they are read, so that a million of them take no memory. PowerShell binds, indexes
/// and tests an <see cref="IList"/> as it does an array.
/// </summary>
internal sealed class RecordList(int count, Func<int, PSObject> recordAt) : IReadOnlyList<PSObject>, IList
{
    public int Count => count;

    /// <summary>As on an array.</summary>
    public int Length => count;

    bool IList.IsFixedSize => true;

    bool IList.IsReadOnly => true;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    public PSObject this[int index] =>
        (uint)index < count ? recordAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    object? IList.this[int index]
    {
        get => this[index];
        set => throw Unchangeable();
    }

    public IEnumerator<PSObject> GetEnumerator() => Enumerable.Range(0, count).Select(recordAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection.CopyTo(Array array, int index) => this.ToArray().CopyTo(array, index);

    // Every record is new, so none that the caller holds is in the list.
    bool IList.Contains(object? value) => false;

    int IList.IndexOf(object? value) => -1;

    int IList.Add(object? value) => throw Unchangeable();

    void IList.Insert(int index, object? value) => throw Unchangeable();

    void IList.Remove(object? value) => throw Unchangeable();

    void IList.RemoveAt(int index) => throw Unchangeable();

    void IList.Clear() => throw Unchangeable();

    private static NotSupportedException Unchangeable() =>
        new("A run's records cannot be changed. For a copy that can, write @($run.Points).");
}
