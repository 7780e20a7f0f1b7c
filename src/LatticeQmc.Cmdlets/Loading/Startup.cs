using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LatticeQmc.Cmdlets;

/// <summary>What happens once in a process, before any other code of this assembly.</summary>
internal static class Startup
{
    [ModuleInitializer]
    [SuppressMessage(
        "Usage",
        "CA2255",
        Justification = "An import inspects this assembly's types before it calls OnImport.")]
    internal static void Run()
    {
        PrivateLibraries.Register();
        WarmUp.Start();
    }
}
