using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Streams the shifted points of a rule.</summary>
[Cmdlet(VerbsCommon.Get, "LatticePoint")]
[OutputType(typeof(LatticePoint))]
public sealed class GetLatticePointCommand : PointCmdlet
{
    /// <summary>The rule whose points are wanted.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        // A progress bar would be drawn over the points, and left behind by Select-Object -First.
        Execution execution = CreateExecution() with { OnProgress = null };
        PointSet points = ChoosePoints(Rule, execution);
        points.Visit(WritePoint, execution);

        void WritePoint(int shiftIndex, long index, ReadOnlySpan<double> coordinates)
        {
            var point =
                new LatticePoint(shiftIndex, index, coordinates.ToArray(), points.Seed, points.Placement.Transform);
            WriteObject(points.Placement.Inputs.Names is { } names ? WithVariables(point, names) : point);
        }
    });

    private static PSObject WithVariables(LatticePoint point, IReadOnlyList<string> names)
    {
        var record = PSObject.AsPSObject(point);
        for (int input = 0; input < names.Count; input++)
        {
            record.Properties.Add(new PSNoteProperty(names[input], point.Coordinates[input]), preValidated: true);
        }

        return record;
    }
}
