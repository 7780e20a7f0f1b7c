using System.Diagnostics;
using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>One command's progress. Quick work shows none, and slow work is shown a few times a second.</summary>
internal sealed class ProgressBar(PSCmdlet cmdlet)
{
    private const int DelayMilliseconds = 500;
    private const int IntervalMilliseconds = 200;

    private readonly Stopwatch _clock = new();
    private long _next;
    private bool _isShown;

    private string Title => cmdlet.MyInvocation.MyCommand.Name;

    public void Begin()
    {
        _clock.Restart();
        _next = DelayMilliseconds;
    }

    public void Show(string activity, double fraction)
    {
        if (_clock.ElapsedMilliseconds < _next)
        {
            return;
        }

        _next = _clock.ElapsedMilliseconds + IntervalMilliseconds;
        _isShown = true;
        int percent = (int)Math.Clamp(100 * fraction, 0, 100);
        cmdlet.WriteProgress(new ProgressRecord(0, Title, activity) { PercentComplete = percent });
    }

    public void End()
    {
        if (_isShown)
        {
            cmdlet.WriteProgress(new ProgressRecord(0, Title, "Done") { RecordType = ProgressRecordType.Completed });
            _isShown = false;
        }
    }
}
