namespace LatticeQmc;

/// <summary>
/// Carries a product or POD recurrence together with its derivative in a parameter, by the product rule.
/// The derivative of row r is row r + inner.Rows.
/// </summary>
/// <param name="inner">The recurrence to differentiate.</param>
/// <param name="weightSlopes">d log γ_j for each step.</param>
/// <param name="orderSlope">d log Γ_ℓ for an order ℓ.</param>
internal sealed class SlopeRecurrence(Recurrence inner, double[] weightSlopes, Func<int, double> orderSlope)
    : Recurrence(inner.Weights, [.. inner.Outputs, .. new Wide[inner.Rows]])
{
    /// <summary>The outputs that give the derivative of the sum.</summary>
    public Wide[] SlopeOutputs { get; } =
    [
        .. inner.Outputs.Select((output, row) => output.IsZero ? output : output * orderSlope(row)),
        .. inner.Outputs,
    ];

    public override ReadOnlySpan<RowTerm> Step(int j)
    {
        List<RowTerm> terms = [];
        foreach (RowTerm term in inner.Step(j))
        {
            terms.Add(new(term.Target + inner.Rows, term.Source + inner.Rows, term.Factor));
            terms.Add(new(term.Target + inner.Rows, term.Source, term.Factor * weightSlopes[j]));
        }

        terms.AddRange(inner.Step(j));
        return terms.ToArray();
    }

    public override double Share(int row) => inner.Share(row % inner.Rows);
}
