using System.Collections.ObjectModel;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>A writer's -Path as text: one path, or what a script block gives for an item.</summary>
internal static class PathArgument
{
    private const string Parameter = "Path";

    public static string ToText(object? path, object? item)
    {
        object? given = Argument.Unwrap(path) is ScriptBlock script ? Run(script, item) : path;
        object?[] values = [.. (Argument.AsList(given) ?? new[] { given }).Cast<object?>()];
        return values is [var only] && !Argument.IsEmpty(only)
            ? LanguagePrimitives.ConvertTo<string>(only)
            : throw new LatticeInputException(
                Parameter,
                $"{Argument.Describe(values is [var empty] ? empty : given)} is not one path.",
                $"Give one, or a script block that gives one, such as {{ \"rule-$($_.PointCount).json\" }}.");
    }

    private static Collection<PSObject> Run(ScriptBlock script, object? item)
    {
        try
        {
            return script.InvokeWithContext(null, [new PSVariable("_", item)], item);
        }
        catch (RuntimeException fault) when (fault is not PipelineStoppedException)
        {
            throw new LatticeInputException(
                Parameter,
                $"its script block failed: {fault.Message}",
                $"Correct it.",
                fault);
        }
    }
}
