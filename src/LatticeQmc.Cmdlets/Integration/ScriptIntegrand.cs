using System.Management.Automation;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>A script block. Alone it runs where it was written; elsewhere it runs in a copy of what it uses from there.</summary>
internal sealed class ScriptIntegrand : Integrand
{
    private readonly ScriptBlock _block;
    private readonly ScriptBlockAst _ast;
    private ScriptContext? _context;

    public ScriptIntegrand(ScriptBlock block)
    {
        (_block, _ast) = (block, new ScriptSource(block).Ast);
        if (_ast.ParamBlock?.Parameters.Skip(1).FirstOrDefault(parameter => parameter.DefaultValue is null && parameter.StaticType != typeof(SwitchParameter)) is { } extra)
        {
            throw new LatticeInputException(Parameter, $"its parameter {extra.Name} would never get a value: the whole point arrives as one array.", $"Declare one parameter, and index it, as in {{ param($x) $x[0] * $x[1] }}.");
        }
    }

    private ScriptContext Context => _context ??= new(_block);

    public override IReadOnlyDictionary<string, string> Describe() => Context.Describe();

    public override void CheckDimension(int dimension, Execution execution)
    {
        string point = _ast.ParamBlock?.Parameters.FirstOrDefault()?.Name.VariablePath.UserPath ?? "_";
        Ast? beyond = _ast.Find(
            node => node is IndexExpressionAst { Target: VariableExpressionAst target, Index: ConstantExpressionAst { Value: int index } } && target.IsNamed(point) && index >= dimension,
            searchNestedScriptBlocks: false);
        if (beyond is not null)
        {
            execution.Warn($"The integrand reads {beyond.Extent.Text}, and a point's coordinates are [0] to [{dimension - 1}]. PowerShell takes the missing one for 0.");
        }
    }

    public override Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet)
    {
        if (throttleLimit is null or 1)
        {
            return [new CallerEvaluator(_block)];
        }

        var plan = ScriptPlan.Of(Context, cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath);
        return [.. Enumerable.Range(0, throttleLimit.Value).Select(_ => new RunspaceEvaluator(plan, cmdlet))];
    }

    public override Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet)
    {
        var plan = ScriptPlan.Of(Context, localFolder: null);
        return [.. sessions.DistinctBy(session => session.InstanceId).Select(session => new SessionEvaluator(session, plan, cmdlet))];
    }
}
