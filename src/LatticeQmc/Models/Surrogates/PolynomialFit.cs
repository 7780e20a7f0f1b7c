namespace LatticeQmc;

/// <summary>
/// Fits a <see cref="SparsePolynomial"/> by orthogonal matching pursuit, in rounds. Each round tries terms two degrees
/// above the largest ones so far, and keeps those that best match what is still unexplained.
/// </summary>
internal sealed class PolynomialFit
{
    private const int MostRounds = 10;
    private const int RowsPerTerm = 3;
    private const int TermsAtLeastEffort = 150;

    // The square of a term's match, in units of the noise, that chance seldom gives.
    private const double Significance = 6;

    // On few points of a lattice, two terms can be nearly the same.
    private const double LeastNew = 0.05;

    // The values are at most 1, so a mean square below this is rounding.
    private const double LeastNoise = 1e-26;

    private readonly PairTable _table;
    private readonly double[] _values;
    private readonly Step[] _seeds;
    private readonly int _mostTerms;
    private readonly List<TensorTerm> _terms = [];
    private readonly LeastSquares _squares = new();
    private readonly HashSet<TensorTerm> _seen = [];
    private double[] _coefficients = [];

    private PolynomialFit(TrainingSet set, double[] values, Step[] seeds)
    {
        (_table, _values, _seeds) = (set.Table, values, seeds);
        _mostTerms = Math.Min(values.Length / RowsPerTerm, TermsAtLeastEffort * set.Effort);
    }

    public static SparsePolynomial Even(TrainingSet set) =>
        new PolynomialFit(set, PairTable.EvenPart(set.Values), set.Table.Basis.Pairs).From(TensorTerm.Constant);

    public static SparsePolynomial Odd(TrainingSet set) =>
        new PolynomialFit(set, PairTable.OddPart(set.Values), set.Table.Basis.Singles)
            .From(set.Table.Basis.Singles[0].Term);

    private SparsePolynomial From(TensorTerm first)
    {
        Add([first]);
        for (int round = 0; round < MostRounds && _terms.Count < _mostTerms; round++)
        {
            int batch = Math.Min(_mostTerms - _terms.Count, Math.Max(_mostTerms / 8, _terms.Count / 2));
            if (!Add([.. BestMatches().Take(batch)]))
            {
                break;
            }
        }

        return new([.. _terms], _coefficients);
    }

    /// <summary>False when none of the terms was new.</summary>
    private bool Add(TensorTerm[] terms)
    {
        int before = _terms.Count;
        foreach (TensorTerm term in terms)
        {
            var column = new double[_table.Count];
            term.Fill(_table, column);
            if (_squares.TryAdd(column, LeastNew))
            {
                _terms.Add(term);
            }
        }

        _coefficients = _squares.Solve(_values);
        return _terms.Count > before;
    }

    private IEnumerable<TensorTerm> BestMatches()
    {
        double[] residual = _squares.Residual(_values, _coefficients), column = new double[_table.Count];
        double noise = Rows.Dot(residual, residual) / (residual.Length - _terms.Count);
        Dictionary<TensorTerm, double> matches = [];
        foreach (TensorTerm term in Candidates(noise).Take(noise > LeastNoise ? (2 * _mostTerms) + 32 : 0))
        {
            term.Fill(_table, column);

            // A term that is short on these points has its bulk elsewhere, and gets no credit for that.
            double match = Math.Pow(Rows.Dot(column, residual), 2) / Math.Max(Rows.Dot(column, column), column.Length);
            if (match > Significance * noise)
            {
                matches[term] = match;
            }
        }

        return matches.Keys.OrderByDescending(term => matches[term]);
    }

    /// <summary>New terms by falling promise: the seeds, and each term so far times each of degree 2.</summary>
    private IEnumerable<TensorTerm> Candidates(double noise)
    {
        PriorityQueue<Family, double> families = new();
        double largest = 0;
        for (int k = _terms[0] == TensorTerm.Constant ? 1 : 0; k < _terms.Count; k++)
        {
            largest = Math.Max(largest, Math.Abs(_coefficients[k]));
            Offer(new(_terms[k], Math.Abs(_coefficients[k]), _table.Basis.Pairs, 0));
        }

        // The seeds count as children of a term as large as any, or as large as what is unexplained could hide.
        Offer(new(TensorTerm.Constant, largest + (10 * Math.Sqrt(noise)), _seeds, 0));
        _seen.Clear();
        _seen.UnionWith(_terms);
        while (families.TryDequeue(out Family? family, out _))
        {
            TensorTerm term = family.Parent.Times(family.Steps[family.Next].Term);
            Offer(family with { Next = family.Next + 1 });
            if (_seen.Add(term))
            {
                yield return term;
            }
        }

        void Offer(Family family)
        {
            if (family.Next < family.Steps.Length)
            {
                families.Enqueue(family, -family.Size * family.Steps[family.Next].Promise);
            }
        }
    }

    /// <summary>The terms that a parent gives with each of the steps, from the next on.</summary>
    private sealed record Family(TensorTerm Parent, double Size, Step[] Steps, int Next);
}
