using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The terms of a script block, each computed when first needed, so that a rule can be extended later.
/// </summary>
internal sealed class ScriptSequence
{
    private readonly string _parameter;
    private readonly ScriptBlock _script;
    private readonly Guid? _home = Runspace.DefaultRunspace?.InstanceId;
    private bool _isResumed;
    private Wide _first;
    private Wide _latest;

    private ScriptSequence(string parameter, ScriptBlock script) => (_parameter, _script) = (parameter, script);

    public static Sequence Create(string parameter, ScriptBlock script)
    {
        var terms = new ScriptSequence(parameter, script);
        terms.RefuseIndexOfFormula();
        return Sequence.FromFunction(parameter, terms.Term, onResume: terms.Resume);
    }

    /// <summary>
    /// When a later command takes the rule up, a variable in its script may have changed or gone out of scope,
    /// which would give wrong terms and a wrong guarantee. So each script must first give two of its old terms again.
    /// </summary>
    private void Resume() => _isResumed = true;

    /// <summary>
    /// In { 0.1 * $j }, $j is empty or left over from some loop, and would give a guarantee for the wrong bounds.
    /// </summary>
    private void RefuseIndexOfFormula()
    {
        string[] names = [.. _script.Ast.FindAll(node => node is VariableExpressionAst, searchNestedScriptBlocks: true)
            .Select(node => ((VariableExpressionAst)node).VariablePath.UserPath.ToLowerInvariant())];
        bool takesIndex = names.Any(name => name is "_" or "psitem" or "args")
            || _script.Ast.Find(node => node is ParameterAst, searchNestedScriptBlocks: true) is not null;
        if (!takesIndex && Array.Find(names, name => name is "j" or "i" or "l") is string stray)
        {
            throw Fault(
                $"uses ${stray}, which is not its index.",
                $"Write $_ for the index, or begin the block with param(${stray}).");
        }
    }

    private Wide Term(int index)
    {
        // Elsewhere the script would wait for its own runspace, which may well be waiting for this one.
        if (Runspace.DefaultRunspace?.InstanceId != _home)
        {
            throw Fault(
                $"belongs to another runspace, so it cannot give the value at index {index} here.",
                $"Give -{_parameter} again, or use a formula such as 'j^-2'.");
        }

        if (_isResumed && index > 1 && (Evaluate(1) != _first || Evaluate(index - 1) != _latest))
        {
            throw Fault(
                $"no longer gives the values that the rule was built with.",
                $"Give -{_parameter} again, or fix its variables with .GetNewClosure() when you build the rule.");
        }

        Wide term = Evaluate(index);
        _isResumed = false;
        _first = index == 1 ? term : _first;

        // A term that the sequence refuses is not kept, and will be asked for again.
        _latest = term.IsFinite && term >= Wide.Zero ? term : _latest;
        return term;
    }

    private Wide Evaluate(int index)
    {
        Collection<PSObject> output;
        try
        {
            output = _script.InvokeWithContext(null, [new PSVariable("_", index)], index);
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw Fault(
                $"failed at index {index}: {failure.Message}",
                $"It must give one number for each index from 1, which it gets in $_.",
                failure);
        }

        if (output.Count == 1 && NumberArgument.TryGetReal(output[0], out Wide term))
        {
            return term;
        }

        string given = output.Count == 0 ? "nothing" : Argument.Describe(output.Count == 1 ? output[0] : output);
        throw Fault(
            $"gave {given} at index {index}.",
            $"It must give one number for each index from 1, which it gets in $_.");
    }

    private LatticeInputException Fault(FormattableString problem, FormattableString remedy, Exception? cause = null) =>
        new(_parameter, $"the script block {NumberText.Quote(_script.ToString().Trim())} {problem}", remedy, cause);
}
