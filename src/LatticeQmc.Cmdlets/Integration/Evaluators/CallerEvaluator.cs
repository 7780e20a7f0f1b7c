using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Runs a script in the caller's own runspace, among the caller's own variables. Ctrl+C stops it as it stops any
/// script.
/// </summary>
internal sealed class CallerEvaluator : Evaluator
{
    private readonly ScriptRunner _runner;

    public CallerEvaluator(ScriptBlock script, ScriptParameters parameters)
    {
        var source = new ScriptSource(script);
        var scope = ScriptScope.Of(script);
        _runner = new(
            source.Usings.Count == 0 ? script : scope.Bind(source.Compile(source.Text)),
            parameters,
            source.Usings.Select(use => KeyValuePair.Create(use.Key, scope.UsingValue(use.Value))));
    }

    public override bool NeedsCallingThread => true;

    public override void Evaluate(Assignment assignment) => _runner.Evaluate(assignment);
}
