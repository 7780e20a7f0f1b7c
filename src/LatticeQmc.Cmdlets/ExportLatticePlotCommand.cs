using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>Draws runs, rules, bounds, estimates or sensitivities as SVG.</summary>
[Cmdlet(VerbsData.Export, "LatticePlot", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportLatticePlotCommand : WriterCmdlet
{
    private static readonly string[] ResultColumns =
    [
        nameof(LatticeBound.PointCount), nameof(LatticeEstimate.Estimate), nameof(LatticeEstimate.Evaluations),
        nameof(LatticeEstimate.Name), nameof(LatticeEstimate.Output), nameof(LatticeSensitivity.Variable),
    ];

    private readonly List<(string Path, object Item)> _accepted = [];
    private readonly Dictionary<string, ResultKind> _kindByPath = [];
    private PlotRequest _request = null!;
    private FileWriter? _writer;

    /// <summary>The rules to draw.</summary>
    [Parameter(ValueFromPipeline = true)]
    [RuleArgument(SharesPipeline = true)]
    public LatticeRule[] Rule { get; set; } = [];

    /// <summary>The runs, bounds, estimates or sensitivities to draw.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>What to draw.</summary>
    [Parameter(Position = 1)]
    [Choice<PlotKind>]
    public PlotKind Kind { get; set; }

    /// <summary>The horizontal and vertical coordinates of a projection, from 1.</summary>
    [Parameter]
    [WholeNumber(1, int.MaxValue)]
    [ValidateCount(2, 2)]
    public int[]? Coordinate { get; set; }

    /// <summary>The error figures to draw.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateSet(
        nameof(LatticeBound.ErrorBound),
        nameof(LatticeBound.MaximumError),
        nameof(LatticeBound.WeightedBound),
        nameof(LatticeBound.WorstCaseError),
        nameof(LatticeBound.AttainedError),
        nameof(LatticeEstimate.StandardError))]
    public string[]? Property { get; set; }

    /// <summary>The outputs of a run to draw.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Output { get; set; }

    /// <summary>The inputs of a run to draw them against.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Variable { get; set; }

    /// <summary>A name for each series.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Label { get; set; }

    /// <summary>The heading.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [WholeNumber(1, int.MaxValue)]
    public int? ThrottleLimit { get; set; }

    private FileWriter Writer => _writer ??= new(this, this);

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        PlotKind? kind = MyInvocation.BoundParameters.ContainsKey(nameof(Kind)) ? Kind : null;
        _request = new(kind, Coordinate, Property?.Select(InOwnCase).Distinct().ToArray(), Label, Title)
        {
            Outputs = Output,
            Variables = Variable,
        };
        Writer.CheckTargetEarly(CheckExtension);
        Require(() =>
        {
            if (kind is not null)
            {
                _request.CheckParameters(Kind);
            }

            if (!MyInvocation.ExpectingInput && Rule is null or [] && InputObject is null)
            {
                throw Argument.Missing(nameof(InputObject), "runs, rules, bounds, estimates or sensitivities");
            }
        });
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        // A piped rule binds to both parameters.
        if (Rule is [_, ..])
        {
            Array.ForEach(Rule, rule => AttemptRow(rule is null ? null : new PSObject(rule), [], () => Accept(rule)));
            return;
        }

        foreach (PSObject? item in InputObject ?? [])
        {
            AttemptRow(item, ResultColumns, () => Accept(item));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        foreach (var file in _accepted.GroupBy(entry => entry.Path, entry => entry.Item))
        {
            Attempt(file.Key, () =>
                Writer.WriteFile(file.Key, stream => Draw(_kindByPath[file.Key], file).WriteSvg(stream)));
        }
    }

    private Picture Draw(ResultKind kind, IEnumerable<object> items)
    {
        Execution execution = CreateExecution(ThrottleLimit);
        return kind switch
        {
            ResultKind.Rule => _request.Draw([.. items.Cast<LatticeRule>()], execution),
            ResultKind.Run => _request.Draw([.. items.Cast<LatticeRun>()], execution),
            _ => (_request with { InputParameter = nameof(InputObject) }).Draw([.. items.Cast<Result>()], execution),
        };
    }

    private object Read(object? given)
    {
        if (LatticeRunConverter.IsRun(given))
        {
            return LatticeRunConverter.Read(given!);
        }

        return SerializedRule.IsRule(given)
            ? RuleArgumentAttribute.Read(given!, CreateExecution(ThrottleLimit))!
            : Result.Of(given as PSObject);
    }

    private string InOwnCase(string figure) => MyInvocation.MyCommand.Parameters[nameof(Property)].Attributes
        .OfType<ValidateSetAttribute>().Single().ValidValues
        .Single(name => name.Equals(figure, StringComparison.OrdinalIgnoreCase));

    private void Accept(object? given)
    {
        object item = Read(given);
        ResultKind kind = item switch
        {
            Result result => result.Kind,
            LatticeRun => ResultKind.Run,
            _ => ResultKind.Rule,
        };
        _request.KindFor(kind);
        if (item is LatticeRule rule)
        {
            _request.Check(rule);
        }

        string path = Writer.ResolveTarget(given);
        CheckExtension(path);
        if (!_kindByPath.TryAdd(path, kind) && _kindByPath[path] != kind)
        {
            throw new LatticeInputException(
                nameof(InputObject),
                $"this {kind} cannot share a picture with the {_kindByPath[path]} before it.",
                $"Draw each kind of object in a file of its own.");
        }

        _accepted.Add((path, item));
    }

    private void CheckExtension(string path)
    {
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new LatticeInputException(
                Writer.PathParameter,
                $"'{path}' does not end in .svg, the only format of plots.",
                $"Give a name such as plot.svg.");
        }
    }
}
