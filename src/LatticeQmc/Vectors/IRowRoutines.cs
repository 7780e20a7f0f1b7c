namespace LatticeQmc;

/// <summary>
/// Arithmetic in plain doubles on runs that are a whole number of cells. <c>ahead</c> says how far on the caller's
/// next run lies, so that it can be fetched into the cache meanwhile.
/// </summary>
internal unsafe interface IRowRoutines
{
    const int MostMixed = 3;

    /// <summary>
    /// kernel = B2({residue · component / modulus}), or 0 where the residue is 0. The modulus is at most 2^28.
    /// </summary>
    void Bernoulli(double* kernel, double* residues, double component, double modulus, int count, nint ahead = 0);

    /// <summary>
    /// The sum of input times those values, with half the work. A product of two residues must fit 52 bits.
    /// </summary>
    double BernoulliDot(double* input, double* residues, double component, double modulus, int count);

    /// <summary>
    /// distances = stride · the distance from residue · component to the nearest multiple of the modulus.
    /// </summary>
    void Distances(
        double* distances,
        double* residues,
        double component,
        double modulus,
        double stride,
        int count,
        nint ahead = 0);

    /// <summary>target = keep · target + coefficient · kernel · source.</summary>
    void Update(
        double* target,
        double* source,
        double* kernel,
        double keep,
        double coefficient,
        int count,
        nint ahead = 0);

    /// <summary>
    /// target = addend + Σ factors[−r] · sources[r · spacing], added in the order r = 0, 1, …, for up to
    /// <see cref="MostMixed"/> rows.
    /// </summary>
    void AddMultiples(
        double* target,
        double* addend,
        double* sources,
        nint spacing,
        double* factors,
        int rows,
        int count);

    /// <summary>
    /// values = the polynomial at values, or 0 where the residue is 0. Coefficients start with the constant.
    /// </summary>
    void Polynomial(double* values, double* residues, double[] coefficients, int count);

    /// <summary>
    /// <see cref="Distances"/>, <see cref="Polynomial"/> and <see cref="Dot"/> in one pass and with the same bits, for
    /// a degree of 3 or 4 and a modulus of at most 2^24.
    /// </summary>
    double PolynomialDot(double* input, in UnitPoints points, double[] coefficients, int count);

    double SumOfSquares(double* values, int count);

    double Dot(double* x, double* y, int count);
}
