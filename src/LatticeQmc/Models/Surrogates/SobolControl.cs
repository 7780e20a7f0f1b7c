namespace LatticeQmc;

/// <summary>
/// A control variate for Sobol's indices. A polynomial is fitted to the values at A and at B, and its variances are
/// known from its coefficients. So the rule's error on its sums is known, and is taken from the model's.
/// See <see cref="Folds"/>.
/// </summary>
internal sealed class SobolControl
{
    private readonly Basis _basis;
    private readonly Swaps _swaps;
    private readonly int _dimension;
    private readonly Polynomial[] _polynomials = new Polynomial[Folds.Count];
    private readonly List<Progress> _shifts = [];

    public SobolControl(
        Basis basis,
        Swaps swaps,
        LatticeSequence lattice,
        Level known,
        (FirstValues A, FirstValues B) values,
        Execution execution)
    {
        (_basis, _swaps, _dimension, TrainedOn) = (basis, swaps, lattice.Dimension / 2, known);
        var sets = new TrainingSet[Folds.Count];
        execution.For(Folds.Count, (fold, _) =>
        {
            MirroredPair[] own = Folds.Pairs(fold, known, int.MaxValue);
            MirroredPair[] pairs = [.. own, .. Array.ConvertAll(own, pair => pair with { Offset = _dimension })];
            double[] atPairs = Folds.Values(pairs, pair => pair.Offset == 0 ? values.A : values.B);
            sets[fold] = new(PairTable.At(basis, lattice, pairs), atPairs, Effort: 1);
            _polynomials[Folds.Other(fold)] = new(PolynomialFit.Even(sets[fold]), PolynomialFit.Odd(sets[fold]));
        });
        LargestMissOfSquare = swaps.HasUnboundedInput
            ? _polynomials.Zip(sets, (polynomial, unseen) => polynomial.MissOfSquare(unseen)).Max()
            : null;
    }

    public Level TrainedOn { get; }

    /// <summary>
    /// Of the squared distance from the mean, at the points that a polynomial was not fitted to. Null if no input has
    /// a tail.
    /// </summary>
    public double? LargestMissOfSquare { get; }

    /// <summary>The model's sums of each shift, less the rule's error on the polynomial's.</summary>
    public SobolSums[] Corrected(List<SobolSums> sums, LatticeSequence lattice, Level level, Execution execution)
    {
        while (_shifts.Count < level.ShiftCount)
        {
            _shifts.Add(new(new(_swaps.Count)));
        }

        execution.For(level.ShiftCount, (shift, _) =>
        {
            while (_shifts[shift].Covered < level.PointCount)
            {
                execution.Cancellation.ThrowIfCancellationRequested();
                AddRun(lattice, shift);
            }
        });
        SobolSums[] expected = Array.ConvertAll(_polynomials, Expected);
        return
        [
            .. sums.Select((own, shift) =>
                own.Plus(-1, _shifts[shift].Sums).Plus(level.PointCount, expected[Folds.Of(shift)])),
        ];
    }

    private SobolSums Expected(Polynomial polynomial) => SobolSums.Expected(
        _swaps,
        polynomial.Even.Mean,
        from part in (SparsePolynomial[])[polynomial.Even, polynomial.Odd]
        from k in Enumerable.Range(0, part.Terms.Length)
        where part.Terms[k] != TensorTerm.Constant
        let coordinates = part.Terms[k].Factors.Select(factor => _basis.Coordinates[factor.Variable])
        select (coordinates.ToArray(), Math.Pow(part.Coefficients[k], 2)));

    private void AddRun(LatticeSequence lattice, int shift)
    {
        (Progress progress, Polynomial polynomial) = (_shifts[shift], _polynomials[Folds.Of(shift)]);
        var atA = PairTable.At(_basis, lattice, Folds.Run(shift, progress.Covered, TrainedOn));
        var atB = PairTable.At(_basis, lattice, Folds.Run(shift, progress.Covered, TrainedOn, _dimension));
        double[] a = polynomial.Values(atA), b = polynomial.Values(atB);
        for (int row = 0; row < a.Length; row++)
        {
            progress.Sums.AddPoint(a[row], b[row]);
        }

        IEnumerable<IGrouping<int, int>> variablesBySwap =
            from variable in Enumerable.Range(0, _basis.Coordinates.Length)
            from swap in _swaps.Moving(_basis.Coordinates[variable])
            group variable by swap;
        foreach (IGrouping<int, int> variables in variablesBySwap)
        {
            double[] mixed = polynomial.Values(atA.With(variables, atB));
            for (int row = 0; row < a.Length; row++)
            {
                progress.Sums.AddChange(variables.Key, b[row], mixed[row] - a[row]);
            }
        }

        progress.Covered += a.Length;
    }

    private sealed record Polynomial(SparsePolynomial Even, SparsePolynomial Odd)
    {
        public double[] Values(PairTable table) => PairTable.FromParts(Even.Values(table), Odd.Values(table));

        /// <summary>The largest |f − g| (|f − mean| + |g − mean|), in which no two squares cancel.</summary>
        public double MissOfSquare(TrainingSet set)
        {
            double mean = Even.Mean;
            return set.Values
                .Zip(Values(set.Table), (f, g) => Math.Abs(f - g) * (Math.Abs(f - mean) + Math.Abs(g - mean)))
                .Max();
        }
    }

    /// <summary>The polynomial's sums over the first positions of one shift.</summary>
    private sealed record Progress(SobolSums Sums)
    {
        public long Covered { get; set; }
    }
}
