using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A costly kernel's values at a group's units. Multiplying the points by a unit only turns the cycles of the grid,
/// so the values for any such component are this table, read from another place.
/// </summary>
internal sealed unsafe class KernelTable(PointGroup group, Arena arena)
{
    private readonly double* _values = arena.Allocate(group.Shape.Slots);

    // Finding a component's slot is a search through the group, and shortlisted ones come back step after step.
    private readonly Dictionary<long, int> _slots = [];

    public Kernel? Kernel { get; private set; }

    public void Fill(Kernel kernel, double* values)
    {
        new Span<double>(values, group.Shape.Slots).CopyTo(new(_values, group.Shape.Slots));
        Kernel = kernel;
    }

    /// <summary>The turn that a component makes, or −1 if this table cannot serve it.</summary>
    public int TurnOf(Kernel kernel, long component)
    {
        if (kernel != Kernel)
        {
            return -1;
        }

        lock (_slots)
        {
            if (!_slots.TryGetValue(component, out int slot))
            {
                _slots[component] = slot = group.SlotOf(component);
            }

            return slot < 0 ? -1 : group.Shape.Negated(slot);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Read(double* values, Stretch stretch, int turn)
    {
        GridShape shape = group.Shape;
        new Span<double>(values, stretch.Count).Clear();
        foreach (Run run in shape.Runs(stretch.Start, stretch.Start + stretch.Count))
        {
            int source = shape.Sum(run.Start, turn), position = source % shape.LineLength;
            int beforeWrap = Math.Min(run.Count, shape.LineOrder - position);
            var target = new Span<double>(values + run.Start - stretch.Start, run.Count);
            new Span<double>(_values + source, beforeWrap).CopyTo(target);
            new Span<double>(_values + source - position, run.Count - beforeWrap).CopyTo(target[beforeWrap..]);
        }
    }
}
