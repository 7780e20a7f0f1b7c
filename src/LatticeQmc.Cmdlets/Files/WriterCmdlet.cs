using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The parameters of a cmdlet that writes a file. <see cref="FileWriter"/> acts on them. A subclass declares
/// <c>SupportsShouldProcess</c> and <c>DefaultParameterSetName = PathSet</c>.
/// </summary>
public abstract class WriterCmdlet : LatticeCmdlet, IWriterParameters
{
    internal const string PathSet = "Path";
    internal const string LiteralPathSet = "LiteralPath";

    /// <summary>
    /// The file to write, or a script block that names one for each item.
    /// PowerShell would run the block for a string parameter too, but fails to when it is given by position.
    /// </summary>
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
}
