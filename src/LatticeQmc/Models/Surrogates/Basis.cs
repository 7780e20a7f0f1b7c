namespace LatticeQmc;

/// <summary>The variables of a surrogate, which are the coordinates that matter most, in falling order.</summary>
internal sealed class Basis
{
    // Fitting takes time for each variable and each output.
    private const int MostVariables = 128;
    private const int MostOutputs = 32;

    private Basis(int[] coordinates, double[] shares, bool[] isNormal)
    {
        (Coordinates, Shares, IsNormal) = (coordinates, shares, isNormal);

        // Square roots of the shares would suit a plain model. Fourth roots allow for a variable that is small but
        // curved.
        Step[] singles =
            [.. shares.Select((share, variable) => new Step(TensorTerm.Of(variable), Math.Pow(share, 0.25)))];
        Singles = singles;
        Pairs =
        [
            .. singles.SelectMany((last, count) => singles[..(count + 1)].Select(last.Times))
                .OrderByDescending(step => step.Promise),
        ];
    }

    public int[] Coordinates { get; }

    public double[] Shares { get; }

    /// <summary>Whether a variable is the normal quantile of its coordinate, and not the coordinate itself.</summary>
    public bool[] IsNormal { get; }

    /// <summary>The terms of degree 1, the most promising first.</summary>
    public Step[] Singles { get; }

    /// <summary>The terms of degree 2, the most promising first.</summary>
    public Step[] Pairs { get; }

    /// <summary>
    /// The bases worth trying. The first follows the declared inputs. The second reads every coordinate as a normal
    /// quantile, because a model on the cube may take those itself, or be singular at a face.
    /// </summary>
    public static Basis[] For(ModelInputs inputs, Pilot pilot)
    {
        if (pilot.Varied.Length > MostOutputs)
        {
            return [];
        }

        int[] coordinates =
            [.. Enumerable.Range(0, inputs.Dimension).OrderByDescending(j => pilot.Shares[j]).Take(MostVariables)];
        double[] shares = Array.ConvertAll(coordinates, j => pilot.Shares[j]);
        Basis declared = new(coordinates, shares, Array.ConvertAll(coordinates, inputs.IsUnbounded));
        return declared.IsNormal.Contains(false)
            ? [declared, new(coordinates, shares, Array.ConvertAll(coordinates, _ => true))]
            : [declared];
    }
}

/// <summary>A term of low degree, by which a polynomial grows.</summary>
/// <param name="Promise">A guess at the size of its coefficient.</param>
internal sealed record Step(TensorTerm Term, double Promise)
{
    public Step Times(Step other) => new(Term.Times(other.Term), Promise * other.Promise);
}
