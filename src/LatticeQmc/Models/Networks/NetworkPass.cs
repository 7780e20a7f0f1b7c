using System.Numerics;
using System.Runtime.CompilerServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>
/// Takes one sheet of points through a network, on one thread. It uses only +, −, ×, ÷ and square roots, which every
/// processor rounds alike.
/// </summary>
internal sealed unsafe class NetworkPass
{
    private readonly NetworkShape _shape;
    private readonly Feature[] _features;
    private readonly IDenseRoutines _dense;
    private readonly double* _signals;
    private readonly double* _curves;
    private readonly double* _slopes;
    private readonly double* _pulls;

    public NetworkPass(NetworkShape shape, Feature[] features, IDenseRoutines dense, Arena arena)
    {
        (_shape, _features, _dense) = (shape, features, dense);
        _signals = arena.Allocate((shape.Signals + 1) * Sheet);
        _curves = arena.Allocate(shape.Curves * Sheet);
        _slopes = arena.Allocate(shape.Signals * Sheet);
        _pulls = arena.Allocate((shape.Signals + 1) * Sheet);
        new Span<double>(_signals, Sheet).Fill(1);
    }

    /// <summary>The network's values at the sheet.</summary>
    /// <param name="variables">One variable at every point of the sheet, and then the next.</param>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<double> Forward(double[] weights, ReadOnlySpan<double> variables)
    {
        variables.CopyTo(new(_signals + Sheet, _shape.Variables * Sheet));
        FillCurves();
        fixed (double* first = weights)
        {
            _dense.Combine(_signals + (_shape.Index * Sheet), first, _curves, _shape.Curves);
            for (int unit = 0; unit <= _shape.Units; unit++)
            {
                int signal = _shape.SignalOf(unit);
                _dense.Combine(_signals + (signal * Sheet), first + _shape.StartOf(unit), _signals, signal);
                if (unit < _shape.Units)
                {
                    Bend(Vectors(_signals, signal), Vectors(_slopes, signal), NetworkShape.IsStep(unit));
                }
            }
        }

        return new(_signals + (_shape.Signals * Sheet), Sheet);
    }

    /// <summary>After a forward pass: how each point's value, times a factor, moves with each unit's sum.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Backward(double[] weights, ReadOnlySpan<double> factors)
    {
        new Span<double>(_pulls, _shape.Signals * Sheet).Clear();
        factors.CopyTo(Row(_pulls, _shape.Signals));
        var pulls = (Vector<double>*)_pulls;
        nint length = Sheet / Vector<double>.Count;
        for (int unit = _shape.Units; unit >= 0; unit--)
        {
            (int own, int start) = (_shape.SignalOf(unit), _shape.StartOf(unit));
            if (unit < _shape.Units)
            {
                Rows.Multiply(Row(_pulls, own), Row(_slopes, own));
            }

            for (int source = _shape.Index; source < own; source++)
            {
                var weight = new Vector<double>(weights[start + source]);
                for (nint i = 0; i < length; i++)
                {
                    pulls[(source * length) + i] += weight * pulls[(own * length) + i];
                }
            }
        }
    }

    /// <summary>After a backward pass: for each point, a row of the derivatives in every weight.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Derivatives(double* rows, int stride)
    {
        Spread(rows, stride, _pulls + (_shape.Index * Sheet), _curves, _shape.Curves);
        for (int unit = 0; unit <= _shape.Units; unit++)
        {
            int own = _shape.SignalOf(unit);
            Spread(rows + _shape.StartOf(unit), stride, _pulls + (own * Sheet), _signals, own);
        }
    }

    /// <summary>After a backward pass: adds the sum of those rows.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddGradient(double[] gradient)
    {
        for (int curve = 0; curve < _shape.Curves; curve++)
        {
            gradient[curve] += Rows.Dot(Row(_pulls, _shape.Index), Row(_curves, curve));
        }

        for (int unit = 0; unit <= _shape.Units; unit++)
        {
            (int own, int start) = (_shape.SignalOf(unit), _shape.StartOf(unit));
            for (int source = 0; source < own; source++)
            {
                gradient[start + source] += Rows.Dot(Row(_pulls, own), Row(_signals, source));
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static Span<double> Row(double* rows, int row) => new(rows + (row * Sheet), Sheet);

    [MethodImpl(Lanes.Inline)]
    private static Span<Vector<double>> Vectors(double* rows, int row) =>
        new(rows + (row * Sheet), Sheet / Vector<double>.Count);

    [MethodImpl(Lanes.Hot)]
    private static void Spread(double* rows, int stride, double* pulls, double* sources, int count)
    {
        for (nint point = 0; point < Sheet; point++, rows += stride)
        {
            double pull = pulls[point];
            for (nint source = 0; source < count; source++)
            {
                rows[source] = pull * sources[(source * Sheet) + point];
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Bend(Span<Vector<double>> values, Span<Vector<double>> slopes, bool isStep)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Vector<double> root = Vector.SquareRoot(Vector<double>.One + (values[i] * values[i]));
            Vector<double> inverse = Vector<double>.One / root, step = values[i] * inverse;
            slopes[i] = isStep ? inverse * inverse * inverse : step;
            values[i] = isStep ? step : root - Vector<double>.One;
        }
    }

    /// <summary>t² times Chebyshev's polynomials of a bounded function of t, so that none outgrows a square.</summary>
    [MethodImpl(Lanes.Hot)]
    private void FillCurves()
    {
        int length = Sheet / Vector<double>.Count, step = _shape.Variables * length;
        for (int j = 0; j < _shape.Variables; j++)
        {
            var variable = (Vector<double>*)(_signals + ((j + 1) * Sheet));
            var curve = (Vector<double>*)(_curves + (j * Sheet));
            for (int i = 0; i < length; i++)
            {
                Vector<double> current = variable[i] * variable[i];
                curve[i] = current;
                if (_shape.CurvesPerVariable == 1)
                {
                    continue;
                }

                Vector<double> bounded = _features[j].Bounded(variable[i]), before = current * bounded;
                for (int degree = 1; degree < _shape.CurvesPerVariable; degree++)
                {
                    (before, current) = (current, ((bounded + bounded) * current) - before);
                    curve[(degree * step) + i] = current;
                }
            }
        }
    }
}
