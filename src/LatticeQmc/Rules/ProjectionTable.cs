using System.Collections.ObjectModel;

namespace LatticeQmc;

/// <summary>
/// General weights as doubles. Its text is its entries, so that a CSV cell shows them and not a type name.
/// </summary>
internal sealed class ProjectionTable(ProjectionWeights weights)
    : ReadOnlyDictionary<string, double>(
        weights.Projections.ToDictionary(projection => projection.Name, projection => projection.Weight.ToDouble()))
{
    public override string ToString() =>
        string.Join("; ", this.Select(entry => FormattableString.Invariant($"{entry.Key}={entry.Value}")));
}
