using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Reads a run from its checkpoint, finished or not, without the model.</summary>
[Cmdlet(VerbsData.Import, "LatticeRun", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(LatticeRun))]
public sealed class ImportLatticeRunCommand : LatticeCmdlet
{
    /// <summary>The checkpoints to read.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path), ValueFromPipeline = true)]
    [Alias("CheckpointPath")]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The checkpoints to read, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath), ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (Source source in GivenFiles.Of(this, ParameterSetName == nameof(Path) ? Path : LiteralPath))
        {
            Attempt(source.Path, () => WriteObject(new LatticeRun(RunCheckpoint.Read(source, CreateExecution()))));
        }
    }
}
