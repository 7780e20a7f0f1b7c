using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// Works out the passes of a grid's transform and their twiddles. Padded lines are taken modulo x^length − i, and
/// every other axis modulo x^length − 1. Angles are kept as exact fractions of a turn, so each twiddle is good to an
/// ulp.
/// </summary>
internal sealed unsafe class PassPlanner
{
    private readonly Arena _arena;
    private readonly CancellationToken _cancellation;
    private readonly List<Pass> _passes = [];
    private readonly bool _isReal;
    private int _blocks = 1;
    private byte[] _copies = [1];
    private int _blockLength;

    public PassPlanner(GridShape shape, Arena arena, CancellationToken cancellation)
    {
        (_arena, _cancellation) = (arena, cancellation);
        _blockLength = shape.Slots;
        _isReal = !shape.HasPaddedLines;
        for (int axis = shape.Lengths.Length - 1; axis > 0; axis--)
        {
            Split(shape.Lengths[axis], 0, shape.Lengths[axis]);
        }

        int turn = 4 * (shape.LineLength / Lanes.Cell);
        int[] angles = Split(shape.LineLength / Lanes.Cell, _isReal ? 0 : turn / 4, turn);
        CellConstants = Powers(angles, 1, turn, _blocks);
    }

    public Pass[] Passes => [.. _passes];

    /// <summary>After the last pass each cell is a polynomial modulo x^8 − c. These are the c.</summary>
    public double* CellConstants { get; }

    /// <summary>Odd radices come first: the first passes wait for memory, which hides their arithmetic.</summary>
    private static int NextRadix(int remaining)
    {
        PrimePower largest = Modular.Factor(remaining)[^1];
        return largest.Prime > 2 ? (int)largest.Prime : largest.Exponent % 2 == 1 ? 2 : 4;
    }

    /// <summary>
    /// Adds the passes that split one axis by a factor, and returns the angle of each part's constant.
    /// </summary>
    private int[] Split(int factor, int firstAngle, int turn)
    {
        int[] angles = [firstAngle];
        while (factor > 1)
        {
            int radix = NextRadix(factor);
            int[] parts = new int[angles.Length * radix], unity = new int[radix];
            Roots(angles, parts, radix, turn);
            Roots([0], unity, radix, radix);
            _blockLength /= radix;
            _passes.Add(
                new(
                    radix,
                    _blockLength,
                    _blocks,
                    Powers(angles, radix - 1, turn, _blocks),
                    Powers(unity, 1, radix, radix),
                    _copies));
            _copies = CopiesOfParts(parts, radix, turn);
            _blocks *= radix;
            factor /= radix;
            angles = parts;
        }

        return angles;
    }

    /// <summary>Replaces each angle by that of its first root, and lists the angles of all its roots.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Roots(int[] angles, int[] roots, int radix, int turn)
    {
        for (int block = 0, step = turn / radix; block < angles.Length; block++)
        {
            angles[block] /= radix;
            for (int part = 0; part < radix; part++)
            {
                roots[(block * radix) + part] = angles[block] + (part * step);
            }
        }
    }

    /// <summary>
    /// A real block has parts that are real again, and parts in conjugate pairs above and below the real axis.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private byte[] CopiesOfParts(int[] angles, int radix, int turn)
    {
        byte[] copies = new byte[_blocks * radix];
        for (int block = 0, part = 0; block < _blocks; block++)
        {
            for (int end = part + radix; part < end; part++)
            {
                int twice = _isReal && _copies[block] == 1 ? 2 * angles[part % angles.Length] : 0;
                copies[part] = (byte)(twice == 0 || twice == turn ? _copies[block] : twice < turn ? 2 : 0);
            }
        }

        return copies;
    }

    /// <summary>Powers 1..count of each angle's root of unity, repeated to fill all blocks.</summary>
    [MethodImpl(Lanes.Hot)]
    private double* Powers(int[] angles, int count, int turn, int blocks)
    {
        double* table = _arena.Allocate(2L * count * blocks), next = table;
        foreach (int angle in angles)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int power = 1; power <= count; power++, next += 2)
            {
                long multiple = (long)angle * power;
                (next[1], next[0]) = double.SinCosPi(2.0 * (2 * multiple > turn ? multiple - turn : multiple) / turn);
            }
        }

        for (double* earlier = table, end = table + (2L * count * blocks); next < end;)
        {
            *next++ = *earlier++;
        }

        return table;
    }
}
