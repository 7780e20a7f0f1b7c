using System.Numerics;

namespace LatticeQmc;

/// <summary>Points that show what inputs look like, for a user who has no rule.</summary>
internal static class Preview
{
    private const long DefaultCount = 1024;

    /// <summary>
    /// The rule is the general-purpose embedded one of the least power of two that has the points. In radical-inverse
    /// order, any first few are spread evenly too.
    /// </summary>
    /// <param name="order">Null unless the user chose one.</param>
    public static PointSet Of(PointRequest request, int dimension, PointOrder? order, Execution execution)
    {
        long first = request.First ?? DefaultCount;
        if (first > Limits.ConstructedPointCount - request.Skip)
        {
            throw Limits.PastLimit(
                request.First is null ? "Skip" : "First",
                $"{first} points after {request.Skip} are past the limit of 2^28 for a rule that is built here.",
                $"Ask for fewer, or give -Rule.");
        }

        long count = (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(request.Skip + first, DefaultCount));
        LatticeRule rule = RuleBuilder.Build(
            new() { PointCount = count, MinimumPointCount = DefaultCount / 16, Dimension = dimension },
            execution with { OnWarning = null, OnVerbose = null });
        request = request with { First = first, Order = order ?? PointOrder.RadicalInverse, IsPreview = true };
        return new(rule, request, execution);
    }
}
