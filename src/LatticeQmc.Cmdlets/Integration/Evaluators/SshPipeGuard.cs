using System.Management.Automation.Runspaces;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// When ssh ends while something is being sent, PowerShell (seen in 7.6) closes the pipe to it on a thread where nobody
/// catches the "broken pipe", and the whole process dies. No public member reaches that pipe, so the writer that it
/// will close is wrapped by reflection. Where PowerShell is built otherwise, nothing is changed.
/// </summary>
internal static class SshPipeGuard
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string[] WayToTransport =
        ["RunspacePool", "RemoteRunspacePoolInternal", "DataStructureHandler", "TransportManager"];

    public static void Protect(Runspace runspace)
    {
        object? transport = WayToTransport.Aggregate(
            (object?)runspace,
            (owner, name) => owner?.GetType().GetProperty(name, Hidden)?.GetValue(owner));
        FieldInfo? field = transport?.GetType().GetField("_stdInWriter", Hidden);
        if (field?.GetValue(transport) is StreamWriter { BaseStream.CanWrite: true } writer and not QuietlyClosing)
        {
            field.SetValue(transport, new QuietlyClosing(writer));
        }
    }

    private sealed class QuietlyClosing(StreamWriter writer) : StreamWriter(writer.BaseStream, writer.Encoding)
    {
        protected override void Dispose(bool disposing)
        {
            try
            {
                writer.Dispose();
                base.Dispose(disposing);
            }
            catch (Exception fault) when (fault is IOException or ObjectDisposedException)
            {
                // The session is reported as broken in the usual way.
            }
        }
    }
}
