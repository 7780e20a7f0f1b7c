namespace LatticeQmc;

/// <summary>One cyclic factor of a group of units.</summary>
internal sealed record Cycle(long Generator, int Order);

/// <summary>
/// Splits the units modulo d, with u and −u taken as one, into as few cyclic factors as there can be.
/// </summary>
internal static class UnitGroup
{
    /// <summary>
    /// The factors, longest first, and always at least one. The primitive roots are those of a multiple of the modulus,
    /// so that the longest cycle of that multiple usually reduces to the longest cycle here.
    /// </summary>
    public static List<Cycle> Cycles(long modulus, long multiple)
    {
        // Cycles of prime-power order. Those in withMinusOne are the ones that −1 has a part in.
        List<Cycle> primary = [], withMinusOne = [];
        foreach (PrimePower factor in Modular.Factor(modulus))
        {
            long idempotent = Modular.Power(modulus / factor.Value, factor.Totient, modulus);
            Cycle Lifted(long generator, long order) =>
                new((1 + Modular.Multiply(generator - 1, idempotent, modulus)) % modulus, (int)order);

            if (factor.Prime == 2)
            {
                if (factor.Value >= 4)
                {
                    withMinusOne.Add(Lifted(factor.Value - 1, 2));
                    primary.Add(Lifted(5, factor.Value / 4));
                }

                continue;
            }

            long root = Modular.PrimitiveRoot(PartOf(multiple, factor.Prime));
            foreach (PrimePower order in Modular.Factor(factor.Totient))
            {
                (order.Prime == 2 ? withMinusOne : primary)
                    .Add(Lifted(Modular.Power(root, factor.Totient / order.Value, factor.Value), order.Value));
            }
        }

        primary.AddRange(WithoutMinusOne(withMinusOne, modulus));
        return Merged(primary, modulus);
    }

    private static PrimePower PartOf(long number, long prime)
    {
        var part = new PrimePower(prime, 0, 1);
        while (number % (part.Value * prime) == 0)
        {
            part = new(prime, part.Exponent + 1, part.Value * prime);
        }

        return part;
    }

    /// <summary>Changes the basis so that −1 lies in the shortest cycle alone, and halves that cycle.</summary>
    private static List<Cycle> WithoutMinusOne(List<Cycle> cycles, long modulus)
    {
        if (cycles.Count == 0)
        {
            return cycles;
        }

        cycles.Sort(LongestFirst);
        int shortest = cycles[^1].Order;
        long generator = 1;
        foreach (Cycle cycle in cycles)
        {
            generator =
                Modular.Multiply(generator, Modular.Power(cycle.Generator, cycle.Order / shortest, modulus), modulus);
        }

        cycles[^1] = new(generator, shortest / 2);
        return cycles;
    }

    /// <summary>Cycles of coprime orders make one cycle; each joins the first that it can.</summary>
    private static List<Cycle> Merged(List<Cycle> primary, long modulus)
    {
        List<Cycle> merged = [new(1, 1)];
        primary.Sort(LongestFirst);
        foreach (Cycle cycle in primary)
        {
            if (cycle.Order == 1)
            {
                break;
            }

            long prime = Modular.Factor(cycle.Order)[0].Prime;
            int index = merged.FindIndex(other => other.Order % prime != 0);
            if (index < 0)
            {
                merged.Add(cycle);
            }
            else
            {
                merged[index] = new(
                    Modular.Multiply(merged[index].Generator, cycle.Generator, modulus),
                    merged[index].Order * cycle.Order);
            }
        }

        return merged;
    }

    private static int LongestFirst(Cycle a, Cycle b) =>
        a.Order != b.Order ? b.Order.CompareTo(a.Order) : a.Generator.CompareTo(b.Generator);
}
