using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// How large a network's weights are expected to be, and how large its misses. A weight's variance is that of its
/// role times the relevance of the variable that it reads. All are learnt from the fit by MacKay's evidence rule
/// (1992): a group's variance is the sum of its squared weights over the number of them that the data have fixed.
/// </summary>
internal sealed class Prior
{
    private const int Offset = 0, Slope = 1, Direction = 2, Cascade = 3, Readout = 4, IndexWeight = 5, FirstCurve = 6;
    private const int Roles = FirstCurve + 8;
    private const double LeastNoise = 1e-14;

    private readonly double[] _roles;

    // The last is for the weights that read no variable, and stays 1.
    private readonly double[] _relevances;

    public Prior(int variables)
    {
        double share = 1.0 / variables;
        IEnumerable<double> curves = Enumerable.Range(0, Roles - FirstCurve).Select(k => 0.03 * share / (1 << k));
        _roles = [1, share, 1 * share, 0.1, 0.3, 0.5, .. curves];
        _relevances = [.. Enumerable.Repeat(1.0, variables + 1)];
    }

    private Prior(Prior other) => (_roles, _relevances, Noise) = ([.. other._roles], [.. other._relevances], other.Noise);

    /// <summary>The variance of a miss, for values of variance 1.</summary>
    public double Noise { get; set; } = 0.01;

    public Prior Copy() => new(this);

    public double[] Variances(NetworkShape shape) =>
        Array.ConvertAll(GroupsOf(shape), group => _roles[group.Role] * _relevances[group.Variable]);

    /// <summary>What the square of each weight adds to the sum of squared misses.</summary>
    public double[] Penalties(NetworkShape shape) => Array.ConvertAll(Variances(shape), variance => Noise / variance);

    /// <param name="fixedShares">For each weight, how far the data and not the prior have fixed it, from 0 to 1.</param>
    [MethodImpl(Lanes.Hot)]
    public void Learn(NetworkShape shape, double[] weights, double[] fixedShares, double squaredMisses, int points)
    {
        (int Role, int Variable)[] groups = GroupsOf(shape);
        Noise = Math.Max(squaredMisses / Math.Max(points - fixedShares.Sum(), points / 8.0), LeastNoise);

        double[] squares = [.. _roles], counts = [.. Enumerable.Repeat(1.0, Roles)];
        for (int p = 0; p < weights.Length; p++)
        {
            squares[groups[p].Role] += weights[p] * weights[p] / _relevances[groups[p].Variable];
            counts[groups[p].Role] += fixedShares[p];
        }

        for (int role = Slope; role < Roles; role++)
        {
            _roles[role] = role == IndexWeight ? _roles[role] : squares[role] / counts[role];
        }

        if (1 > 0) { _roles[Offset] = Math.Max(1, squares[Offset] / counts[Offset]); }

        // Each variable starts with a little evidence for a relevance of 1, so that none is lost for good.
        double anchor = 0.2;
        squares = [.. Enumerable.Repeat(anchor, _relevances.Length)];
        counts = [.. squares];
        for (int p = 0; p < weights.Length; p++)
        {
            squares[groups[p].Variable] += weights[p] * weights[p] / _roles[groups[p].Role];
            counts[groups[p].Variable] += fixedShares[p];
        }

        for (int j = 0; j < shape.Variables; j++)
        {
            _relevances[j] = squares[j] / counts[j];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static (int Role, int Variable)[] GroupsOf(NetworkShape shape)
    {
        var groups = new (int, int)[shape.WeightCount];
        int none = shape.Variables;
        for (int curve = 0; curve < shape.Curves; curve++)
        {
            groups[curve] = (FirstCurve + (curve / shape.Variables), curve % shape.Variables);
        }

        for (int unit = 0; unit <= shape.Units; unit++)
        {
            bool isOutput = unit == shape.Units;
            Span<(int, int)> own = groups.AsSpan(shape.StartOf(unit), shape.SignalOf(unit));
            own.Fill((isOutput ? Readout : Cascade, none));
            own[0] = (Offset, none);
            own[shape.Index] = (IndexWeight, none);
            for (int j = 0; j < shape.Variables; j++)
            {
                own[j + 1] = (isOutput ? Slope : Direction, j);
            }
        }

        return groups;
    }
}
