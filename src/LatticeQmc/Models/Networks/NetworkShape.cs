namespace LatticeQmc;

/// <summary>
/// The size of a cascade network, and where its weights lie. Its signals are 1, the variables, an additive index of
/// curves in single variables, and the units. Each unit reads all signals before it, and the output reads them all.
/// The weights are those of the curves, then those of each unit in turn, and then the output's.
/// </summary>
internal readonly record struct NetworkShape(int Variables, int CurvesPerVariable, int Units)
{
    public int Curves => Variables * CurvesPerVariable;

    /// <summary>The signal of the additive index.</summary>
    public int Index => Variables + 1;

    public int Signals => SignalOf(Units);

    public int WeightCount => StartOf(Units) + Signals;

    /// <summary>The largest network that so many points can fix, and that stays quick to fit.</summary>
    public static NetworkShape For(int variables, int points)
    {
        const int MostCurves = 8, WeightsPerCurve = 5, FewestUnits = 2;
        int weights = Math.Min((4 * points / 5) + (2 * variables), 220 + (3 * variables));
        int curves = Math.Clamp(weights / (WeightsPerCurve * variables), 1, MostCurves);
        if (points < variables)
        {
            return new(variables, curves, Units: 0);
        }

        var shape = new NetworkShape(variables, curves, FewestUnits);
        while ((shape with { Units = shape.Units + 1 }).WeightCount <= weights)
        {
            shape = shape with { Units = shape.Units + 1 };
        }

        return shape;
    }

    /// <summary>Most units are rounded kinks, √(1 + a²). The others are rounded steps, a / √(1 + a²).</summary>
    public static bool IsStep(int unit) => unit % 3 == 1;

    /// <summary>The unit's own signal, which is also the number of those that it reads.</summary>
    public int SignalOf(int unit) => Index + 1 + unit;

    /// <summary>The first weight of a unit. The output counts as the unit after the last.</summary>
    public int StartOf(int unit) => Curves + (unit * (Index + 1)) + (unit * (unit - 1) / 2);
}
