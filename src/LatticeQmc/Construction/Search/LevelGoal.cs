namespace LatticeQmc;

/// <summary>What each component of an embedded rule minimises over the levels.</summary>
internal enum LevelGoal
{
    /// <summary>The worst ratio of e² to that of a dedicated CBC rule, after Cools, Kuo and Nuyens.</summary>
    WorstRatioToDedicated,

    /// <summary>
    /// The sum of the ratios of e² to the least that this component could make it. It needs no other search.
    /// </summary>
    SumOfRatiosToBest,
}
