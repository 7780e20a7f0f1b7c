using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Runtime.ExceptionServices;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Makes one worker's calls on its own thread, and breaks off any that take too long. First the call's programs are
/// ended, then its script is stopped, and then any wait is interrupted. A compiled loop runs on: aborting its thread
/// can crash the process.
/// Remote sessions compile this file and <see cref="StartedPrograms"/>, so they may use nothing else of the module.
/// </summary>
/// <param name="limit">The time for one call.</param>
/// <param name="findPrograms">Gives any programs that are known to be those of the call under way.</param>
internal sealed class TimeLimit(TimeSpan limit, Func<IEnumerable<Process>>? findPrograms)
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    // The time for a call to end by itself. A stopped script has its finally blocks to run.
    private static readonly TimeSpan GraceOfScript = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan GraceOfCode = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    private static readonly PropertyInfo? Context = typeof(Runspace).GetProperty("ExecutionContext", Hidden);
    private static readonly PropertyInfo? Command =
        Context?.PropertyType.GetProperty("CurrentCommandProcessor", Hidden);

    /// <summary>True when the last call ran out of time. Whatever it returned or threw has been dropped.</summary>
    public bool HasExpired { get; private set; }

    /// <summary>Hears, on another thread, of a call that nothing could break off.</summary>
    public Action? OnStuck { get; init; }

    /// <summary>
    /// The command whose redirections, such as that of warnings, a script inherits. No public member reaches it.
    /// </summary>
    private static object? RunningCommand
    {
        get => Command?.GetValue(Context?.GetValue(Runspace.DefaultRunspace));
        set => Command?.SetValue(Context?.GetValue(Runspace.DefaultRunspace), value);
    }

    public T? Call<T>(Func<T> code) => Run(code, askToStop: null);

    /// <summary>Runs a script on a point in a nested pipeline, which can be stopped apart from the outer one.</summary>
    public Collection<PSObject>? CallScript(ScriptBlock script, object point)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        Collection<PSObject>? outputs = null;
        ExceptionDispatchInfo? failure = null;
        object? outerCommand = RunningCommand;
        void Work()
        {
            object? nestedCommand = RunningCommand;
            try
            {
                RunningCommand = outerCommand;
                outputs = Run(() => script.InvokeWithContext(null, [new("_", point)], [point]), Stop);
            }
            catch (Exception fault)
            {
                // Thrown here, it would reach the caller in PowerShell's wrapping.
                failure = ExceptionDispatchInfo.Capture(fault);
            }
            finally
            {
                RunningCommand = nestedCommand;
            }
        }

        void Stop() => shell.BeginStop(null, null);

        HasExpired = false;
        try
        {
            shell.AddScript("try { $args[0].Invoke() } catch { throw }", true).AddArgument((Action)Work).Invoke();
        }
        catch (PipelineStoppedException) when (HasExpired)
        {
            // That was the stop.
        }

        failure?.Throw();
        return outputs;
    }

    /// <summary>An interrupt that came too late for the call must not reach the next one.</summary>
    private static void WaitPastInterrupts(ManualResetEventSlim done)
    {
        try
        {
            done.Wait();
            Thread.Sleep(0);
        }
        catch (ThreadInterruptedException)
        {
            WaitPastInterrupts(done);
        }
    }

    private T? Run<T>(Func<T> call, Action? askToStop)
    {
        using var programs = new StartedPrograms(findPrograms);
        using var returned = new ManualResetEventSlim();
        using var brokenOff = new ManualResetEventSlim();
        Thread caller = Thread.CurrentThread;
        int isDecided = 0;
        void BreakOff()
        {
            programs.End();
            askToStop?.Invoke();
            TimeSpan grace = askToStop is null ? GraceOfCode : GraceOfScript;
            for (int round = 0; !returned.Wait(grace); round++, grace = GraceOfScript)
            {
                if (round == 0)
                {
                    programs.End();
                }
                else if (round == 1)
                {
                    programs.Dispose();
                    OnStuck?.Invoke();
                }

                caller.Interrupt();
            }

            brokenOff.Set();
        }

        void Expire(object? state)
        {
            if (Interlocked.Exchange(ref isDecided, 1) == 0)
            {
                new Thread(BreakOff) { IsBackground = true }.Start();
            }
        }

        T? result = default;
        TimeSpan due = limit < LongestTimer ? limit : LongestTimer;
        using var timer = new Timer(Expire, null, due, Timeout.InfiniteTimeSpan);
        try
        {
            result = call();
        }
        catch (Exception) when (Volatile.Read(ref isDecided) == 1)
        {
            // It failed because it was broken off.
        }
        finally
        {
            HasExpired = Interlocked.Exchange(ref isDecided, 1) == 1;
            if (HasExpired)
            {
                returned.Set();
                WaitPastInterrupts(brokenOff);

                // It may have started another program while it was being stopped.
                programs.End();
            }
        }

        return HasExpired ? default : result;
    }
}
