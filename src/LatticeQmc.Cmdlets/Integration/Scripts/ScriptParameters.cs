using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>How a script gets a point: as one array, or with each variable in the parameter of its name.</summary>
internal sealed record ScriptParameters
{
    private const string AddFields = """
        foreach ($__point in $__isList ? $_ : (, $_)) {
            foreach ($__field in $__fields.GetEnumerator()) {
                $__point.psobject.Properties.Add([psnoteproperty]::new($__field.Key, $__point[$__field.Value]))
            }
        }
        """;

    private const string CallWithPoint = "& $__integrand $_";
    private const string CallByName = """
        $__named = @{}
        foreach ($__place in $__places.GetEnumerator()) { $__named[$__place.Key] = $_[$__place.Value] }
        & $__integrand @__named
        """;

    private const string Example = "{ param($x) $x[0] * $x[1] }";
    private const int ShownNames = 12;

    private readonly bool _isBatched;

    private ScriptParameters(Dictionary<string, int> places, bool isBatched) =>
        (Places, _isBatched) = (places, isBatched);

    /// <summary>The place in the point of each parameter that is named after a variable.</summary>
    public IReadOnlyDictionary<string, int> Places { get; }

    /// <summary>The place of each variable that the point also has as a field.</summary>
    public IReadOnlyDictionary<string, int> Fields { get; init; } = new Dictionary<string, int>();

    public bool AreByName => Places.Count > 0;

    public CallForm Form => AreByName ? CallForm.ScriptByName : CallForm.Script;

    /// <summary>
    /// Stands in for a script that takes variables by name, or null for one that does not. The names are data, and
    /// never part of this text.
    /// </summary>
    public string? Caller => (Fields.Count > 0, AreByName) switch
    {
        (true, _) => $"{AddFields}\n{(AreByName ? CallByName : CallWithPoint)}",
        (false, true) => CallByName,
        _ => null,
    };

    public static ScriptParameters Of(ScriptBlockAst script, ModelShape shape)
    {
        IReadOnlyList<string>? variables = shape.Inputs.Names;
        IReadOnlyList<ParameterAst> parameters = script.ParamBlock?.Parameters ?? (IReadOnlyList<ParameterAst>)[];
        HashSet<string> declared = new(parameters.Select(NameOf), StringComparer.OrdinalIgnoreCase);
        var places = (variables ?? [])
            .Select((name, place) => (name, place))
            .Where(variable => declared.Contains(variable.name))
            .ToDictionary(variable => variable.name, variable => variable.place, StringComparer.OrdinalIgnoreCase);
        IEnumerable<ParameterAst> unbound = places.Count > 0
            ? parameters.Where(parameter => !places.ContainsKey(NameOf(parameter)))
            : parameters.Skip(1);
        if (unbound.FirstOrDefault(NeedsValue) is { } extra)
        {
            throw variables is null ? NeverBound(extra) : NamesNoVariable(extra, variables);
        }

        return new(places, shape.BatchSize is not null);
    }

    public static string NameOf(ParameterAst parameter) => parameter.Name.VariablePath.UserPath;

    /// <summary>What <see cref="Caller"/> reads.</summary>
    public Dictionary<string, object?> CallerVariables(ScriptBlock integrand) => new()
    {
        ["__integrand"] = integrand,
        ["__places"] = new Hashtable(Places.ToDictionary()),
        ["__fields"] = new Hashtable(Fields.ToDictionary()),
        ["__isList"] = _isBatched && !AreByName,
    };

    private static bool NeedsValue(ParameterAst parameter) =>
        parameter.DefaultValue is null && parameter.StaticType != typeof(SwitchParameter);

    private static LatticeInputException NeverBound(ParameterAst extra) => new(
        Integrand.Parameter,
        $"its parameter {extra.Name} would never get a value: the whole point arrives as one array.",
        $"Declare one parameter, and index it, as in {Example}, or name the variables with -Variable.");

    private static LatticeInputException NamesNoVariable(ParameterAst extra, IReadOnlyList<string> variables)
    {
        string names = string.Join(", ", variables.Take(ShownNames).Select(name => NumberText.Quote(name)));
        string more = variables.Count > ShownNames ? ", ..." : "";
        return new(
            Integrand.Parameter,
            $"its parameter {extra.Name} names none of the variables {names}{more}.",
            $"Correct its name, add it to -Variable (a number fixes it), or give it a default value.");
    }
}
