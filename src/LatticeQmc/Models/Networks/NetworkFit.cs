using System.Runtime.CompilerServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>What a network is fitted to, in whole sheets. A point that only fills a sheet has the factor 0.</summary>
/// <param name="Variables">Sheet by sheet, as <see cref="NetworkPass.Forward"/> takes them.</param>
/// <param name="Factors">What each miss is multiplied by.</param>
internal sealed record Examples(Feature[] Features, double[] Variables, double[] Targets, double[] Factors, int Count);

/// <summary>
/// Levenberg and Marquardt's method on the squared misses plus the prior's penalties. The prior is learnt on the way.
/// </summary>
internal sealed unsafe class NetworkFit
{
    private const int MostTries = 8;

    private readonly NetworkShape _shape;
    private readonly Examples _examples;
    private readonly NetworkPass _pass;
    private readonly NormalEquations _equations;
    private readonly Prior _prior;
    private double[] _weights;
    private double[] _penalties;
    private double _squaredMisses;
    private double _damping;

    private NetworkFit(Network start, Examples examples, IDenseRoutines dense, Arena arena)
    {
        (_shape, _weights, _prior, _examples) = (start.Shape, start.Weights, start.Prior.Copy(), examples);
        _pass = new(_shape, examples.Features, dense, arena);
        _equations = new(_shape.WeightCount, dense, arena);

        // New points may show that the last fit was worse than it seemed.
        _squaredMisses = SquaredMisses(_weights);
        _prior.Noise = Math.Max(_prior.Noise, Math.Min(0.3 * _squaredMisses / examples.Count, 0.01));
        _penalties = _prior.Penalties(_shape);
        _damping = 0.1 * _squaredMisses;
    }

    public static Network Run(Network start, Examples examples, int steps, Execution execution)
    {
        using var arena = new Arena();
        var fit = new NetworkFit(start, examples, Dense(execution), arena);
        int period = 3;
        for (int step = 1; step <= steps; step++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            fit.Linearise();
            if (step % period == 0)
            {
                fit.LearnPrior();
            }

            if (!fit.TryStep())
            {
                break;
            }
        }

        return new(start.Shape, fit._weights, fit._prior);
    }

    public static IDenseRoutines Dense(Execution execution) =>
        Lanes.Create<IDenseRoutines>(typeof(DenseRoutines<>), execution.LaneType);

    private ReadOnlySpan<double> Forward(double[] weights, int first) =>
        _pass.Forward(weights, _examples.Variables.AsSpan(first * _shape.Variables, Sheet * _shape.Variables));

    [MethodImpl(Lanes.Hot)]
    private double SquaredMisses(double[] weights)
    {
        double sum = 0;
        for (int first = 0; first < _examples.Count; first += Sheet)
        {
            ReadOnlySpan<double> values = Forward(weights, first);
            for (int point = 0; point < Sheet; point++)
            {
                double miss = (_examples.Targets[first + point] - values[point]) * _examples.Factors[first + point];
                sum += miss * miss;
            }
        }

        return sum;
    }

    [MethodImpl(Lanes.Hot)]
    private void Linearise()
    {
        _equations.Clear();
        for (int first = 0; first < _examples.Count; first += Sheet)
        {
            ReadOnlySpan<double> values = Forward(_weights, first), factors = _examples.Factors.AsSpan(first, Sheet);
            _pass.Derivatives(_weights, factors, _equations.Pending, _equations.Stride);
            for (int point = 0; point < Sheet; point++)
            {
                double miss = (_examples.Targets[first + point] - values[point]) * factors[point];
                _equations.Pending[(point * _equations.Stride) + _weights.Length] = miss;
            }

            _equations.AddRows(Math.Min(Sheet, _examples.Count - first));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void LearnPrior()
    {
        if (!_equations.TryFactor(_penalties, damping: 0))
        {
            return;
        }

        double[] fixedShares = _equations.InverseDiagonal();
        for (int p = 0; p < fixedShares.Length; p++)
        {
            fixedShares[p] = Math.Clamp(1 - (_penalties[p] * fixedShares[p]), 0, 1);
        }

        _prior.Learn(_shape, _weights, fixedShares, _squaredMisses, _examples.Count);
        _penalties = _prior.Penalties(_shape);
    }

    /// <summary>Damps the step more and more until it helps. False when none does.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool TryStep()
    {
        double loss = _squaredMisses + Penalty(_weights);
        for (int attempt = 0; attempt < MostTries; attempt++, _damping *= 4)
        {
            if (!_equations.TryFactor(_penalties, _damping))
            {
                continue;
            }

            var next = new double[_weights.Length];
            for (int p = 0; p < next.Length; p++)
            {
                next[p] = _equations.Gradient(p) - (_penalties[p] * _weights[p]);
            }

            _equations.Solve(next);
            Rows.AddMultiple(next, 1, _weights);
            double squaredMisses = SquaredMisses(next);
            if (squaredMisses + Penalty(next) < loss)
            {
                (_weights, _squaredMisses) = (next, squaredMisses);
                _damping /= 3;
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Lanes.Hot)]
    private double Penalty(double[] weights)
    {
        double sum = 0;
        for (int p = 0; p < weights.Length; p++)
        {
            sum += _penalties[p] * weights[p] * weights[p];
        }

        return sum;
    }
}
