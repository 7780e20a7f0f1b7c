namespace LatticeQmc;

/// <summary>The stated limits on a job's size, and the checks that refuse one at once.</summary>
internal static class Limits
{
    public const long ConstructedPointCount = 1L << 28;
    public const long GivenPointCount = 1L << 32;
    public const int Dimension = 100_000;
    public const long OrdersTimesDimension = 1L << 25;

    public static void CheckPointCount(long pointCount, string parameter = "PointCount")
    {
        if (pointCount < 2)
        {
            throw new LatticeInputException(parameter, $"{pointCount} is too few points for a rule.", $"Give a whole number of at least 2.");
        }

        if (pointCount > GivenPointCount)
        {
            throw new LatticeInputException(parameter, $"{pointCount} is past the limit of 2^32 points.", $"Give at most {GivenPointCount}, and average several shifts for more evaluations.") { IsPastLimit = true };
        }
    }

    public static void CheckDimension(long dimension, string parameter = "Dimension")
    {
        if (dimension < 1)
        {
            throw new LatticeInputException(parameter, $"a dimension of {dimension} leaves nothing to integrate.", $"Give at least 1.");
        }

        if (dimension > Dimension)
        {
            throw new LatticeInputException(parameter, $"the job would need {dimension} dimensions, and the limit is {Dimension}.", $"Keep the {Dimension} variables that matter most.") { IsPastLimit = true };
        }
    }

    public static void CheckOrders(int orders, int dimension)
    {
        if ((long)orders * dimension > OrdersTimesDimension)
        {
            throw new LatticeInputException("Dimension", $"in {dimension} dimensions these weights or bounds would need more than {orders / 2} orders, and the limit is {OrdersTimesDimension} for orders times dimensions.", $"Use fewer dimensions, or an order sequence that grows more slowly.") { IsPastLimit = true };
        }
    }

    public static void CheckMemory(double bytes, string parameter, FormattableString job)
    {
        // Asking the runtime costs more than a small job does.
        if (bytes < 256 << 20)
        {
            return;
        }

        long available = AvailableMemory();
        if (bytes > available)
        {
            throw new LatticeInputException(parameter, $"{job} would need {Gibibytes(bytes):N1} GiB of memory, and {Gibibytes(available):N1} GiB is available.", $"Ask for less, or use a machine with more memory.") { IsPastLimit = true };
        }
    }

    public static double Gibibytes(double bytes) => bytes / (1 << 30);

    private static long AvailableMemory()
    {
        // The runtime reads the machine's load only during a collection.
        GC.Collect(0);
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        return Math.Max(0, memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes);
    }
}
