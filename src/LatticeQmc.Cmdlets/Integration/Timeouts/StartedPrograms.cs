using System.Diagnostics;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The programs that one call starts, told from those of the other calls in this process. Linux lists the children of
/// each thread. A program that may be another call's is ended only once all those calls are over.
/// </summary>
internal sealed class StartedPrograms : IDisposable
{
    // Every program inherits this variable, by which Linux still shows its origin after its parent has gone.
    private const string Mark = "LATTICEQMC_CALLER";

    // The clocks tick every 10 to 16 ms.
    private const long SlackMilliseconds = 40;

    private static readonly string OwnMark = Guid.NewGuid().ToString("N");
    private static readonly HashSet<StartedPrograms> UnderWay = [];
    private static readonly List<(Process Program, HashSet<StartedPrograms> Rivals)> InDoubt = [];
    private static readonly ThreadLocal<string?> ChildrenFile = new(FindChildrenFile);
    private static readonly MethodInfo? GetParent =
        typeof(PSObject).Assembly.GetType("Microsoft.PowerShell.ProcessCodeMethods")?.GetMethod("GetParentProcess");

    private readonly long _start = Environment.TickCount64 - SlackMilliseconds;
    private readonly string? _childrenFile = ChildrenFile.Value;
    private readonly Func<IEnumerable<Process>>? _findKnown;

    /// <summary>Made on the thread of the call, just before it.</summary>
    public StartedPrograms(Func<IEnumerable<Process>>? findKnown)
    {
        _findKnown = findKnown;
        if (OperatingSystem.IsLinux())
        {
            Environment.SetEnvironmentVariable(Mark, OwnMark);
        }

        lock (UnderWay)
        {
            UnderWay.Add(this);
        }
    }

    /// <summary>Ends the programs that the call has started, with their descendants. Any thread may call it.</summary>
    public void End()
    {
        Process[] recent = [.. (Ask(Process.GetProcesses) ?? []).Where(program => StartOf(program) >= _start)];
        HashSet<int>? children = Ask(() => ReadIds(_childrenFile));
        HashSet<int> known = Ask(() => _findKnown?.Invoke().Select(program => program.Id).ToHashSet()) ?? [];
        foreach (Process program in recent)
        {
            int? parent = Ask(() => (GetParent?.Invoke(null, [PSObject.AsPSObject(program)]) as Process)?.Id);
            bool isChild = parent == Environment.ProcessId;

            // The first process of a container adopts orphans, so its children need not be any thread's.
            bool isAnothers = isChild && children is not null && parent != 1;
            if (known.Contains(program.Id) || children?.Contains(program.Id) == true)
            {
                Kill(program);
            }
            else if (!isAnothers && (isChild || (IsMarked(program.Id) && !IsMarked(parent))))
            {
                KillAfterRivals(program);
            }
        }
    }

    public void Dispose()
    {
        lock (UnderWay)
        {
            UnderWay.Remove(this);
            InDoubt.ForEach(doubt => doubt.Rivals.Remove(this));
            KillWhatIsCertain();
        }
    }

    private static void KillWhatIsCertain()
    {
        InDoubt.FindAll(doubt => doubt.Rivals.Count == 0).ForEach(doubt => Kill(doubt.Program));
        InDoubt.RemoveAll(doubt => doubt.Rivals.Count == 0);
    }

    private static void Kill(Process program) => Ask(() =>
    {
        program.Kill(entireProcessTree: true);
        return true;
    });

    private static string? FindChildrenFile() => OperatingSystem.IsLinux()
        ? Ask(() => $"/proc/{new DirectoryInfo("/proc/thread-self").LinkTarget}/children")
        : null;

    private static HashSet<int>? ReadIds(string? path) =>
        path is null ? null : [.. Words(File.ReadAllText(path)).Select(id => (int)Number(id))];

    private static bool IsMarked(int? id) =>
        OperatingSystem.IsLinux()
        && Ask(() => File.ReadAllText($"/proc/{id}/environ").Contains($"{Mark}={OwnMark}", StringComparison.Ordinal));

    /// <summary>On the scale of TickCount64. On Linux, Process.StartTime is off once the clock has been set.</summary>
    private static long? StartOf(Process program) => Ask<long?>(() =>
    {
        if (!OperatingSystem.IsLinux())
        {
            DateTime start = program.StartTime.ToUniversalTime();
            return Environment.TickCount64 - (long)(DateTime.UtcNow - start).TotalMilliseconds;
        }

        // The 20th field after the name counts hundredths of a second since the boot.
        string status = File.ReadAllText($"/proc/{program.Id}/stat");
        double started = Number(Words(status[(status.LastIndexOf(')') + 1)..])[19]) / 100;
        return Environment.TickCount64 - (long)(1000 * (Number(Words(File.ReadAllText("/proc/uptime"))[0]) - started));
    });

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>
    /// A process may end at any moment, or be another user's, and then its answer is missing or garbled. A fault that
    /// escaped here, on the thread that breaks a call off, would end the whole session.
    /// </summary>
    private static T? Ask<T>(Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception fault) when (fault is SystemException or AggregateException or TargetInvocationException)
        {
            return default;
        }
    }

    private void KillAfterRivals(Process program)
    {
        // On Windows, an open handle keeps its number from going to another process meanwhile.
        if (StartOf(program) is not long start || Ask(() => program.SafeHandle) is null)
        {
            return;
        }

        lock (UnderWay)
        {
            InDoubt.Add((program, [.. UnderWay.Where(call => call != this && call._start <= start)]));
            KillWhatIsCertain();
        }
    }
}
