using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Writes rules to a file. Rules that follow each other to one path are written together.</summary>
[Cmdlet(VerbsData.Export, "LatticeRule", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportLatticeRuleCommand : WriterCmdlet
{
    private readonly List<RuleDefinition> _waiting = [];
    private Source? _target;
    private FileWriter? _writer;

    /// <summary>The rules to write.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [RuleArgument]
    public LatticeRule[] Rule { get; set; } = [];

    /// <summary>The layout, when the extension should not decide.</summary>
    [Parameter]
    [Choice<RuleFormat>]
    public RuleFormat? Format { get; set; }

    private FileWriter Writer => _writer ??= new(this, this);

    /// <summary>A path that cannot be written is refused before the rules for it are built.</summary>
    protected override void BeginProcessing() => Writer.CheckTargetEarly(path => FormatOf(path));

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (LatticeRule rule in Rule)
        {
            Attempt(rule, () => Accept(rule));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing() => WriteWaiting();

    private void Accept(LatticeRule rule)
    {
        var target = new Source(Writer.PathParameter, Writer.ResolveTarget(rule));
        if (target != _target)
        {
            WriteWaiting();
            _target = target;
        }

        _waiting.Add(rule.Definition);
    }

    private void WriteWaiting()
    {
        if (_target is Source target)
        {
            Attempt(target.Path, () => Write(target));
            _waiting.Clear();
        }
    }

    private void Write(Source target)
    {
        RuleFormat format = FormatOf(target.Path);
        byte[] content = RuleFile.Format(target, _waiting, format);
        if (format != RuleFormat.Json)
        {
            FormatLoss.Report(_waiting[0], format, target, CreateExecution());
        }

        Writer.WriteFile(target.Path, stream => stream.Write(content));
    }

    private RuleFormat FormatOf(string path) => Format ?? RuleFile.FormatOf(path) ?? throw new LatticeInputException(
        nameof(Format),
        $"the extension of '{path}' names no format.",
        $"End the name with .json, .txt or .npy, or give -Format.");
}
