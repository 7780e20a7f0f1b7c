using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>A batch as an evaluator sees it.</summary>
/// <param name="Points">Set at the batch's first point.</param>
/// <param name="Count">The most points to evaluate.</param>
/// <param name="Values">The sum so far, whose count says which point is next.</param>
/// <param name="Overdue">Asks for a return after the current point: the batch is slower than planned, or the job has ended.</param>
/// <param name="Abandoned">Asks that the current point be broken off too.</param>
internal readonly record struct Assignment(ShiftedLattice Points, long Count, ExactSum Values, CancellationToken Overdue, CancellationToken Abandoned)
{
    public bool WantsMore
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values.Count < Count && !Overdue.IsCancellationRequested;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value) => Values.Add(double.IsFinite(value) ? value : throw IntegrandException.NotFinite(value));
}
