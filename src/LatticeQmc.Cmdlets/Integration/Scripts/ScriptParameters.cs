using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>How a script gets a point: as one array, or with each variable in the parameter of its name.</summary>
internal sealed class ScriptParameters
{
    /// <summary>
    /// Stands in for a script that takes variables by name. The names are data, and never part of its text.
    /// </summary>
    public const string Caller = """
        $__named = @{}
        foreach ($__place in $__places.GetEnumerator()) { $__named[$__place.Key] = $_[$__place.Value] }
        & $__integrand @__named
        """;

    private const int ShownNames = 12;

    private ScriptParameters(Dictionary<string, int> places) => Places = places;

    /// <summary>The place in the point of each parameter that is named after a variable.</summary>
    public IReadOnlyDictionary<string, int> Places { get; }

    public bool AreByName => Places.Count > 0;

    public static ScriptParameters Of(ScriptBlockAst script, IReadOnlyList<string>? variables)
    {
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

        return new(places);
    }

    public static string NameOf(ParameterAst parameter) => parameter.Name.VariablePath.UserPath;

    /// <summary>The places as <see cref="Caller"/> reads them, in a form that remoting keeps.</summary>
    public Hashtable ToTable() => new(Places.ToDictionary(), StringComparer.OrdinalIgnoreCase);

    private static bool NeedsValue(ParameterAst parameter) =>
        parameter.DefaultValue is null && parameter.StaticType != typeof(SwitchParameter);

    private static LatticeInputException NeverBound(ParameterAst extra) => new(
        Integrand.Parameter,
        $"its parameter {extra.Name} would never get a value: the whole point arrives as one array.",
        $"Declare one parameter, and index it, as in {{ param($x) $x[0] * $x[1] }}, or name the variables with -Variable.");

    private static LatticeInputException NamesNoVariable(ParameterAst extra, IReadOnlyList<string> variables)
    {
        string names = string.Join(", ", variables.Take(ShownNames).Select(name => NumberText.Quote(name)));
        return new(
            Integrand.Parameter,
            $"its parameter {extra.Name} names none of the variables {names}{(variables.Count > ShownNames ? ", ..." : "")}.",
            $"Correct its name, add it to -Variable (a number fixes it), or give it a default value.");
    }
}
