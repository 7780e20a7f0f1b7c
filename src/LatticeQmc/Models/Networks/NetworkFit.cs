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
    private const int MostCorrections = 3;
    private const int StepsPerLesson = 3;
    private const double FirstDamping = 0.02;
    private const double DampingRise = 4;
    private const double DampingFall = 3;
    private const double WorthwhileFall = 0.98;
    private const double LeastSquaredSlope = 0.01;

    private readonly NetworkShape _shape;
    private readonly Examples _examples;
    private readonly NetworkPass _pass;
    private readonly NormalEquations _equations;
    private readonly Prior _prior;
    private Trial _current;
    private double[] _penalties;
    private double _damping;

    private NetworkFit(Network start, Examples examples, IDenseRoutines dense, Arena arena)
    {
        (_shape, _prior, _examples) = (start.Shape, start.Prior.Copy(), examples);
        _pass = new(_shape, examples.Features, dense, arena);
        _equations = new(_shape.WeightCount, dense, arena);
        _current = Try(start.Weights);

        // New points may show that the last fit was worse than it seemed.
        double noise = 0.3 * _current.Squares / examples.Count;
        _prior.Noise = Math.Max(_prior.Noise, Math.Min(noise, Prior.FirstNoise));
        _penalties = _prior.Penalties(_shape);
        _damping = FirstDamping * _current.Squares;
    }

    /// <param name="steps">About as many as are taken. A rough fit that still gains gets up to twice as many.</param>
    /// <param name="stream">Fixes what is random in the start of new units.</param>
    public static Network Run(Network start, Examples examples, int steps, int stream, Execution execution)
    {
        using var arena = new Arena();
        var fit = new NetworkFit(start, examples, Dense(execution), arena);
        int[] idle = start.IdleUnits();
        if (idle.Length == start.Shape.Units)
        {
            // The additive part first, so that the misses show what the units are needed for.
            fit.Linearise();
            fit.TryStep();
        }

        fit.Aim(idle, stream);
        double earlier = double.PositiveInfinity;
        for (int step = 1; step <= 2 * steps; step++)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            fit.Linearise();
            if (step % StepsPerLesson == 0)
            {
                fit.LearnPrior();
            }

            if (!fit.TryStep())
            {
                break;
            }

            if (step % StepsPerLesson == 0)
            {
                if (step > steps - StepsPerLesson && !fit.DeservesMore(earlier))
                {
                    break;
                }

                earlier = fit._current.Squares;
            }
        }

        return new(start.Shape, fit._current.Weights, fit._prior);
    }

    public static IDenseRoutines Dense(Execution execution) =>
        Lanes.Create<IDenseRoutines>(typeof(DenseRoutines<>), execution.LaneType);

    /// <summary>Whether the misses are still above half a percent, and their squares fell by a tenth.</summary>
    private bool DeservesMore(double earlierSquares) =>
        _current.Squares > 2.5e-5 * _examples.Count && _current.Squares < 0.9 * earlierSquares;

    /// <summary>Points the first unit up the slope, and other idle ones where the misses bend most.</summary>
    private void Aim(int[] units, int stream)
    {
        var bends = new Bends(_examples, _current.Misses, _prior.Relevances);
        double[] weights = [.. _current.Weights];
        double[] slopes = weights.AsSpan(_shape.StartOf(_shape.Units) + 1, _shape.Variables).ToArray();
        foreach (int unit in units)
        {
            double[] draws = Array.ConvertAll(RandomShift.Of(stream, unit, _shape.Index), draw => (2 * draw) - 1);
            Span<double> own = weights.AsSpan(_shape.StartOf(unit), _shape.Index);
            own[0] = draws[0];
            bool followsSlope = unit == 0 && Rows.Dot(slopes, slopes) > LeastSquaredSlope;
            (followsSlope ? Bends.Normalised(slopes) : bends.Next(draws[1..])).CopyTo(own[1..]);
        }

        _current = Try(weights);
    }

    private ReadOnlySpan<double> Forward(double[] weights, int first) =>
        _pass.Forward(weights, _examples.Variables.AsSpan(first * _shape.Variables, Sheet * _shape.Variables));

    [MethodImpl(Lanes.Hot)]
    private Trial Try(double[] weights)
    {
        var misses = new double[_examples.Targets.Length];
        for (int first = 0; first < misses.Length; first += Sheet)
        {
            ReadOnlySpan<double> values = Forward(weights, first);
            for (int point = 0; point < Sheet; point++)
            {
                misses[first + point] = _examples.Targets[first + point] - values[point];
            }
        }

        Rows.Multiply(misses, _examples.Factors);
        return new(weights, misses, Rows.Dot(misses, misses));
    }

    [MethodImpl(Lanes.Hot)]
    private void Linearise()
    {
        _equations.Clear();
        for (int first = 0; first < _examples.Count; first += Sheet)
        {
            Forward(_current.Weights, first);
            _pass.Backward(_current.Weights, _examples.Factors.AsSpan(first, Sheet));
            _pass.Derivatives(_equations.Pending, _equations.Stride);
            _equations.AddRows(Math.Min(Sheet, _examples.Count - first));
        }
    }

    /// <summary>Jᵀr, for the derivatives J at the current weights and the misses r of a trial.</summary>
    [MethodImpl(Lanes.Hot)]
    private double[] Gradient(Trial trial)
    {
        double[] gradient = new double[_shape.WeightCount], factors = [.. trial.Misses];
        Rows.Multiply(factors, _examples.Factors);
        for (int first = 0; first < _examples.Count; first += Sheet)
        {
            Forward(_current.Weights, first);
            _pass.Backward(_current.Weights, factors.AsSpan(first, Sheet));
            _pass.AddGradient(gradient);
        }

        return gradient;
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

        _prior.Learn(_shape, _current.Weights, fixedShares, _current.Squares, _examples.Count);
        _penalties = _prior.Penalties(_shape);
    }

    /// <summary>Damps the step more and more until it helps. False when none does.</summary>
    private bool TryStep()
    {
        double[] gradient = Gradient(_current);
        for (int attempt = 0; attempt < MostTries; attempt++, _damping *= DampingRise)
        {
            if (_equations.TryFactor(_penalties, _damping) && Step(gradient) is { } next && Loss(next) < Loss(_current))
            {
                _current = next;
                _damping /= DampingFall;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A straight step leaves the curved valley of good fits. Further ones with the same factor lead back into it, and
    /// cost far less than a new factor would.
    /// </summary>
    private Trial Step(double[] gradient)
    {
        Trial best = Moved(_current, gradient);
        for (int correction = 0; correction < MostCorrections; correction++)
        {
            Trial next = Moved(best, Gradient(best));
            if (!(Loss(next) < Loss(best)))
            {
                break;
            }

            bool isWorthMore = Loss(next) < WorthwhileFall * Loss(best);
            best = next;
            if (!isWorthMore)
            {
                break;
            }
        }

        return best;
    }

    [MethodImpl(Lanes.Hot)]
    private Trial Moved(Trial from, double[] gradient)
    {
        var weights = new double[gradient.Length];
        for (int p = 0; p < weights.Length; p++)
        {
            double weight = from.Weights[p];
            weights[p] = gradient[p] - (_penalties[p] * weight) - (_damping * (weight - _current.Weights[p]));
        }

        _equations.Solve(weights);
        Rows.AddMultiple(weights, 1, from.Weights);
        return Try(weights);
    }

    private double Loss(Trial trial)
    {
        double[] weighted = [.. trial.Weights];
        Rows.Multiply(weighted, _penalties);
        return trial.Squares + Rows.Dot(weighted, trial.Weights);
    }

    /// <param name="Misses">Each times its factor.</param>
    private sealed record Trial(double[] Weights, double[] Misses, double Squares);
}
