namespace LatticeQmc;

/// <summary>Refuses a run whose outputs would take more than half of the managed heap's limit.</summary>
internal static class HeapLimit
{
    // Asking the runtime costs more than a small job does.
    private const double AlwaysFits = 32 << 20;
    private const double Mebibyte = 1 << 20;

    public static void Check(int outputs, double bytesPerOutput)
    {
        double bytes = outputs * bytesPerOutput;
        double limit = bytes <= AlwaysFits ? AlwaysFits : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0;
        if (bytes > limit)
        {
            FormattableString need = $"{outputs} outputs would take {bytes / Mebibyte:0} MiB in this run";
            long most = (long)(limit / bytesPerOutput);
            throw Limits.PastLimit(
                "Output",
                $"{need}, and the limit is {limit / Mebibyte:0} MiB, half of what the process may use.",
                $"Keep at most {most} outputs, use fewer variables or shifts, or allow the process more memory.");
        }
    }
}
