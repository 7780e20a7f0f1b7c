using System.Management.Automation;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// A script block. Alone it runs where it was written; elsewhere it runs in a copy of what it uses from there.
/// </summary>
internal sealed class ScriptIntegrand : Integrand
{
    private readonly ScriptBlock _block;
    private readonly ScriptParameters _parameters;
    private readonly UnsetVariables _unset;
    private ScriptContext? _context;

    public ScriptIntegrand(ScriptBlock block, ModelShape shape, Execution execution)
    {
        _block = block;
        IReadOnlyList<CalledScript> called = ScriptContext.CalledBy(block);
        _parameters = ScriptParameters.Of(called[0].Ast, shape);
        _parameters = _parameters with { Fields = PointFields.Find(called, _parameters, shape, execution) };
        _unset = new(called, shape.Inputs.Names, execution);
        PointReads.Check(called, _parameters, shape, _unset, execution);
        MissingFields.Check(called, execution);
        IntegerOverloads.Check(called, shape.Inputs, execution);
    }

    public override bool IsPlainlyConstant =>
        _block.Ast.Find(node => node is VariableExpressionAst or CommandAst, searchNestedScriptBlocks: true) is null;

    private ScriptContext Context => _context ??= ScriptContext.Of(_block);

    public override Fingerprint Describe() => Context.Describe();

    public override Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet)
    {
        _unset.WarnOfAll();
        if (throttleLimit is null or 1)
        {
            return [new CallerEvaluator(_block, _parameters)];
        }

        var plan =
            ScriptPlan.Of(Context, _parameters, cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath);
        Evaluator NewEvaluator(int worker) => new RunspaceEvaluator(plan, _parameters, cmdlet);
        return [.. Enumerable.Range(0, throttleLimit.Value).Select(NewEvaluator)];
    }

    public override Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet)
    {
        var plan = ScriptPlan.Of(Context, _parameters, localFolder: null);
        return
        [
            .. sessions
                .DistinctBy(session => session.InstanceId)
                .Select(session => new SessionEvaluator(session, plan, _parameters, _unset, cmdlet)),
        ];
    }
}
