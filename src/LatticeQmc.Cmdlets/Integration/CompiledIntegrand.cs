using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>A .NET method, which runs on every core unless told otherwise.</summary>
/// <param name="function">What is called.</param>
/// <param name="original">The user's delegate, when it had to be wrapped.</param>
internal sealed class CompiledIntegrand(Func<double[], double> function, Delegate? original = null) : Integrand
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private readonly Delegate _given = original ?? function;

    // The methods of a PowerShell class look compiled, but are script that belongs to the caller's runspace.
    private bool IsScript => _given.Method.DeclaringType?.Assembly.IsDefined(typeof(DynamicClassImplementationAssemblyAttribute)) == true;

    public override IReadOnlyDictionary<string, string> Describe()
    {
        Type? type = _given.Method.DeclaringType;
        if (type is null || type.Assembly.IsDynamic)
        {
            throw new LatticeInputException("CheckpointPath", $"the code of the method {_given.Method.Name} cannot be read, so a change to it would go unnoticed.", $"Call it from a script block, or compile it with Add-Type.");
        }

        var parts = new Dictionary<string, string>
        {
            ["the method"] = $"{type.FullName}.{_given.Method.Name}",
            ["its code"] = CodeOf(type.Assembly),
            ["its object"] = ValueText.Of(_given.Target),
        };
        foreach (FieldInfo field in type.GetFields(BindingFlags.Public | BindingFlags.Static).Where(field => !field.Name.StartsWith('<')))
        {
            parts[$"{type.Name}.{field.Name}"] = ValueText.Of(field.GetValue(null));
        }

        return parts;
    }

    public override Evaluator[] OnThisMachine(int? throttleLimit, PSCmdlet cmdlet) => IsScript
        ? [new DelegateEvaluator(function, needsCallingThread: true)]
        : [.. Enumerable.Range(0, throttleLimit ?? Environment.ProcessorCount).Select(_ => new DelegateEvaluator(function))];

    public override Evaluator[] InSessions(IEnumerable<PSSession> sessions, PSCmdlet cmdlet) =>
        throw new LatticeInputException("Session", $"a delegate cannot be sent to another machine.", $"Load its type in each session (Invoke-Command with Add-Type), and give a script block that calls it.");

    /// <summary>Add-Type gives the same source a new identity in every process, so there the instructions stand in for it.</summary>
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
