namespace LatticeQmc;

/// <summary>Takes the values of one batch in order, and keeps either all of them or each output's exact sum.</summary>
internal sealed class Tally
{
    private readonly Batch _batch;
    private readonly ExactSum[] _sums;
    private readonly List<double>? _values;
    private readonly int _outputCount;

    public Tally(Batch batch, int outputCount, bool keepsValues)
    {
        (_batch, _outputCount) = (batch, outputCount);
        _values = keepsValues ? [] : null;
        _sums = new ExactSum[keepsValues ? 0 : outputCount];
        for (int output = 0; output < _sums.Length; output++)
        {
            _sums[output] = new();
        }
    }

    public Batch Batch => _batch;

    /// <summary>Null when the values are kept.</summary>
    public ExactSum? FirstSum => _values is null ? _sums[0] : null;

    public void Add(ReadOnlySpan<double> outputs)
    {
        _values?.AddRange(outputs);
        for (int output = 0; output < _sums.Length; output++)
        {
            _sums[output].Add(outputs[output]);
        }
    }

    /// <summary>The leading part of the batch that has its values.</summary>
    public FinishedBatch Finish() => _values is null
        ? new(_batch.Take(_sums[0].Count), Array.ConvertAll(_sums, sum => sum.Total), null)
        : new(_batch.Take(_values.Count / _outputCount), null, [.. _values]);
}
