namespace LatticeQmc.Cmdlets;

/// <summary>Runs a script in the caller's own runspace, among the caller's own variables. Ctrl+C stops it as it stops any script.</summary>
internal sealed class CallerEvaluator(ScriptSource source, ScriptScope scope) : Evaluator
{
    private readonly ScriptRunner _runner = new(source, scope, source.Usings.Select(use => KeyValuePair.Create(use.Key, scope.UsingValue(use.Value))));

    public override bool NeedsCallingThread => true;

    public override void Evaluate(Assignment assignment) => _runner.Evaluate(assignment);
}
