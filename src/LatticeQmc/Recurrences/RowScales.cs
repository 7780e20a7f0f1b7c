namespace LatticeQmc;

/// <summary>
/// On stored rows: target = Keep · target + Coefficient · kernel · source. Keep is zero or a power of two.
/// </summary>
internal readonly record struct RowUpdate(int Target, int Source, double Keep, double Coefficient, int Kernel);

/// <summary>
/// Lets a recurrence run on plain doubles whatever its weights. A row is stored divided by a power of two near its
/// largest possible value, the one at x_j = 1/6. It then never overflows, and only what is negligible can underflow.
/// </summary>
internal sealed class RowScales(Recurrence recurrence)
{
    // Far below double-double precision, and far above the slow subnormal numbers.
    private const int NegligibleExponent = -200;

    private readonly Wide[] _largest = recurrence.FirstRows();

    /// <summary>The true row is the stored row times this; zero for a row that is zero.</summary>
    public Wide Unit(int row) => _largest[row].IsZero ? Wide.Zero : Wide.FromParts(1, _largest[row].Exponent);

    /// <summary>The largest value that a combination of the rows can take.</summary>
    public Wide Largest(Wide[] outputs)
    {
        Wide sum = Wide.Zero;
        for (int row = 0; row < outputs.Length; row++)
        {
            sum += outputs[row].Abs() * _largest[row];
        }

        return sum;
    }

    /// <summary>
    /// The factor that takes a stored row into a combination divided by <paramref name="scale"/>; zero if negligible.
    /// </summary>
    public double Coefficient(int row, Wide output, Wide scale)
    {
        Wide coefficient = scale.IsZero ? Wide.Zero : output * Unit(row) / scale;
        return coefficient.Exponent < NegligibleExponent ? 0 : coefficient.ToDouble();
    }

    /// <summary>The updates that carry out step j on the rows below <paramref name="rowLimit"/>.</summary>
    public RowUpdate[] Advance(int j, Wide weight, int rowLimit)
    {
        ReadOnlySpan<RowTerm> terms = recurrence.Step(j);
        var updates = new RowUpdate[terms.Length];
        int count = 0;
        foreach (RowTerm term in terms)
        {
            if (term.Restarts)
            {
                _largest[term.Target] = Wide.Zero;
            }

            Wide factor = weight * term.Factor, gain = factor.Abs() * Kernel.Peak * _largest[term.Source];
            Wide grown = _largest[term.Target] + gain;
            if (term.Target < rowLimit && !gain.IsZero && gain.Exponent - grown.Exponent > NegligibleExponent)
            {
                Wide unit = Wide.FromParts(1, grown.Exponent);
                double keep = Coefficient(term.Target, Wide.One, unit);
                double coefficient = (factor * Unit(term.Source) / unit).ToDouble();
                updates[count++] = new(term.Target, term.Source, keep, coefficient, term.Kernel);
                _largest[term.Target] = grown;
            }
        }

        Array.Resize(ref updates, count);
        return updates;
    }
}
