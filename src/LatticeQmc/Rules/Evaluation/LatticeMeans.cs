using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>A combination of a recurrence's rows, taken after the first <paramref name="Dimension"/> steps.</summary>
internal sealed record Readout(int Dimension, Wide[] Outputs);

/// <summary>
/// Averages a recurrence over the points of a lattice. The mean is up to n² times smaller than its terms, so the rows
/// are carried in double-double. Points go through all dimensions a block at a time, in constant memory.
/// </summary>
internal sealed unsafe class LatticeMeans
{
    private const int LargestBlock = 256;

    // Fixed, so that the order of summation does not depend on the number of threads.
    private const int MostParts = 64;

    private readonly long _pointCount;
    private readonly long[] _vector;
    private readonly RowUpdate[][] _updates;
    private readonly Reading[] _readings;
    private readonly bool[] _isPrecise;
    private readonly int _blockLength;
    private readonly Kernel[][] _kernels;
    private readonly Routines _routines;

    // Null for B2, whose values are exact and whose sums stay far above their rounding at any n.
    private readonly RowRounding? _rounding;

    private LatticeMeans(
        long pointCount,
        IReadOnlyList<long> vector,
        Recurrence recurrence,
        Readout[] readouts,
        double accuracy,
        Execution execution)
    {
        _pointCount = pointCount;
        _vector = new long[recurrence.Dimension];
        _updates = new RowUpdate[recurrence.Dimension][];
        _readings = new Reading[readouts.Length];
        _blockLength = Lanes.WholeCells((int)Math.Min(LargestBlock, HalfPoints));
        _kernels = new Kernel[recurrence.Dimension][];
        _routines = new(execution.LaneType);
        _isPrecise = new bool[recurrence.Rows];
        for (int row = 0; row < recurrence.Rows; row++)
        {
            _isPrecise[row] =
                recurrence.Share(row) * Math.ScaleB(1, -53) > Negligible(pointCount, accuracy, recurrence.Smoothness);
        }

        _rounding = recurrence.Kernels(0)[0].Rounding > 0 ? new(_isPrecise) : null;
        var scales = new RowScales(recurrence);
        for (int j = 0, next = 0; j < recurrence.Dimension; j++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            _vector[j] = vector[j] % pointCount;
            _updates[j] = scales.Advance(j, recurrence.Weights[j], recurrence.Rows);
            _kernels[j] = recurrence.Kernels(j);
            _rounding?.Follow(_updates[j], _kernels[j]);
            for (; next < readouts.Length && readouts[next].Dimension == j + 1; next++)
            {
                _readings[next] = new(readouts[next], scales, _rounding);
            }
        }
    }

    /// <summary>Points k and n − k are mirror images, so only k ≤ n/2 is visited.</summary>
    private long HalfPoints => (_pointCount / 2) + 1;

    private long Blocks => (HalfPoints + _blockLength - 1) / _blockLength;

    private int Parts => (int)Math.Clamp(Blocks / 8, 1, MostParts);

    /// <summary>
    /// The fraction of Σ γ_u 6^−|u| that changes e² by less than a relative <paramref name="accuracy"/>.
    /// It follows from 6^−|u| / n^2α ≤ e_u² ≤ 6^−|u|, which holds for every vector.
    /// </summary>
    /// <remarks>Nothing is gained far below the rounding of a smooth kernel.</remarks>
    public static double Negligible(long pointCount, double accuracy, int smoothness = 1) => smoothness == 1
        ? accuracy / pointCount / pointCount
        : Math.Max(accuracy * Math.Pow(pointCount, -2 * smoothness), 16 * DoubleDouble.Roundoff);

    /// <summary>
    /// The mean of each readout, with what the recurrence leaves out. Readouts must rise in dimension.
    /// </summary>
    public static Enclosure[] Of(
        long pointCount,
        IReadOnlyList<long> vector,
        Recurrence recurrence,
        Readout[] readouts,
        double accuracy,
        Execution execution)
    {
        var job = new LatticeMeans(pointCount, vector, recurrence, readouts, accuracy, execution);
        DoubleDouble[] sums = job.Sum(execution);
        var means = new Enclosure[readouts.Length];
        for (int index = 0; index < means.Length; index++)
        {
            means[index] = job.Enclose(job._readings[index], sums[index].Value / pointCount, recurrence);
        }

        return means;
    }

