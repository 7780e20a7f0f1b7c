using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Takes the values of one batch in order, and keeps either all of them or each output's exact sum.</summary>
internal sealed class Tally
{
    private readonly Batch _batch;
    private readonly ExactSum[] _sums;
    private readonly List<double>? _values;
    private long _count;

    public Tally(Batch batch, int outputCount, bool keepsValues)
    {
        _batch = batch;
        _values = keepsValues ? [] : null;
        _sums = new ExactSum[keepsValues ? 0 : outputCount];
        for (int output = 0; output < _sums.Length; output++)
        {
            _sums[output] = new();
        }
    }

    public bool IsFull => _count == _batch.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<double> outputs)
    {
        _count++;
        _values?.AddRange(outputs);
        for (int output = 0; output < _sums.Length; output++)
        {
            _sums[output].Add(outputs[output]);
        }
    }

    /// <summary>The leading part of the batch that has its values.</summary>
    public FinishedBatch Finish() =>
        new(_batch.Take(_count), _values is null ? Array.ConvertAll(_sums, sum => sum.Total) : null, _values?.ToArray());
}
