using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Streams the shifted points of a rule, or with no rule a preview of some inputs.</summary>
[Cmdlet(VerbsCommon.Get, "LatticePoint")]
[OutputType(typeof(LatticePoint))]
public sealed class GetLatticePointCommand : PointCmdlet
{
    /// <summary>The rule whose points are wanted. Without one, a rule is built for the inputs.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [RuleArgument]
    [ValidateNotNull]
    public LatticeRule Rule { get; set; } = null!;

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        // A progress bar would be drawn over the points, and left behind by Select-Object -First.
        Execution execution = CreateExecution() with { OnProgress = null };
        var choice = new PointChoice(this, execution);
        PointSet points = Rule is null ? choice.WithoutRule() : choice.Of(Rule);
        points.Visit(WritePoint, execution);

        void WritePoint(int shiftIndex, long index, ReadOnlySpan<double> coordinates)
        {
            var point =
                new LatticePoint(shiftIndex, index, coordinates.ToArray(), points.Seed, points.Placement.Transform);
            bool isPlain = points.Placement.Inputs.Names is null && points.Mark is null;
            WriteObject(isPlain ? point : WithInputs(point, points));
        }
    });

    private PSObject WithInputs(LatticePoint point, PointSet points)
    {
        var record = PSObject.AsPSObject(point);
        ModelInputs inputs = points.Placement.Inputs;
        for (int input = 0; input < inputs.Names?.Count; input++)
        {
            object value = inputs.Present(input, point.Coordinates[input]);
            record.Properties.Add(new PSNoteProperty(inputs.NameOf(input), value), preValidated: true);
        }

        if (points.Mark is not null)
        {
            var mark = new PSNoteProperty(InputsMark.Column, points.MarkAt(point.Coordinates));
            record.Properties.Add(mark, preValidated: true);
        }

        if (Rule is null && inputs.Names is not null)
        {
            record.TypeNames.Insert(0, PreviewColumns.TypeName);
        }

        return record;
    }
}
