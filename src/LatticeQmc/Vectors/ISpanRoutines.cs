namespace LatticeQmc;

/// <summary>Element-wise work on runs of doubles of any length.</summary>
internal unsafe interface ISpanRoutines
{
    /// <summary>target += source.</summary>
    void Add(double* target, double* source, int count);

    /// <summary>target = max(floor, offset + slope · values).</summary>
    void MaxWithLine(double* target, double* floor, double* values, double offset, double slope, int count);

    /// <summary>target = addend + offset + slope · values.</summary>
    void AddLine(double* target, double* addend, double* values, double offset, double slope, int count);

    /// <summary>
    /// target = addend + (values + offset), the bracket rounded to a multiple of the quantum unless that is 0.
    /// </summary>
    void AddRounded(double* target, double* addend, double* values, double offset, double quantum, int count);

    double Minimum(double* values, int count);
}
