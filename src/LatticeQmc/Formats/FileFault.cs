using System.Runtime.InteropServices;

namespace LatticeQmc;

/// <summary>Why the system would not read or write a file, and what the user can do about it.</summary>
internal static class FileFault
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int DiskFull = unchecked((int)0x80070070);
    private const int InvalidName = unchecked((int)0x8007007B);

    // On Unix the HResult is errno.
    private const int NoSpace = 28;
    private const int QuotaExceeded = 122;
    private const PosixSignal FileSizeSignal = (PosixSignal)25;

    // Never undone: the signal arrives on another thread, perhaps after the write has failed.
    private static readonly Lazy<PosixSignalRegistration?> SizeLimitHandler = new(() => OperatingSystem.IsWindows()
        ? null
        : PosixSignalRegistration.Create(FileSizeSignal, signal => signal.Cancel = true));

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Makes a write past ulimit -f throw, where it would otherwise end the process.</summary>
    public static void SurviveSizeLimit() => _ = SizeLimitHandler.Value;

    public static bool Is(Exception fault) => fault is IOException or UnauthorizedAccessException || IsTooLarge(fault);

    public static bool IsInUse(Exception fault) =>
        fault is IOException && (fault.HResult is SharingViolation or LockViolation || fault.HResult == WouldBlock);

    /// <summary>Two sentences, of which the first follows a colon.</summary>
    public static (string Problem, string Remedy) Explain(Exception fault) => fault switch
    {
        _ when IsInUse(fault) => ("it is open in another program.", "Close it there, or name another file."),
        _ when IsTooLarge(fault) => (
            "it would pass the limit on the size of a file.",
            "Raise the limit (ulimit -f), use a disk that takes larger files, or write less."),
        IOException { HResult: DiskFull or NoSpace or QuotaExceeded } =>
            ("the disk is full.", "Free some space, or name a file on another disk."),
        PathTooLongException or IOException { HResult: InvalidName } =>
            ("its name is too long, or is not one that this disk allows.", "Choose a shorter, plainer name."),
        DirectoryNotFoundException => ("its folder does not exist.", "Create the folder, or check the path."),
        UnauthorizedAccessException => (fault.Message, "Check the permissions of the file and its folder."),
        _ => (fault.Message, "Check the path and the disk."),
    };

    // .NET reports EFBIG as a bad argument, and only its text tells it from a bug of ours.
    private static bool IsTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException
        && fault.Message.Contains("too large for the file system", StringComparison.Ordinal);
}
