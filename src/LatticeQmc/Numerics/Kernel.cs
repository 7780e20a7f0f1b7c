using System.Runtime.CompilerServices;

namespace LatticeQmc;

internal sealed record KernelPart(Kernel Kernel, double Share);

/// <summary>
/// The function of one coordinate that a squared error sums: even, of period 1 and mean 0, and with no negative
/// Fourier coefficient. Every kernel is scaled to the peak of B2, so that one set of bounds serves them all.
/// </summary>
internal abstract unsafe class Kernel
{
    /// <summary>The value at 0, which bounds the magnitude everywhere.</summary>
    public const double Peak = 1.0 / 6;

    /// <summary>Doubles that a caller provides for each value: a high part, a low part, and one to work in.</summary>
    public const int Room = 3;

    /// <summary>α, where a good rule's squared error falls almost as n^−2α.</summary>
    public virtual int Smoothness => 1;

    /// <summary>
    /// The kernels that this one mixes, if it serves one coordinate only and they serve all. At most two.
    /// </summary>
    public virtual KernelPart[] Parts => [new(this, 1)];

    /// <summary>True if a value costs more than reading it from a table of them all, in plain doubles.</summary>
    public virtual bool IsCostly => false;

    /// <summary>The integral of its square.</summary>
    public abstract double MeanSquare { get; }

    /// <summary>A bound on the error of a value, as a fraction of the peak. Zero where values are exact.</summary>
    public abstract double Rounding { get; }

    /// <summary>The mean over n equally spaced points.</summary>
    public abstract double Mean(long pointCount);

    /// <summary>For the search: the values, 0 in the padding. Low parts follow if they are asked for.</summary>
    [MethodImpl(Lanes.Hot)]
    public virtual void AtUnits(
        Routines routines,
        double* values,
        in UnitPoints points,
        int count,
        bool precisely,
        nint ahead = 0)
    {
        double* distances = values + (2 * count);
        double stride = points.PointCount / points.Modulus;
        routines.Row.Distances(distances, points.Residues, points.Component, points.Modulus, stride, count, ahead);
        double unit = AtDistances(routines, values, distances, points.PointCount, count, isBounded: false);
        routines.Precise.ScaleOutsidePadding(values, points.Residues, unit, count);
    }

    /// <summary>For the search: the sum of the values times an input that is 0 in the padding.</summary>
    [MethodImpl(Lanes.Hot)]
    public virtual DoubleDouble Correlate(
        Routines routines,
        double* input,
        double* room,
        in UnitPoints points,
        int count,
        bool precisely)
    {
        AtUnits(routines, room, points, count, precisely);
        return precisely ? routines.Precise.Dot(room, input, count) : new(routines.Row.Dot(room, input, count), 0);
    }

    /// <summary>For the figures: high and low parts at (first + i · component) / n, in the unit returned.</summary>
    [MethodImpl(Lanes.Hot)]
    public virtual double AtSteps(
        Routines routines,
        double* values,
        long first,
        long component,
        long pointCount,
        int count)
    {
        double* distances = values + (2 * count);
        routines.Precise.Distances(distances, first, component, pointCount, count);
        return AtDistances(routines, values, distances, pointCount, count, isBounded: true);
    }

    /// <summary>High and low parts at distance / n, for whole distances up to n/2, in the unit returned.</summary>
    /// <remarks>
    /// Only bounded values need keep to <see cref="Rounding"/>; the search can do with a few bits less.
    /// </remarks>
    protected abstract double AtDistances(
        Routines routines,
        double* values,
        double* distances,
        long pointCount,
        int count,
        bool isBounded);
}