    private DoubleDouble[] Sum(Execution execution)
    {
        long blocks = Blocks, blocksDone = 0;
        int parts = Parts;
        long rowDoubles = _blockLength * ((2L * _isPrecise.Length) + (Kernel.Room * _kernels[0].Length));
        Limits.CheckMemory(
            8.0 * rowDoubles * Math.Min(parts, execution.Threads),
            "ProjectionWeight",
            $"keeping {_isPrecise.Length} partial products");
        var sums = new DoubleDouble[parts][];
        execution.For(parts, (part, worker) =>
        {
            using var arena = new Arena();
            double* rows = arena.Allocate(rowDoubles);
            sums[part] = new DoubleDouble[_readings.Length];
            for (long block = blocks * part / parts; block < blocks * (part + 1) / parts; block++)
            {
                AddBlock(block * _blockLength, rows, sums[part], execution.Cancellation);
                long done = Interlocked.Increment(ref blocksDone);
                if (worker == 0 && block % 16 == 0)
                {
                    execution.Progress("Measuring the error", (double)done / blocks);
                }
            }
        });

        for (int part = 1; part < parts; part++)
        {
            for (int index = 0; index < _readings.Length; index++)
            {
                sums[0][index] += sums[part][index];
            }
        }

        return sums[0];
    }

    [MethodImpl(Lanes.Hot)]
    private void AddBlock(long firstPoint, double* rows, DoubleDouble[] sums, CancellationToken cancellation)
    {
        int count = _blockLength, next = 0;
        nint rowLength = 2 * count;
        double* kernels = rows + (rowLength * _isPrecise.Length);
        double* units = stackalloc double[_kernels[0].Length];
        NativeMemory.Clear(rows, (nuint)(kernels - rows) * sizeof(double));

        // Every row is linear in row 0, so row 0 can say how many points each one stands for.
        for (int i = 0; i < count; i++)
        {
            long twice = 2 * (firstPoint + i);
            rows[i] = twice > _pointCount ? 0 : twice == 0 || twice == _pointCount ? 1 : 2;
        }

        for (int j = 0; j < _vector.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            long first = Modular.Multiply(firstPoint, _vector[j], _pointCount);
            for (int index = 0; index < _kernels[j].Length && _updates[j].Length > 0; index++)
            {
                double* values = kernels + (Kernel.Room * count * index);
                units[index] = _kernels[j][index].AtSteps(_routines, values, first, _vector[j], _pointCount, count);
            }

            foreach (RowUpdate update in _updates[j])
            {
                Apply(update, rows, kernels + (Kernel.Room * count * update.Kernel), units[update.Kernel]);
            }

            for (; next < _readings.Length && _readings[next].Dimension == j + 1; next++)
            {
                foreach ((int row, double coefficient) in _readings[next].Terms)
                {
                    sums[next] += _routines.Precise.Sum(rows + (rowLength * row), count) * coefficient;
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Apply(in RowUpdate update, double* rows, double* kernel, double unit)
    {
        nint rowLength = 2 * _blockLength;
        double* target = rows + (rowLength * update.Target), source = rows + (rowLength * update.Source);
        if (!_isPrecise[update.Target])
        {
            // The row is too small for its rounding to matter.
            _routines.Row.Update(target, source, kernel, update.Keep, update.Coefficient * unit, _blockLength);
            return;
        }

        _routines.Precise.Update(
            target,
            source,
            kernel,
            update.Keep,
            update.Coefficient * unit,
            _blockLength,
            normalise: _rounding is not null);
    }

    private Enclosure Enclose(Reading reading, double mean, Recurrence recurrence)
    {
        if (_rounding is null)
        {
            Wide sum = reading.Largest * (mean + recurrence.Omitted);
            return new(sum, sum, Wide.Zero);
        }

        double additions = (double)((Blocks + Parts - 1) / Parts) * reading.Terms.Length;
        double rounding = reading.Rounding + RowRounding.OfSummation(additions + Parts);
        double margin = RowRounding.OfWeights(reading.Dimension);
        Wide upper = (reading.Largest * (mean + rounding + recurrence.Omitted)) + recurrence.OmittedSum;
        return new(
            reading.Largest * (Math.Max(0, mean - rounding) / margin),
            upper * margin,
            reading.Largest * rounding);
    }

    /// <summary>A readout in terms of the stored rows, divided by its largest value.</summary>
    private sealed class Reading
    {
        public Reading(Readout readout, RowScales scales, RowRounding? rounding)
        {
            Dimension = readout.Dimension;
            Largest = scales.Largest(readout.Outputs);
            var terms = new (int, double)[readout.Outputs.Length];
            int count = 0;
            for (int row = 0; row < terms.Length; row++)
            {
                if (scales.Coefficient(row, readout.Outputs[row], Largest) is not 0 and double coefficient)
                {
                    terms[count++] = (row, coefficient);
                    Rounding += coefficient * (rounding?.Of(row) ?? 0);
                }
            }

            Array.Resize(ref terms, count);
            Terms = terms;
        }

        public int Dimension { get; }

        public Wide Largest { get; }

        /// <summary>A bound on the rounding error at any one point, as a fraction of the largest value.</summary>
        public double Rounding { get; }

        public (int Row, double Coefficient)[] Terms { get; }
    }
}
