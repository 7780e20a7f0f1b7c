using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Reads rules from our own JSON and from the layouts in which vectors are published.</summary>
[Cmdlet(VerbsData.Import, "LatticeRule", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(LatticeRule))]
public sealed class ImportLatticeRuleCommand : LatticeCmdlet
{
    /// <summary>The files to read.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ParameterSetName = nameof(Path),
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath), ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The n of a file that does not say it, or lower levels. Each value gives a rule.</summary>
    [Parameter]
    [Alias("N")]
    [WholeNumber]
    [ValidateNotNullOrEmpty]
    public long[]? PointCount { get; set; }

    /// <summary>How many leading components to take.</summary>
    [Parameter]
    [WholeNumber(1, Limits.Dimension)]
    public int? Dimension { get; set; }

    /// <summary>The most threads to use for the figures.</summary>
    [Parameter]
    [WholeNumber(1, int.MaxValue)]
    public int? ThrottleLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (Source source in GivenFiles.Of(this, ParameterSetName == nameof(Path) ? Path : LiteralPath))
        {
            Import(source);
        }
    }

    private void Import(Source source)
    {
        Execution execution = CreateExecution(ThrottleLimit);
        StoredRule[] rules = [];
        Attempt(source.Path, () => rules = RuleFile.Parse(source, source.ReadBytes(), execution));
        foreach (StoredRule rule in rules)
        {
            foreach (long? pointCount in PointCount?.Cast<long?>() ?? [null])
            {
                Attempt(source.Path, () =>
                    WriteObject(LatticeRule.Create(rule.Choose(pointCount, Dimension, execution), execution)));
            }
        }
    }
}
