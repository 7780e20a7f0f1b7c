using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The values of a command's parameters for one piece of work, by name. A missing one was not given.</summary>
internal sealed class Arguments
{
    private readonly LatticeCmdlet _command;
    private readonly Dictionary<string, object?> _overrides;

    /// <summary>As PowerShell has bound them.</summary>
    public Arguments(LatticeCmdlet command)
        : this(command, [])
    {
    }

    private Arguments(LatticeCmdlet command, Dictionary<string, object?> overrides) =>
        (_command, _overrides) = (command, overrides);

    public object? this[string parameter] => _overrides.TryGetValue(parameter, out object? value)
        ? value
        : _command.GetType().GetProperty(parameter)?.GetValue(_command);

    public T? Get<T>(string parameter) => this[parameter] is T value ? value : default;

    public bool IsOn(string parameter) => Get<SwitchParameter>(parameter).IsPresent;

    public Sequence? Sequence(string parameter) => SequenceArgument.ToSequence(_command, parameter, this[parameter]);

    /// <summary>These arguments with one replaced, or for null taken away.</summary>
    public Arguments With(string parameter, object? value) => new(_command, new(_overrides) { [parameter] = value });

    /// <summary>What they promise. Each sequence is the parameter of its own name.</summary>
    public Promise Promise() => PromiseSequence.Fill(
        new()
        {
            Kind = Get<FunctionSpace?>(nameof(LatticeRule.Space)),
            Smoothness = Get<int?>(nameof(LatticeRule.Smoothness)),
        },
        part => Sequence(part.Name),
        ProjectionArgument.ToWeights(this[nameof(LatticeRule.ProjectionWeight)]));
}
