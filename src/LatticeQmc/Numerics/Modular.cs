namespace LatticeQmc;

internal readonly record struct PrimePower(long Prime, int Exponent, long Value)
{
    public long Totient => Value / Prime * (Prime - 1);
}

/// <summary>Number theory for moduli up to 2^32.</summary>
internal static class Modular
{
    public static long Multiply(long a, long b, long modulus) => (long)((ulong)a * (ulong)b % (ulong)modulus);

    public static long Power(long value, long exponent, long modulus)
    {
        long result = 1 % modulus;
        for (value %= modulus; exponent > 0; exponent >>= 1)
        {
            result = (exponent & 1) == 0 ? result : Multiply(result, value, modulus);
            value = Multiply(value, value, modulus);
        }

        return result;
    }

    /// <summary>The smaller of ±value modulo the modulus: the two give mirrored points and the same error.</summary>
    public static long Fold(long value, long modulus) => Math.Min(value % modulus, modulus - (value % modulus));

    public static PrimePower[] Factor(long number)
    {
        var factors = new PrimePower[10];
        int count = 0;
        for (long trial = 2; number > 1; trial += trial == 2 ? 1 : 2)
        {
            var factor = new PrimePower(trial * trial > number ? number : trial, 0, 1);
            for (; number % factor.Prime == 0; number /= factor.Prime)
            {
                factor = new(factor.Prime, factor.Exponent + 1, factor.Value * factor.Prime);
            }

            if (factor.Exponent > 0)
            {
                factors[count++] = factor;
            }
        }

        return factors[..count];
    }

    /// <summary>In rising order.</summary>
    public static long[] Divisors(long number)
    {
        List<long> divisors = [1];
        foreach (PrimePower factor in Factor(number))
        {
            for (int index = 0, count = divisors.Count * factor.Exponent; index < count; index++)
            {
                divisors.Add(divisors[index] * factor.Prime);
            }
        }

        divisors.Sort();
        return [.. divisors];
    }

    public static long Totient(long number)
    {
        long totient = 1;
        foreach (PrimePower factor in Factor(number))
        {
            totient *= factor.Totient;
        }

        return totient;
    }

    public static bool IsPrime(long number) => Factor(number) is [{ Exponent: 1 }];

    public static long PrimeAtLeast(long number)
    {
        while (!IsPrime(number))
        {
            number++;
        }

        return number;
    }

    /// <summary>The least generator of the units modulo a power of an odd prime.</summary>
    public static long PrimitiveRoot(PrimePower modulus)
    {
        PrimePower[] factors = Factor(modulus.Totient);
        for (long root = 2; ; root++)
        {
            bool generates = root % modulus.Prime != 0;
            foreach (PrimePower factor in factors)
            {
                generates &= Power(root, modulus.Totient / factor.Prime, modulus.Value) != 1;
            }

            if (generates)
            {
                return root;
            }
        }
    }
}
