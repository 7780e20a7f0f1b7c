using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Texts that change when a compiled function does. Checkpoints store their digests, so they must stay as they are.
/// </summary>
internal static class MethodFingerprint
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static Dictionary<string, string> Of(Delegate function)
    {
        Type? type = function.Method.DeclaringType;
        if (type is null || type.Assembly.IsDynamic)
        {
            throw new LatticeInputException(
                "CheckpointPath",
                $"the code of the method {function.Method.Name} cannot be read, so a change to it would go unnoticed.",
                $"Call it from a script block, or compile it with Add-Type.");
        }

        var parts = new Dictionary<string, string>
        {
            ["the method"] = $"{type.FullName}.{function.Method.Name}",
            ["its code"] = CodeOf(type.Assembly),
            ["its object"] = ValueText.Of(function.Target),
        };
        FieldInfo[] settings = type.GetFields(BindingFlags.Public | BindingFlags.Static);
        foreach (FieldInfo field in settings.Where(field => !field.Name.StartsWith('<')))
        {
            parts[$"{type.Name}.{field.Name}"] = ValueText.Of(field.GetValue(null));
        }

        return parts;
    }

    /// <summary>
    /// Add-Type gives the same source a new identity in every process, so there the instructions stand in for it.
    /// </summary>
    private static string CodeOf(Assembly assembly) => assembly.Location.Length > 0
        ? assembly.ManifestModule.ModuleVersionId.ToString()
        : string.Join(' ', assembly.GetTypes()
            .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            .OrderBy(method => method.MetadataToken)
            .Select(method => Convert.ToHexString(method.GetMethodBody()?.GetILAsByteArray() ?? []))
            .Concat(ReferencedMembers(assembly.ManifestModule)));

    /// <summary>Instructions name outside methods by number, so those of Math.Sin and Math.Cos look alike.</summary>
    private static IEnumerable<string> ReferencedMembers(Module module)
    {
        for (int token = 0x0A000001; ; token++)
        {
            string name;
            try
            {
                MemberInfo member = module.ResolveMember(token)!;
                name = $"{member.DeclaringType?.Name}.{member.Name}";
            }
            catch (ArgumentOutOfRangeException)
            {
                yield break;
            }
            catch (Exception fault) when (fault is ArgumentException or BadImageFormatException)
            {
                // A member of an open generic type cannot be resolved alone.
                continue;
            }

            yield return name;
        }
    }
}
