using System.Management.Automation;
using static LatticeQmc.Cmdlets.WriterCmdlet;

namespace LatticeQmc.Cmdlets;

/// <summary>Writes the shifted points of a rule to a .csv or .npy file.</summary>
[Cmdlet(VerbsData.Export, "LatticePoint", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportLatticePointCommand : PointCmdlet, IWriterParameters
{
    private FileWriter? _writer;

    /// <summary>The rule whose points are written.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule Rule { get; set; } = null!;

    /// <summary>The file to write, or a script block that names one for each item.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public object? Path { get; set; }

    /// <summary>The file to write, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    /// <summary>Replaces a read-only file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Never replaces a file, not even with -Force.</summary>
    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Emits the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private FileWriter Writer => _writer ??= new(this, this);

    /// <inheritdoc/>
    protected override void BeginProcessing() => Writer.CheckTargetEarly(path => FormatOf(path));

    /// <inheritdoc/>
    protected override void ProcessRecord() => Attempt(Rule, () =>
    {
        string path = Writer.ResolveTarget(Rule);
        Action<Stream, PointSet, Execution> write = FormatOf(path);
        Execution execution = CreateExecution();
        PointSet points = new PointChoice(this, execution).Of(Rule);
        Writer.WriteFile(path, stream => write(stream, points, execution));
    });

    private Action<Stream, PointSet, Execution> FormatOf(string path) =>
        System.IO.Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" => PointCsv.Write,
            ".NPY" => PointNpy.Write,
            _ => throw new LatticeInputException(
                Writer.PathParameter,
                $"the ending of '{path}' names no format for points.",
                $"End the name in .csv or .npy."),
        };
}
