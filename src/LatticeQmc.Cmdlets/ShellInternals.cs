using System.Collections;
using System.Diagnostics;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// What PowerShell knows and has no public way to tell. Should a release rename these members, each answer is
/// null or empty, and its caller makes do.
/// </summary>
internal static class ShellInternals
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The piped object as it came, before any parameter converted it.</summary>
    public static PSObject? PipedObject(PSCmdlet cmdlet) =>
        cmdlet.MyInvocation.ExpectingInput ? Read(cmdlet, "CurrentPipelineObject") as PSObject : null;

    /// <summary>From a view's script block, this is the same object for all that is formatted together.</summary>
    public static object? RunningCommand(EngineIntrinsics engine) =>
        Read(Read(engine, "_context"), "CurrentCommandProcessor");

    /// <summary>The cmdlets of the pipelines that are running, the innermost pipeline first.</summary>
    public static IEnumerable<PSCmdlet> RunningCmdlets() =>
        RunningProcessors(Runspace.DefaultRunspace).Select(command => Read(command, "Command")).OfType<PSCmdlet>();

    /// <summary>The programs that a runspace is running as commands.</summary>
    public static IEnumerable<Process> RunningPrograms(Runspace runspace) =>
        RunningProcessors(runspace).Select(command => Read(command, "_nativeProcess")).OfType<Process>();

    private static IEnumerable<object> RunningProcessors(Runspace? runspace)
    {
        object? pipeline = Read(runspace, "GetCurrentlyRunningPipeline");
        return Items(Read(Read(pipeline, "Stopper"), "_stack")).SelectMany(stage => Items(Read(stage, "Commands")));
    }

    private static object[] Items(object? list) => [.. (list as IEnumerable)?.Cast<object>() ?? []];

    private static object? Read(object? owner, string name)
    {
        for (Type? type = owner?.GetType(); type is not null; type = type.BaseType)
        {
            switch (type.GetMember(name, Hidden))
            {
                case [FieldInfo field]:
                    return field.GetValue(owner);
                case [PropertyInfo property]:
                    return property.GetValue(owner);
                case [MethodInfo method] when method.GetParameters() is []:
                    return method.Invoke(owner, null);
            }
        }

        return null;
    }
}
