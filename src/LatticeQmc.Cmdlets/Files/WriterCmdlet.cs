using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What every cmdlet that writes a file shares. A subclass declares <c>SupportsShouldProcess</c> and
/// <c>DefaultParameterSetName = PathSet</c>, and calls <see cref="ResolveTarget"/> and <see cref="WriteFile"/> inside <c>Attempt</c>.
/// </summary>
public abstract class WriterCmdlet : LatticeCmdlet
{
    private protected const string PathSet = "Path";
    private const string LiteralPathSet = "LiteralPath";

    private readonly HashSet<string> _written = new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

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

    private protected string PathParameter => LiteralPath is null ? nameof(Path) : nameof(LiteralPath);

    /// <summary>The full path of the file to write.</summary>
    /// <param name="item">What a script block gets when nothing is piped.</param>
    private protected string ResolveTarget(object? item = null)
    {
        if (LiteralPath is not null)
        {
            return FilePaths.Literal(this, PathParameter, LiteralPath);
        }

        string pattern = PathArgument.ToText(Path, ShellInternals.PipedObject(this) ?? item);
        IReadOnlyList<string> paths = FilePaths.Matching(this, PathParameter, pattern);
        return paths.Count == 1
            ? paths[0]
            : throw new LatticeInputException(PathParameter, $"'{pattern}' matches {paths.Count} files.", $"Name one file.");
    }

    /// <summary>For BeginProcessing: as with Export-Csv, a path that cannot be written stops the pipeline before its rules are built.</summary>
    private protected void CheckTargetEarly(Action<string> checkName)
    {
        if (Argument.Unwrap(Path ?? LiteralPath) is null or ScriptBlock)
        {
            return;
        }

        ErrorRecord? refusal;
        try
        {
            string path = ResolveTarget();
            refusal = Refusal(path);
            if (refusal is null)
            {
                checkName(path);
            }
        }
        catch (LatticeInputException fault)
        {
            refusal = ErrorFor(fault, Path ?? LiteralPath);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            refusal = WriteFailure($"{Path ?? LiteralPath}", fault);
        }

        if (refusal is not null)
        {
            ThrowTerminatingError(refusal);
        }
    }

    /// <summary>Writes atomically, unless -WhatIf or a switch forbids it. One command never writes a path twice, which would lose the first.</summary>
    private protected void WriteFile(string path, Action<Stream> write)
    {
        try
        {
            if (Refusal(path) is ErrorRecord refusal)
            {
                WriteError(refusal);
                return;
            }

            bool confirmed = ShouldProcess(path);
            if (confirmed)
            {
                AtomicFile.Write(path, write, overwrite: !NoClobber);
            }

            _written.Add(path);
            if (confirmed && PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            WriteError(WriteFailure(path, fault));
        }
    }

    private ErrorRecord? Refusal(string path)
    {
        FileInfo file = AtomicFile.FinalTarget(path);
        if (_written.Contains(path))
        {
            return Error("PathUsedTwice", ErrorCategory.ResourceExists, path, $"holds an earlier rule of this command, so this rule was not written.", $"Give each rule a file of its own, as in -Path {{ \"rule-$($_.PointCount){file.Extension}\" }}.");
        }

        if (Directory.Exists(path) || (file.Exists && IsDeviceOrPipe(file)))
        {
            return Error("NotAFile", ErrorCategory.InvalidArgument, path, $"is a folder, a device or a pipe.", $"Name an ordinary file.");
        }

        if (file.Directory is not { Exists: true })
        {
            return Error("FolderNotFound", ErrorCategory.ObjectNotFound, path, $"is in a folder that does not exist.", $"Create '{file.DirectoryName}' first.");
        }

        if (file.Exists && NoClobber)
        {
            return Error("NoClobber", ErrorCategory.ResourceExists, path, $"already exists.", $"Choose another name, or leave out -NoClobber.");
        }

        return file is { Exists: true, IsReadOnly: true } && !Force
            ? Error("ReadOnlyFile", ErrorCategory.PermissionDenied, path, $"is read-only.", $"Add -Force to replace it.")
            : null;
    }

    // A rename would replace the device itself. Only PowerShell can tell: to .NET it is an empty file.
    private bool IsDeviceOrPipe(FileInfo file) =>
        file.Length == 0
        && InvokeProvider.Item.Get([file.FullName], force: true, literalPath: true)[0].Properties["UnixStat"]?.Value is object status
        && PSObject.AsPSObject(status).Properties["ItemType"].Value.ToString() != "File";

    private ErrorRecord WriteFailure(string path, Exception fault) => Error(
        "WriteFailed",
        fault is IOException ? ErrorCategory.WriteError : ErrorCategory.PermissionDenied,
        path,
        $"was left as it was: {fault.Message}",
        $"Check the folder's permissions and free space.",
        fault);

    private ErrorRecord Error(string id, ErrorCategory category, string path, FormattableString problem, FormattableString remedy, Exception? cause = null) =>
        new(new LatticeInputException(PathParameter, $"'{path}' {problem}", remedy, cause), id, category, path);
}
