using System.Collections;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>A list whose records are made as they are read, so that a million of them take no memory.</summary>
internal sealed class RecordList(int count, Func<int, PSObject> recordAt) : IReadOnlyList<PSObject>
{
    public int Count => count;

    public PSObject this[int index] =>
        (uint)index < count ? recordAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<PSObject> GetEnumerator() => Enumerable.Range(0, count).Select(recordAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
