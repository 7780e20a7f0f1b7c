using CsCheck;

namespace LatticeQmc.Tests;

/// <summary>
/// The one-pass sums of an input times a smooth kernel, against writing the kernel's values out first.
/// </summary>
public unsafe class KernelSumTests
{
    private static readonly Kernel[] Kernels =
    [
        .. TentKernels.OfSquares.Mix(1, 1).Kernel.Parts.Select(part => part.Kernel),
        Make.Periodic(2, Make.Weights("1")).Criterion.ToRecurrence(1, 0).Kernels(0)[0],
    ];

    private static readonly Gen<long> Modulus = Gen.OneOf(Gen.Long[1, 50], Gen.Long[50, 1 << 22], Gen.Const(1L << 22));

    [Fact]
    public void They_agree_in_doubles_to_the_bit_and_in_double_double_to_its_rounding() =>
        Expect.ForAll(Gen.Select(Modulus, Gen.Int[1, 4], Gen.Int[1, 64], Gen.Int[0, 2], Gen.Int), 300, sample =>
        {
            (long modulus, int stride, int cells, int index, int seed) = sample;
            var random = new Random(seed);
            int count = cells * Lanes.Cell;
            using var arena = new Arena();
            double* residues = arena.Allocate(count), input = arena.Allocate(2 * count);
            double* room = arena.Allocate(Kernel.Room * count);

            // Inputs of one sign and the component 0 drive the sum to its limit.
            bool isExtreme = seed % 4 == 0;
            for (int i = 0; i < count; i++)
            {
                residues[i] = 1 + random.NextInt64(Math.Max(1, modulus / 2));
                input[i] = isExtreme ? 1 - (random.NextDouble() / 100) : (2 * random.NextDouble()) - 1;
                input[count + i] = Math.ScaleB(input[i] * random.NextDouble(), -54);
            }

            var points = new UnitPoints(residues, isExtreme ? 0 : random.NextInt64(modulus), modulus, stride * modulus);
            Kernel kernel = Kernels[index];
            Routines routines = new(Lanes.Widest), narrowest = new(typeof(Lanes64));
            kernel.AtUnits(routines, room, points, count, precisely: false);
            double plain = routines.Row.Dot(room, input, count);
            Assert.Equal(plain, kernel.Correlate(routines, input, room, points, count, precisely: false).High);
            Assert.Equal(plain, kernel.Correlate(narrowest, input, room, points, count, precisely: false).High);

            kernel.AtUnits(routines, room, points, count, precisely: true);
            DoubleDouble slow = routines.Precise.Dot(room, input, count);
            DoubleDouble fast = kernel.Correlate(routines, input, room, points, count, precisely: true);
            Assert.InRange(Math.Abs((fast + (slow * -1)).Value), 0, Resolution.NoiseOfDoubleDoubles(count));
            Assert.Equal(fast, kernel.Correlate(narrowest, input, room, points, count, precisely: true));
        });
}
