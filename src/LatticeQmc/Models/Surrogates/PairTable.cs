using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>The first point of a mirrored pair. Its mirror is at the next position.</summary>
/// <param name="Offset">The coordinate of the rule at which the point starts.</param>
internal readonly record struct MirroredPair(int Shift, long Position, int Offset = 0);

/// <summary>
/// The polynomials of every variable at the first points of some pairs. At the mirrors, the odd ones change sign.
/// Values that go with a table list all first points, and then all mirrors.
/// </summary>
internal sealed class PairTable(Basis basis, Polynomials[] variables)
{
    private readonly Polynomials[] _variables = variables;

    public Basis Basis => basis;

    public int Count => this[0, 1].Length;

    public double[] this[int variable, int degree] => _variables[variable][degree];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PairTable At(Basis basis, LatticeSequence lattice, MirroredPair[] pairs)
    {
        var variables = new Polynomials[basis.Coordinates.Length];
        var unit = new double[pairs.Length];
        for (int variable = 0; variable < variables.Length; variable++)
        {
            for (int row = 0; row < pairs.Length; row++)
            {
                (int shift, long position, int offset) = pairs[row];
                unit[row] = lattice.Coordinate(shift, position, offset + basis.Coordinates[variable]);
            }

            variables[variable] = Polynomials.At(unit, basis.IsNormal[variable]);
        }

        return new(basis, variables);
    }

    /// <summary>The mean of the two values of each pair.</summary>
    public static double[] EvenPart(double[] values) => Rows.Combination(Halves(values), [0.5, 0.5]);

    public static double[] OddPart(double[] values) => Rows.Combination(Halves(values), [0.5, -0.5]);

    public static double[] FromParts(double[] even, double[] odd) =>
        [.. Rows.Combination([even, odd], [1, 1]), .. Rows.Combination([even, odd], [1, -1])];

    public PairTable Take(int count) => new(basis, Array.ConvertAll(_variables, variable => variable.Take(count)));

    /// <summary>These points with some variables taken from those of another table.</summary>
    public PairTable With(IEnumerable<int> taken, PairTable other)
    {
        Polynomials[] mixed = [.. _variables];
        foreach (int variable in taken)
        {
            mixed[variable] = other._variables[variable];
        }

        return new(basis, mixed);
    }

    private static double[][] Halves(double[] values) => [values[..(values.Length / 2)], values[(values.Length / 2)..]];
}
