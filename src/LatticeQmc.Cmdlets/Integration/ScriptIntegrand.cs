using System.Management.Automation;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A script block. Alone it runs where it was written; elsewhere it runs in a copy of what it uses from there.
/// </summary>
internal sealed class ScriptIntegrand : Integrand
{
    private readonly ScriptContext _context;
    private readonly ScriptParameters _parameters;
    private readonly UnsetVariables _unset;

    public ScriptIntegrand(ScriptBlock block, ModelShape shape, Execution execution)
    {
        _context = new(block);
        CalledScript script = _context.Called[0];
        _parameters = ScriptParameters.Of(script.Ast, shape.Inputs.Names);
        _unset = new(_context.Called, shape.Inputs.Names, execution);
        PointReads.Check(script, _parameters, shape, execution);
        MissingFields.Check(_context.Called, execution);
        IntegerOverloads.Check(_context.Called, execution);
    }

    public override bool IsPlainlyConstant =>
        _context.Script.Ast.Find(node => node is VariableExpressionAst or CommandAst, searchNestedScriptBlocks: true) is null;

    public override IReadOnlyDictionary<string, string> Describe() => _context.Describe();

    public override Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet)
    {
        _unset.WarnOfAll();
        if (throttleLimit is null or 1)
        {
            return [new CallerEvaluator(_context.Script, _parameters)];
        }

        var plan =
            ScriptPlan.Of(_context, _parameters, cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath);
        return [.. Enumerable.Range(0, throttleLimit.Value).Select(_ => new RunspaceEvaluator(plan, _parameters, cmdlet))];
    }

    public override Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet)
    {
        var plan = ScriptPlan.Of(_context, _parameters, localFolder: null);
        return
        [
            .. sessions
                .DistinctBy(session => session.InstanceId)
                .Select(session => new SessionEvaluator(session, plan, _parameters, _unset, cmdlet)),
        ];
    }
}
