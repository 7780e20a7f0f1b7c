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
    private readonly IPreciseRoutines _routines;
    private readonly IRowRoutines _plainRoutines;

    private LatticeMeans(long pointCount, IReadOnlyList<long> vector, Recurrence recurrence, Readout[] readouts, double accuracy, Execution execution)
    {
        _pointCount = pointCount;
        _vector = new long[recurrence.Dimension];
        _updates = new RowUpdate[recurrence.Dimension][];
        _readings = new Reading[readouts.Length];
        _blockLength = Lanes.WholeCells((int)Math.Min(LargestBlock, HalfPoints));
        _routines = Lanes.Create<IPreciseRoutines>(typeof(PreciseRoutines<>), execution.LaneType);
        _plainRoutines = Lanes.Create<IRowRoutines>(typeof(RowRoutines<>), execution.LaneType);
        _isPrecise = new bool[recurrence.Rows];
        for (int row = 0; row < recurrence.Rows; row++)
        {
            _isPrecise[row] = recurrence.Share(row) * Math.ScaleB(1, -53) > Negligible(pointCount, accuracy);
        }

        var scales = new RowScales(recurrence);
        for (int j = 0, next = 0; j < recurrence.Dimension; j++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            _vector[j] = vector[j] % pointCount;
            _updates[j] = scales.Advance(j, recurrence.Weights[j], recurrence.Rows);
            for (; next < readouts.Length && readouts[next].Dimension == j + 1; next++)
            {
                _readings[next] = new(readouts[next], scales);
            }
        }
    }

    /// <summary>Points k and n − k are mirror images, so only k ≤ n/2 is visited.</summary>
    private long HalfPoints => (_pointCount / 2) + 1;

    /// <summary>
    /// The fraction of Σ γ_u 6^−|u| that changes e² by less than a relative <paramref name="accuracy"/>.
    /// It follows from 6^−|u| / n² ≤ e_u² ≤ 6^−|u|, which holds for every vector.
    /// </summary>
    public static double Negligible(long pointCount, double accuracy) => accuracy / pointCount / pointCount;

    /// <summary>The mean of each readout, plus the bound on what the recurrence leaves out. Readouts must rise in dimension.</summary>
    public static Wide[] Of(long pointCount, IReadOnlyList<long> vector, Recurrence recurrence, Readout[] readouts, double accuracy, Execution execution)
    {
        var job = new LatticeMeans(pointCount, vector, recurrence, readouts, accuracy, execution);
        DoubleDouble[] sums = job.Sum(execution);
        var means = new Wide[readouts.Length];
        for (int index = 0; index < means.Length; index++)
        {
            means[index] = job._readings[index].Largest * ((sums[index].Value / pointCount) + recurrence.Omitted);
        }

        return means;
    }

    private DoubleDouble[] Sum(Execution execution)
    {
        long blocks = (HalfPoints + _blockLength - 1) / _blockLength, blocksDone = 0;
        int parts = (int)Math.Clamp(blocks / 8, 1, MostParts);
        long rowDoubles = 2L * _blockLength * (_isPrecise.Length + 1);
        Limits.CheckMemory(8.0 * rowDoubles * Math.Min(parts, execution.Threads), "ProjectionWeight", $"keeping {_isPrecise.Length} partial products");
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
        double* kernel = rows + (rowLength * _isPrecise.Length);
        double kernelUnit = 1 / (12.0 * _pointCount * _pointCount);
        NativeMemory.Clear(rows, (nuint)(kernel - rows) * sizeof(double));

        // Every row is linear in row 0, so row 0 can say how many points each one stands for.
        for (int i = 0; i < count; i++)
        {
            long twice = 2 * (firstPoint + i);
            rows[i] = twice > _pointCount ? 0 : twice == 0 || twice == _pointCount ? 1 : 2;
        }

        for (int j = 0; j < _vector.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_updates[j].Length > 0)
            {
                _routines.Kernel(kernel, Modular.Multiply(firstPoint, _vector[j], _pointCount), _vector[j], _pointCount, count);
            }

            foreach (RowUpdate update in _updates[j])
            {
                double* target = rows + (rowLength * update.Target), source = rows + (rowLength * update.Source);
                if (_isPrecise[update.Target])
                {
                    _routines.Update(target, source, kernel, update.Keep, update.Coefficient * kernelUnit, count);
                }
                else
                {
                    // The row is too small for its rounding to matter.
                    _plainRoutines.Update(target, source, kernel, update.Keep, update.Coefficient * kernelUnit, count);
                }
            }

            for (; next < _readings.Length && _readings[next].Dimension == j + 1; next++)
            {
                foreach ((int row, double coefficient) in _readings[next].Terms)
                {
                    sums[next] += _routines.Sum(rows + (rowLength * row), count) * coefficient;
                }
            }
        }
    }

    /// <summary>A readout in terms of the stored rows, divided by its largest value.</summary>
    private sealed class Reading
    {
        public Reading(Readout readout, RowScales scales)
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
                }
            }

            Array.Resize(ref terms, count);
            Terms = terms;
        }

        public int Dimension { get; }

        public Wide Largest { get; }

        public (int Row, double Coefficient)[] Terms { get; }
    }
}
