using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One output's sums for Sobol's indices, shift by shift, and the best indices that they give.</summary>
/// <param name="basis">That of a surrogate to try, if any.</param>
/// <param name="tolerance">The half-width that the user asked for, if any.</param>
internal sealed class OutputIndices(Swaps swaps, int output, Basis? basis, double? tolerance)
{
    /// <summary>An interval this narrow shows an exact surrogate.</summary>
    public const double Rounding = 1e-10;

    // A surrogate can agree with itself to more digits than it has in the tails.
    private const double LeastHalfWidth = 1e-6;

    // Enough to fit a surrogate, or just enough to see a jump.
    private const int PointsKeptToFit = 1024;
    private const int PointsKeptOtherwise = 64;

    // If no point has met an event, then at 95% confidence this many could have been expected to.
    private const double PointsUnseen = 3;

    // A polynomial's misses grow in the tail of an unbounded input, beyond the last point that any shift has there.
    private const double MissesUnseen = 2;

    // A jump whose square is this many variances is that of an event rarer than about one in ten.
    private const double RareJump = 10;

    private readonly List<SobolSums> _shifts = [];
    private readonly FirstValues _atA = Kept(basis);
    private readonly FirstValues _atB = Kept(basis);
    private readonly ValueScale _scale = new();
    private readonly Extremes _extremes = new();

    // For each swap, the points at which it changed the output.
    private readonly long[] _changes = new long[swaps.Count];
    private SobolControl? _control;
    private Level _level;

    public bool Varied => _scale.Varied;

    public bool IsRounding => _scale.IsRounding;

    /// <summary>False when the last indices rest on too few values for any interval to hold.</summary>
    public bool IsTrusted { get; private set; }

    public bool SeemsConstant => !Varied && _level.Size * Variants >= Tolerance.EvaluationsToTrustAgreement;

    private int Variants => swaps.Count + 2;

    private double Variance => _shifts.Aggregate((sum, shift) => sum.Plus(1, shift)).Variance;

    /// <summary>About the memory of one output among many: its first values, its sums and its indices.</summary>
    public static double BytesFor(int parts, int shifts) => 11_000 + ((parts + 3.0) * ((24.0 * shifts) + 420));

    public static double WidestInterval(LatticeSensitivity[] indices, Level level) => Estimator.HalfWidth(
        indices.Max(index => Math.Max(index.FirstOrderStandardError, index.TotalStandardError)),
        level.ShiftCount);

    public bool Ignores(int swap) => _changes[swap] == 0;

    /// <param name="values">Those of every output at every variant of the block's points.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Block block, double[] values)
    {
        double[] own = Scaled(values, block.Count * Variants);
        for (int point = 0; point < block.Count; point++)
        {
            (int shift, long position) = block[point];
            if (shift == _shifts.Count)
            {
                _shifts.Add(new(swaps.Count));
            }

            ReadOnlySpan<double> variants = own.AsSpan(point * Variants, Variants);
            (double a, double b) = (variants[0], variants[1]);
            _atA.Offer(shift, position, a);
            _atB.Offer(shift, position, b);
            _extremes.Add(a);
            _extremes.Add(b);
            _shifts[shift].AddPoint(a, b);
            for (int j = 0; j < swaps.Count; j++)
            {
                _shifts[shift].AddChange(j, b, variants[2 + j] - a);
                _changes[j] += variants[2 + j] != a ? 1 : 0;
            }
        }
    }

    /// <summary>The indices of every part of the inputs. Those of a fixed input are 0.</summary>
    /// <param name="aim">A half-width that needs no surrogate to narrow it, if any.</param>
    public LatticeSensitivity[] Indices(
        LatticeSequence lattice,
        Level level,
        LatticeSensitivity common,
        double? aim,
        Execution execution)
    {
        bool isWorthRefit = Schedule.IsWorthRefit(level, _level);
        _level = level;
        if (!Varied)
        {
            IsTrusted = true;
            return Reported(new Pair[swaps.Count], common, tailHalfWidth: 0);
        }

        Pair[] plain = From([.. _shifts]), best = plain;
        SobolControl? used = null;
        if (basis is not null && level.PointCount >= Schedule.FirstPointCount && !IsEnough(best))
        {
            Level known = _atA.Within(level);
            _control = _control?.TrainedOn == known ? _control : Fit(known);
            UseIfBetter(_control, leastGain: 1);
            if (isWorthRefit && !IsEnough(best) && !IsExact(best))
            {
                UseIfBetter(Fit(_atA.AllWithin(level)), Schedule.LeastGainOfRefit);
            }
        }

        // A surrogate that fits exactly knows the tails. Values that are all equal give no error either.
        bool isExplained = best != plain && IsExact(best);
        IsTrusted = isExplained || !_extremes.AreTooFew();
        return Reported(isExplained ? best : Widened(best), common, TailHalfWidth(used));

        bool IsEnough(Pair[] pairs) => Widest(Widened(pairs)) <= aim;

        SobolControl Fit(Level known) => new(basis!, swaps, lattice, known, (_atA, _atB), execution);

        // A variable that never changed the output keeps its exact 0, whatever a surrogate made of it.
        void UseIfBetter(SobolControl control, double leastGain)
        {
            Pair[] corrected = From(control.Corrected(_shifts, lattice, level, execution));
            Pair[] other = [.. plain.Zip(corrected, (own, fitted) => own.Total.Value == 0 ? own : fitted)];
            if (SquaredError(other) * leastGain * leastGain < SquaredError(best))
            {
                (best, used) = (other, control);
            }
        }
    }

