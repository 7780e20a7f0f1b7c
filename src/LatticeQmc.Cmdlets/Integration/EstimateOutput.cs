using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Hears the levels of one integration, and writes its estimates.</summary>
/// <param name="cmdlet">The command that writes.</param>
/// <param name="name">A label in place of the rule's.</param>
internal sealed class EstimateOutput(PSCmdlet cmdlet, string? name)
{
    private readonly List<LatticeEstimate[]> _levels = [];

    /// <summary>Those of the last level so far, if any.</summary>
    public LatticeEstimate[] Reached => _levels.LastOrDefault() ?? [];

    public void AddLevel(LatticeEstimate[] estimates) => _levels.Add(Named(estimates));

    /// <summary>
    /// The final estimates take the place of the last level's, to which they add the verdict and the guarantee.
    /// </summary>
    public void Write(LatticeEstimate[] estimates, bool perLevel = false)
    {
        LatticeEstimate[][] levels =
            [.. _levels.Where(level => level[0].Evaluations < estimates[0].Evaluations), Named(estimates)];
        IEnumerable<LatticeEstimate> written = perLevel
            ? levels.SelectMany(level => level)
            : levels[^1].Select((estimate, output) =>
                WithHistory(estimate, [.. levels.Select(level => level[output])]));
        cmdlet.WriteObject(written, enumerateCollection: true);
    }

    private static LatticeEstimate WithHistory(LatticeEstimate estimate, LatticeEstimate[] levels) =>
        levels.Length > 1 ? estimate with { History = new(levels) } : estimate;

    private LatticeEstimate[] Named(LatticeEstimate[] estimates) =>
        Array.ConvertAll(estimates, estimate => estimate with { Name = name ?? estimate.Name });
}
