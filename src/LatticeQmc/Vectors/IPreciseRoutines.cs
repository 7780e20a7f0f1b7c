namespace LatticeQmc;

/// <summary>
/// Double-double arithmetic on a block of points. A row is <c>count</c> high parts followed by <c>count</c> low parts,
/// and <c>count</c> is a whole number of cells. To normalise is to bring each low part back to half an ulp of its
/// high part, which the bounds on rounding assume.
/// </summary>
internal unsafe interface IPreciseRoutines
{
    /// <summary>Writes 12 n² B2(r / n) exactly, for the residues r = first + i·component modulo n.</summary>
    void Bernoulli(double* kernel, long first, long component, long pointCount, int count);

    /// <summary>Writes the distance from first + i·component to the nearest multiple of n, as plain doubles.</summary>
    void Distances(double* distances, long first, long component, long pointCount, int count);

    /// <summary>row = (second · x + first) · x + constant, where the caller knows that no step rounds.</summary>
    void HornerStart(double* row, double* x, double second, double first, DoubleDouble constant, int count);

    /// <summary>row = row · x + coefficient, for plain doubles x.</summary>
    void HornerStep(double* row, double* x, DoubleDouble coefficient, int count, bool normalise);

    /// <summary>row *= factor, or 0 where the residue is 0.</summary>
    void ScaleOutsidePadding(double* row, double* residues, double factor, int count);

    /// <summary>target += coefficient · source. For the first, only the low parts of the target are read.</summary>
    void AddMultiple(
        double* target,
        double* source,
        double coefficient,
        int count,
        bool isFirst,
        bool normalise,
        nint ahead);

    /// <summary>
    /// Writes one part of each number as a plain double. Limb i is a multiple of unit · ratio^(i+1). It fetches the row
    /// after this one.
    /// </summary>
    void Split(double* target, double* row, Limb part, double unit, double ratio, int count);

    /// <summary>target = keep · target + coefficient · kernel · source.</summary>
    void Update(
        double* target,
        double* source,
        double* kernel,
        double keep,
        double coefficient,
        int count,
        bool normalise,
        nint ahead = 0);

    DoubleDouble Sum(double* row, int count);

    /// <summary>The sum of row · other. The row is overwritten.</summary>
    DoubleDouble Dot(double* row, double* other, int count);

    /// <summary>
    /// The sum of a normalised input, at most 1 in size, times a kernel at the points' whole distances. The kernel may
    /// nowhere be larger than its constant.
    /// </summary>
    DoubleDouble FactoredDot(double* input, in UnitPoints points, in FactoredPolynomial kernel, int count);
}
