namespace LatticeQmc;

/// <summary>Element-wise work on runs of doubles of any length.</summary>
internal unsafe interface ISpanRoutines
{
    /// <summary>target += source.</summary>
    void Add(double* target, double* source, int count);

    /// <summary>target = max(floor, offset + slope · values).</summary>
    void MaxWithLine(double* target, double* floor, double* values, double offset, double slope, int count);

    double Minimum(double* values, int count);
}
