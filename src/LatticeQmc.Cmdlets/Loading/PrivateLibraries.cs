using System.Reflection;
using System.Runtime.Loader;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Loads the libraries in module/lib into a context of their own. A session holds one version of each library,
/// so there ours would shut the user's out, or be shut out by it.
/// </summary>
internal sealed class PrivateLibraries : AssemblyLoadContext
{
    private static readonly Assembly[] Ours = [typeof(LatticeRule).Assembly, typeof(PrivateLibraries).Assembly];
    private static readonly Lazy<PrivateLibraries> Context = new(() => new());

    private PrivateLibraries()
        : base("LatticeQmc libraries")
    {
    }

    /// <summary>Never undone, since rules outlive Remove-Module.</summary>
    public static void Register() => AppDomain.CurrentDomain.AssemblyResolve += Resolve;

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        if (Array.IndexOf(Ours, request.RequestingAssembly) < 0)
        {
            return null;
        }

        string folder = Path.GetDirectoryName(typeof(PrivateLibraries).Assembly.Location)!;
        string path = Path.Combine(folder, "lib", $"{new AssemblyName(request.Name).Name}.dll");
        return File.Exists(path) ? Context.Value.LoadFromAssemblyPath(path) : null;
    }
}
