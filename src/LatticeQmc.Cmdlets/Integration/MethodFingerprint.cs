using System.Reflection;
using System.Runtime.CompilerServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Texts that change when a compiled function does. Checkpoints store their digests, so they must stay as they are.
/// </summary>
internal static class MethodFingerprint
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Assembly, string> CodeDigests = [];

    public static Fingerprint Of(Delegate function)
    {
        Type? type = function.Method.DeclaringType;
        if (type is null || type.Assembly.IsDynamic)
        {
            throw new LatticeInputException(
                "CheckpointPath",
                $"the code of the method {function.Method.Name} cannot be read, so a change to it would go unnoticed.",
                $"Call it from a script block, or compile it with Add-Type.");
        }

        (string Name, object? Value)[] values =
        [
            ("its object", function.Target),
            .. type.GetFields(BindingFlags.Public | BindingFlags.Static)
                .Where(field => !field.Name.StartsWith('<'))
                .Select(field => ($"{type.Name}.{field.Name}", field.GetValue(null))),
        ];
        var parts = values.ToDictionary(value => value.Name, value => ValueText.Of(value.Value));
        parts["the method"] = $"{type.FullName}.{function.Method.Name}";
        parts["its code"] = CodeOf(type.Assembly);
        return FingerprintBuilder.Of(parts, values, countsLayout: true);
    }

    /// <summary>The code of a PowerShell class or of a type from Add-Type. A type from a file gives none.</summary>
    public static IEnumerable<string> CodeInMemory(Type type)
    {
        if (type.Assembly.IsDynamic)
        {
            return ScriptClass.CodeOf(type);
        }

        bool isInMemory = !type.IsOfThePlatform() && type.Assembly.Location.Length == 0;
        return isInMemory ? [CodeDigests.GetValue(type.Assembly, assembly => Digest.Of(CodeOf(assembly)))] : [];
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
