using System.Diagnostics;

namespace XriModule.Commands;

/// <summary>A progress bar that stays away from quick work, and redraws too rarely to slow long work down.</summary>
internal sealed class ThrottledProgress(Cmdlet cmdlet, string activity)
{
    private const int QuietMilliseconds = 500;
    private const int IntervalMilliseconds = 250;

    private static int s_lastId = 0x585249;

    private readonly int _id = Interlocked.Increment(ref s_lastId);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _due = QuietMilliseconds;

    public bool IsDue => _clock.ElapsedMilliseconds >= _due;

    public void Show(string status, double fraction)
    {
        _due = _clock.ElapsedMilliseconds + IntervalMilliseconds;
        cmdlet.WriteProgress(
            new ProgressRecord(_id, activity, status) { PercentComplete = (int)(100 * Math.Min(fraction, 1)) }
        );
    }

    public void Complete()
    {
        if (_due > QuietMilliseconds)
        {
            cmdlet.WriteProgress(
                new ProgressRecord(_id, activity, "Done") { RecordType = ProgressRecordType.Completed }
            );
        }
    }
}
