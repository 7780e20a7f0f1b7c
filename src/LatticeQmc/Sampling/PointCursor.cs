using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Gives points one after another, on one thread.</summary>
internal abstract class PointCursor
{
    public abstract void Next(Span<double> point);

    /// <summary>The same points in the function's own variables.</summary>
    public PointCursor MappedTo(ModelInputs inputs) => inputs.IsUnitCube ? this : new Mapped(this, inputs);

    private sealed class Mapped(PointCursor source, ModelInputs inputs) : PointCursor
    {
        private readonly double[] _unit = new double[inputs.Dimension];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Next(Span<double> point)
        {
            source.Next(_unit);
            inputs.Map(_unit, point[..inputs.Count]);
        }
    }
}
