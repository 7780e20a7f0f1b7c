using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Finds and writes the files of one command, as its path and its switches say.</summary>
internal sealed class FileWriter(LatticeCmdlet cmdlet, IWriterParameters given)
{
    private readonly HashSet<string> _written =
        new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public string PathParameter => given.LiteralPath is null ? nameof(given.Path) : nameof(given.LiteralPath);

    /// <summary>The full path of the file to write.</summary>
    /// <param name="item">What a script block gets when nothing is piped.</param>
    public string ResolveTarget(object? item = null)
    {
        if (given.LiteralPath is not null)
        {
            return FilePaths.Literal(cmdlet, PathParameter, given.LiteralPath);
        }

        string pattern = PathArgument.ToText(given.Path, ShellInternals.PipedObject(cmdlet) ?? item);
        IReadOnlyList<string> paths = FilePaths.Matching(cmdlet, PathParameter, pattern);
        return paths.Count == 1
            ? paths[0]
            : throw new LatticeInputException(
                PathParameter,
                $"'{pattern}' matches {paths.Count} files.",
                $"Name one file.");
    }

    /// <summary>
    /// For BeginProcessing: as with Export-Csv, a path that cannot be written stops the pipeline before its rules are
    /// built.
    /// </summary>
    public void CheckTargetEarly(Action<string> checkName)
    {
        if (Argument.Unwrap(given.Path ?? given.LiteralPath) is null or ScriptBlock)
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
            refusal = LatticeCmdlet.ErrorFor(fault, given.Path ?? given.LiteralPath);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            refusal = WriteFailure($"{given.Path ?? given.LiteralPath}", fault);
        }

        if (refusal is not null)
        {
            cmdlet.ThrowTerminatingError(refusal);
        }
    }

    /// <summary>
    /// Writes atomically, unless -WhatIf or a switch forbids it. One command never writes a path twice, which would
    /// lose the first.
    /// </summary>
    public void WriteFile(string path, Action<Stream> write)
    {
        try
        {
            if (Refusal(path) is ErrorRecord refusal)
            {
                cmdlet.WriteError(refusal);
                return;
            }

            bool confirmed = cmdlet.ShouldProcess(path);
            if (confirmed)
            {
                AtomicFile.Write(path, write, overwrite: !given.NoClobber);
            }

            _written.Add(path);
            if (confirmed && given.PassThru)
            {
                cmdlet.WriteObject(
                    cmdlet.InvokeProvider.Item.Get([path], force: true, literalPath: true),
                    enumerateCollection: true);
            }
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            cmdlet.WriteError(WriteFailure(path, fault));
        }
    }

    private ErrorRecord? Refusal(string path)
    {
        FileInfo file = AtomicFile.FinalTarget(path);
        if (_written.Contains(path))
        {
            return Error(
                "PathUsedTwice",
                ErrorCategory.ResourceExists,
                path,
                $"holds an earlier rule of this command, so this rule was not written.",
                $"Give each rule a file of its own, as in -Path {{ \"rule-$($_.PointCount){file.Extension}\" }}.");
        }

        if (Directory.Exists(path) || (file.Exists && IsDeviceOrPipe(file)))
        {
            return Error(
                "NotAFile",
                ErrorCategory.InvalidArgument,
                path,
                $"is a folder, a device or a pipe.",
                $"Name an ordinary file.");
        }

        if (file.Directory is not { Exists: true })
        {
            return Error(
                "FolderNotFound",
                ErrorCategory.ObjectNotFound,
                path,
                $"is in a folder that does not exist.",
                $"Create '{file.DirectoryName}' first.");
        }

        if (file.Exists && given.NoClobber)
        {
            return Error(
                "NoClobber",
                ErrorCategory.ResourceExists,
                path,
                $"already exists.",
                $"Choose another name, or leave out -NoClobber.");
        }

        if (file is { Exists: true, IsReadOnly: true } && !given.Force)
        {
            return Error(
                "ReadOnlyFile",
                ErrorCategory.PermissionDenied,
                path,
                $"is read-only.",
                $"Add -Force to replace it.");
        }

        AtomicFile.WaitUntilReplaceable(file);
        return null;
    }

    // A rename would replace the device itself. Only PowerShell can tell: to .NET it is an empty file.
    private bool IsDeviceOrPipe(FileInfo file)
    {
        if (file.Length > 0)
        {
            return false;
        }

        PSObject item = cmdlet.InvokeProvider.Item.Get([file.FullName], force: true, literalPath: true)[0];
        return item.Properties["UnixStat"]?.Value is object status
            && PSObject.AsPSObject(status).Properties["ItemType"].Value.ToString() != "File";
    }

    private ErrorRecord WriteFailure(string path, Exception fault)
    {
        (string problem, string remedy) = FileFault.Explain(fault);
        ErrorCategory category = fault switch
        {
            UnauthorizedAccessException => ErrorCategory.PermissionDenied,
            _ when FileFault.IsInUse(fault) => ErrorCategory.ResourceBusy,
            _ => ErrorCategory.WriteError,
        };
        return Error("WriteFailed", category, path, $"was left as it was: {problem}", $"{remedy}", fault);
    }

    private ErrorRecord Error(
        string id,
        ErrorCategory category,
        string path,
        FormattableString problem,
        FormattableString remedy,
        Exception? cause = null) =>
        new(new LatticeInputException(PathParameter, $"'{path}' {problem}", remedy, cause), id, category, path);
}
