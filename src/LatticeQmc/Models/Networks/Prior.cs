using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>
/// How large a network's weights are expected to be, and how large its misses. A weight's variance is that of its
/// role times the relevance of the variable that it reads. All are learnt from the fit by MacKay's evidence rule
/// (1992): a group's variance is the sum of its squared weights over the number of them that the data have fixed.
/// </summary>
internal sealed class Prior
{
    public const double FirstNoise = 0.01;

    private const int Offset = 0, Slope = 1, Direction = 2, Cascade = 3, Readout = 4, IndexWeight = 5, FirstCurve = 6;
    private const int Roles = FirstCurve + 8;
    private const double LeastNoise = 1e-14;
    private const double LeastDirection = 3;
    private const double MostCascade = 0.1;
    private const double MostReadout = 0.15;

    private readonly double[] _roles;

    // The last is for the weights that read no variable, and stays 1.
    private readonly double[] _relevances;

    public Prior(int variables)
    {
        double share = 1.0 / variables;
        IEnumerable<double> curves = Enumerable.Range(0, Roles - FirstCurve).Select(k => 0.03 * share / (1 << k));
        _roles = [1, share, LeastDirection * share, MostCascade, MostReadout, 0.5, .. curves];
        _relevances = [.. Enumerable.Repeat(1.0, variables + 1)];
    }

    private Prior(Prior other) =>
        (_roles, _relevances, Noise) = ([.. other._roles], [.. other._relevances], other.Noise);

    /// <summary>The variance of a miss, for values of variance 1.</summary>
    public double Noise { get; set; } = FirstNoise;

    public double[] Relevances => _relevances[..^1];

    public Prior Copy() => new(this);

    /// <summary>What the square of each weight adds to the sum of squared misses.</summary>
    public double[] Penalties(NetworkShape shape) =>
        Array.ConvertAll(GroupsOf(shape), group => Noise / (_roles[group.Role] * _relevances[group.Variable]));

    /// <param name="fixedShares">How far the data, and not the prior, have fixed each weight: from 0 to 1.</param>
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

        _roles[Offset] = Math.Max(1, squares[Offset] / counts[Offset]);

        // Left alone, units flatten into parabolas with ever larger weights after them, and never find a kink.
        _roles[Direction] = Math.Max(_roles[Direction], LeastDirection / shape.Variables);
        _roles[Cascade] = Math.Min(_roles[Cascade], MostCascade);
        _roles[Readout] = Math.Min(_roles[Readout], MostReadout);

        // Each variable starts with a little evidence for a relevance of 1, so that none is lost for good.
        const double Anchor = 0.2;
        squares = [.. Enumerable.Repeat(Anchor, _relevances.Length)];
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
