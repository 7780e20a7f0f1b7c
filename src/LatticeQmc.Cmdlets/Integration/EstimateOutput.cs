using System.Management.Automation;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Hears the levels of one integration, and writes its estimates, or after Ctrl+C shows how far it came.
/// </summary>
/// <param name="cmdlet">The command that writes.</param>
/// <param name="name">A label in place of the rule's.</param>
internal sealed class EstimateOutput(PSCmdlet cmdlet, string? name)
{
    private readonly List<LatticeEstimate[]> _levels = [];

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
            : levels[^1].Select((estimate, output) => WithHistory(estimate, [.. levels.Select(level => level[output])]));
        cmdlet.WriteObject(written, enumerateCollection: true);
    }

    /// <summary>A stopped pipeline takes no more objects or warnings, so this goes straight to the host.</summary>
    public void ShowSoFar()
    {
        foreach (LatticeEstimate estimate in _levels.LastOrDefault() ?? [])
        {
            string whose = estimate.Output is null ? "" : $" of {NumberText.Quote(estimate.Output)}";
            string interval = estimate.ShiftCount > 1 ? Invariant($" ± {Estimator.HalfWidth(estimate):0.00e+00}") : "";
            string cost = Invariant($"from {estimate.Evaluations} evaluations with seed {estimate.Seed}");
            cmdlet.Host.UI.WriteWarningLine(
                Invariant($"Stopped. The estimate{whose} so far is {estimate.Estimate}{interval}, {cost}."));
        }
    }

    private static LatticeEstimate WithHistory(LatticeEstimate estimate, LatticeEstimate[] levels) =>
        levels.Length > 1 ? estimate with { History = new(levels) } : estimate;

    private LatticeEstimate[] Named(LatticeEstimate[] estimates) =>
        Array.ConvertAll(estimates, estimate => estimate with { Name = name ?? estimate.Name });
}
