using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// A kernel at the points of a group times one component: read from the group's table if it has one, or else computed.
/// </summary>
internal sealed unsafe class ComponentKernel(Kernel kernel, long component, PointGroup group, SearchPlan plan)
{
    private readonly int _turn = group.Table?.TurnOf(kernel, component) ?? -1;
    private readonly long _component = component % group.Modulus;
    private readonly long _pointCount = plan.PointCount;

    [MethodImpl(Lanes.Inline)]
    public void Write(double* values, Stretch stretch, bool precisely)
    {
        if (_turn >= 0)
        {
            group.Table!.Read(values, stretch, _turn);
            return;
        }

        kernel.AtUnits(plan.Routines, values, Points(stretch), stretch.Count, precisely, stretch.Ahead);
    }

    [MethodImpl(Lanes.Inline)]
    public DoubleDouble Correlate(double* input, double* room, Stretch stretch, bool precisely)
    {
        if (_turn >= 0)
        {
            group.Table!.Read(room, stretch, _turn);
            return new(plan.Routines.Row.Dot(room, input, stretch.Count), 0);
        }

        return kernel.Correlate(plan.Routines, input, room, Points(stretch), stretch.Count, precisely);
    }

    [MethodImpl(Lanes.Inline)]
    private UnitPoints Points(Stretch stretch) =>
        new(group.Residues + stretch.Start, _component, group.Modulus, _pointCount);
}
