using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Lower bounds on the candidates' scores, which save most transforms. A new coordinate adds sets to the error and no
/// set's term is negative, so an old score is a lower bound on the new one. Once the weights are small, scores move so
/// little that rescoring the few lowest proves the winner. The bounds are on the first channel, and so on the sum too.
/// </summary>
internal sealed class Shortlist
{
    private const int Length = 128;

    // Those not yet rescored in this step are in rising order.
    private List<Entry> _entries = [];
    private Channel? _channel;
    private double _best;
    private double _rise;

    /// <summary>A bound for every candidate that is not listed.</summary>
    public double Rest { get; private set; } = double.NegativeInfinity;

    /// <summary>What the next winner will probably not exceed.</summary>
    public double Expected => _best + (2 * _rise);

    /// <summary>Takes the bounds over to the next step's channel, and to its unit.</summary>
    public void Follow(Channel next)
    {
        double factor = _channel is null ? 0 : (LeastRatio(next, _channel) * _channel.Scale / next.Scale).ToDouble();
        bool isKept = next.Kernel == _channel?.Kernel && factor > 0 && double.IsFinite(factor);
        _channel = next;
        if (!isKept)
        {
            Clear();
            return;
        }

        (Rest, _best, _rise) = (Rest * factor, _best * factor, _rise * factor);
        Reopen(factor);
    }

    public void Refill(Scores scores)
    {
        double offset = scores.Constant(scores.Top) - scores.ResolutionOf(scores.Top).Noise;
        List<ScoredSlot> lowest = scores.Lowest(Length);
        Rest = lowest.Count < Length ? double.PositiveInfinity : lowest[^1].Score + offset;
        _entries =
            lowest.ConvertAll(slot => new Entry(scores.Top.Candidate(slot.Slot)) { Bound = slot.Score + offset });
    }

    /// <summary>
    /// The listed candidates not yet rescored in this step, lowest first: those up to a limit, or else the fewest asked
    /// for.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public List<Entry> Open(double limit, int fewest = 0)
    {
        List<Entry> open = [];
        foreach (Entry entry in _entries)
        {
            if (!entry.IsRescored && (entry.Bound <= limit || open.Count < fewest))
            {
                open.Add(entry);
            }
        }

        return open;
    }

    public void NoteBest(double best)
    {
        _rise = (_rise + Math.Max(0, best - _best)) / 2;
        _best = best;
    }

    public void Remove(long component) => _entries.RemoveAll(entry => entry.Component == component);

    public void Clear() => (_entries, Rest, _best, _rise) = ([], double.NegativeInfinity, 0, 0);

    /// <summary>
    /// Scales the bounds and sorts them again, by insertion: only the few that were rescored have moved.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Reopen(double factor)
    {
        for (int index = 0; index < _entries.Count; index++)
        {
            Entry entry = _entries[index];
            (entry.Bound, entry.IsRescored) = (entry.Bound * factor, false);
            int place = index;
            for (; place > 0 && _entries[place - 1].Bound > entry.Bound; place--)
            {
                _entries[place] = _entries[place - 1];
            }

            _entries[place] = entry;
        }
    }

    /// <summary>The largest factor by which every row counts at least as much as it did.</summary>
    private static Wide LeastRatio(Channel next, Channel before)
    {
        Wide? least = null;
        for (int row = 1; row < before.Outputs.Length; row++)
        {
            Wide ratio = next.Outputs[row] / before.Outputs[row];
            least = before.Outputs[row].IsZero || least < ratio ? least : ratio;
        }

        return least ?? Wide.Zero;
    }

    internal sealed class Entry(long component)
    {
        public long Component { get; } = component;

        public double Bound { get; set; }

        public bool IsRescored { get; set; }

        /// <summary>Over all channels, once it is rescored.</summary>
        public double Score { get; set; }
    }
}
