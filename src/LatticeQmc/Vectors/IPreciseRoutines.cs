namespace LatticeQmc;

/// <summary>
/// Double-double arithmetic on a block of points. A row is <c>count</c> high parts followed by <c>count</c> low parts,
/// and <c>count</c> is a whole number of cells.
/// </summary>
internal unsafe interface IPreciseRoutines
{
    /// <summary>Writes 12 n² B2(r / n) exactly, for the residues r = first + i·component modulo n.</summary>
    void Kernel(double* kernel, long first, long component, long pointCount, int count);

    /// <summary>target = keep · target + coefficient · kernel · source.</summary>
    void Update(double* target, double* source, double* kernel, double keep, double coefficient, int count);

    DoubleDouble Sum(double* row, int count);
}
