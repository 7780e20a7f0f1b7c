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
            throw new LatticeInputException(
                parameter,
                $"{pointCount} is too few points for a rule.",
                $"Give a whole number of at least 2.");
        }

        if (pointCount > GivenPointCount)
        {
            throw PastLimit(
                parameter,
                $"{pointCount} is past the limit of 2^32 points.",
                $"Give at most {GivenPointCount}, and average several shifts for more evaluations.");
        }
    }

    public static void CheckDimension(long dimension, string parameter = "Dimension")
    {
        if (dimension < 1)
        {
            throw new LatticeInputException(
                parameter,
                $"a dimension of {dimension} leaves nothing to integrate.",
                $"Give at least 1.");
        }

        if (dimension > Dimension)
        {
            throw PastLimit(
                parameter,
                $"the job would need {dimension} dimensions, and the limit is {Dimension}.",
                $"Keep the {Dimension} variables that matter most.");
        }
    }

    public static void CheckOrders(int orders, int dimension)
    {
        if ((long)orders * dimension > OrdersTimesDimension)
        {
            FormattableString limit = $"the limit is {OrdersTimesDimension} for orders times dimensions";
            FormattableString need = $"more than {orders / 2} orders";
            throw PastLimit(
                "Dimension",
                $"in {dimension} dimensions these weights or bounds would need {need}, and {limit}.",
                $"Use fewer dimensions, or an order sequence that grows more slowly.");
        }
    }

    /// <summary>For a figure that a job can do without: null where it would be past a limit.</summary>
    public static T? OrNull<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (LatticeInputException fault) when (fault.IsPastLimit)
        {
            return null;
        }
    }

    /// <summary>For native memory, which no limit on the managed heap restricts.</summary>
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
            FormattableString room = $"{Gibibytes(available):N1} GiB is available";
            throw PastLimit(
                parameter,
                $"{job} would need {Gibibytes(bytes):N1} GiB of memory, and {room}.",
                $"Ask for less, or use a machine with more memory.");
        }
    }

    public static double Gibibytes(double bytes) => bytes / (1 << 30);

    public static LatticeInputException PastLimit(
        string parameter,
        FormattableString problem,
        FormattableString remedy) =>
        new(parameter, problem, remedy) { IsPastLimit = true };

    private static long AvailableMemory()
    {
        // The runtime reads the machine's load only during a collection.
        GC.Collect(0);
        GCMemoryInfo memory = GC.GetGCMemoryInfo();

        // The total is the heap's limit where one is set, as in any container.
        // The threshold is always nine tenths or so of what the machine or the container has.
        long installed = Math.Max(memory.TotalAvailableMemoryBytes, memory.HighMemoryLoadThresholdBytes);
        return Math.Max(0, installed - memory.MemoryLoadBytes);
    }
}