    private static FirstValues Kept(Basis? basis) =>
        basis is null ? new(PointsKeptOtherwise) : new(PointsKeptToFit, 2 * ModelRequest.DefaultShiftCount);

    private static double SquaredError(Pair[] pairs) =>
        pairs.Sum(pair => Math.Pow(pair.FirstOrder.Error, 2) + Math.Pow(pair.Total.Error, 2));

    private double Widest(Pair[] pairs) =>
        Estimator.HalfWidth(pairs.Max(pair => Math.Max(pair.FirstOrder.Error, pair.Total.Error)), _level.ShiftCount);

    private bool IsExact(Pair[] pairs) => Widest(pairs) <= Rounding;

    /// <summary>It stays just within the tolerance, so that it moves no stop and a seed keeps its indices.</summary>
    private double TailHalfWidth(SobolControl? used) => used?.LargestMissOfSquare is double miss
        ? Math.Min(MissesUnseen * miss / Variance / _level.Size, 0.99 * (tolerance ?? 1))
        : 0;

    private Pair[] From(SobolSums[] shifts)
    {
        SobolSums all = shifts.Aggregate((sum, shift) => sum.Plus(1, shift));
        SobolSums[] allButOne = Array.ConvertAll(shifts, shift => all.Plus(-1, shift));
        return
        [
            .. from j in Enumerable.Range(0, swaps.Count)
               select new Pair(
                   SobolIndex.Jackknifed(all, allButOne, sums => sums.FirstOrder(j)),
                   SobolIndex.Jackknifed(all, allButOne, sums => sums.Total(j))),
        ];
    }

    /// <summary>
    /// Allows for what the shifts cannot show. One is a heavy tail. The other is a jump that few points cross: each
    /// crossing adds up to jump² / (N V) to a first-order index and half that to a total one.
    /// </summary>
    private Pair[] Widened(Pair[] pairs)
    {
        double variance = Variance;
        double jump = Math.Max(_atA.LargestJump(_level, false), _atB.LargestJump(_level, false));
        double squaredJump = variance > 0 ? jump * jump / variance : _level.Size;
        double floor = PointsUnseen * squaredJump / _level.Size / Estimator.HalfWidth(1, _level.ShiftCount);
        double factor = _extremes.Widening(swaps.HasUnboundedInput);
        return [.. pairs.Select((pair, j) =>
        {
            bool isSeldomCrossed = squaredJump > RareJump || 2 * _changes[j] < _level.Size;
            double own = isSeldomCrossed ? floor : 0;
            return new Pair(pair.FirstOrder.Widened(factor, own), pair.Total.Widened(factor, own / 2));
        })];
    }

    private LatticeSensitivity[] Reported(Pair[] pairs, LatticeSensitivity common, double tailHalfWidth) =>
    [
        .. swaps.Parts.Zip(swaps.OfPart, (part, swap) =>
        {
            LatticeSensitivity named = common with { Variable = part.Name, IsGroup = part.IsGroup };
            return swap is int j ? Reported(pairs[j], j, named, tailHalfWidth) : named;
        }),
    ];

    private LatticeSensitivity Reported(Pair pair, int swap, LatticeSensitivity named, double tailHalfWidth)
    {
        double leastHalfWidth = (Varied && IsTrusted, Ignores(swap)) switch
        {
            (false, _) => 1,
            (true, true) => PointsUnseen / _level.Size,
            (true, false) => Math.Max(LeastHalfWidth, tailHalfWidth),
        };
        (double firstLow, double firstHigh) = pair.FirstOrder.Interval(_level.ShiftCount, leastHalfWidth);
        (double totalLow, double totalHigh) = pair.Total.Interval(_level.ShiftCount, leastHalfWidth);
        return named with
        {
            FirstOrder = pair.FirstOrder.Value,
            FirstOrderStandardError = pair.FirstOrder.Error,
            FirstOrderLow = firstLow,
            FirstOrderHigh = firstHigh,
            Total = pair.Total.Value,
            TotalStandardError = pair.Total.Error,
            TotalLow = totalLow,
            TotalHigh = totalHigh,
        };
    }

    /// <summary>This output's values among those of all, on the scale of the earlier ones or on a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Scaled(double[] values, int count)
    {
        int outputs = values.Length / count;
        var own = new double[count];
        for (int index = 0; index < count; index++)
        {
            own[index] = values[(index * outputs) + output];
        }

        double factor = _scale.Apply(own);
        if (factor != 1)
        {
            _shifts.ForEach(sums => sums.Scale(factor));
            _atA.Scale(factor);
            _atB.Scale(factor);
            _extremes.Scale(factor);
            _control = null;
        }

        return own;
    }

    private readonly record struct Pair(SobolIndex FirstOrder, SobolIndex Total);
}
