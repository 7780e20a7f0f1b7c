using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>One orthonormal polynomial of one variable.</summary>
internal sealed record Factor(int Variable, int Degree);

/// <summary>A product of orthonormal polynomials of different variables.</summary>
/// <param name="Letters">
/// Sorted, with the character j once for each degree of variable j. A text is quick to compare.
/// </param>
internal sealed record TensorTerm(string Letters)
{
    public static TensorTerm Constant { get; } = new("");

    public IEnumerable<Factor> Factors
    {
        get
        {
            for (int start = 0; start < Letters.Length; start += DegreeAt(start))
            {
                yield return new(Letters[start], DegreeAt(start));
            }
        }
    }

    public static TensorTerm Of(int variable) => new(((char)variable).ToString());

    /// <summary>The term whose degrees are the sums of both's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TensorTerm Times(TensorTerm other)
    {
        Span<char> merged = stackalloc char[Letters.Length + other.Letters.Length];
        for (int own = 0, others = 0; own + others < merged.Length;)
        {
            bool isOwnNext =
                others == other.Letters.Length || (own < Letters.Length && Letters[own] < other.Letters[others]);
            merged[own + others] = isOwnNext ? Letters[own++] : other.Letters[others++];
        }

        return new(new string(merged));
    }

    /// <summary>Its values at the table's first points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(PairTable table, double[] column)
    {
        table[0, 0].CopyTo(column, 0);
        for (int start = 0; start < Letters.Length; start += DegreeAt(start))
        {
            Rows.Multiply(column, table[Letters[start], DegreeAt(start)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DegreeAt(int start)
    {
        int end = start + 1;
        while (end < Letters.Length && Letters[end] == Letters[start])
        {
            end++;
        }

        return end - start;
    }
}
