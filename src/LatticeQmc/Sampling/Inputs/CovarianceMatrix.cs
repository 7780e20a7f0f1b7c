namespace LatticeQmc;

/// <summary>
/// Checks and factors a covariance matrix. Tolerances apply to correlations, so that units do not matter.
/// </summary>
internal static class CovarianceMatrix
{
    /// <summary>The principal components take time in proportion to the cube of this.</summary>
    public const int LargestSize = 2048;

    private const string Parameter = "Covariance";

    // What rounding may do to a matrix that is symmetric and semi-definite in truth.
    private const double Slack = 1e-9;

    // A variable with more of its variance left than this is surely no combination of the others.
    private const double SurePivot = 1e-12;

    private const double NoiseOfOneStep = 1.0 / (1L << 50);

    // The matrix, its factor, and the four squares that the eigenvectors take.
    private const int CopiesHeld = 7;

    private const double SmallMatrixBytes = 16 << 20;

    private const string Indefinite = "the matrix is not positive semi-definite";

    /// <summary>Checks all but definiteness, which <see cref="Factor"/> finds out.</summary>
    public static void Check(double[][] matrix)
    {
        CheckShape(matrix);
        for (int row = 0; row < matrix.Length; row++)
        {
            if (matrix[row][row] < 0)
            {
                throw new LatticeInputException(
                    Parameter,
                    $"the variance in row {row + 1} is {matrix[row][row]}.",
                    $"The diagonal holds the squares of the standard deviations, which are not negative.");
            }

            for (int column = 0; column < row; column++)
            {
                CheckPair(matrix, row, column);
            }
        }

        if (matrix.Select((values, row) => values[row]).All(variance => variance == 0))
        {
            throw new LatticeInputException(
                Parameter,
                $"every variance is 0, which leaves nothing to integrate.",
                $"Give a positive one.");
        }
    }

    /// <summary>
    /// Vectors v_k with Σ v_k v_kᵀ = matrix, as many as its rank: Cholesky's method on the correlations, with the
    /// largest pivot first. That is stable for a semi-definite matrix (Higham 1990), and leaves a remainder for any
    /// other.
    /// </summary>
    public static double[][] Factor(double[][] matrix) => TryFactor(matrix, out int unexplained)
        ?? throw new LatticeInputException(
            Parameter,
            $"{Indefinite}: no variable can have the covariances in row {unexplained + 1} with the others.",
            $"Check the correlations against one another. If they were rounded, give more digits.");

    /// <summary>As <see cref="Factor"/>, but null for a matrix that is not semi-definite.</summary>
    /// <param name="unexplained">The first row that has a remainder.</param>
    public static double[][]? TryFactor(double[][] matrix, out int unexplained)
    {
        double[] sd = [.. matrix.Select((values, row) => Math.Sqrt(values[row]))];
        double[][] rest = [.. matrix.Select((values, row) => Correlations(values, sd[row], sd))];
        var roundings = new int[sd.Length];
        List<double[]> factor = [];
        while (NextPivot(rest, roundings) is int pivot)
        {
            double root = Math.Sqrt(rest[pivot][pivot]);
            double[] vector = Array.ConvertAll(rest[pivot], value => value / root);
            for (int row = 0; row < sd.Length; row++)
            {
                Rows.AddMultiple(rest[row], -vector[row], vector);
                roundings[row] += vector[row] == 0 ? 0 : 1;
            }

            factor.Add([.. vector.Select((value, column) => value * sd[column])]);
        }

        unexplained = Array.FindIndex(rest, values => !Array.TrueForAll(values, value => Math.Abs(value) <= Slack));
        return unexplained < 0 ? [.. factor] : null;
    }

    /// <summary>Refuses a matrix by its number of rows, before any copy of it is made.</summary>
    public static void CheckSize(long rows, string parameter = Parameter)
    {
        if (rows > LargestSize)
        {
            throw Limits.PastLimit(
                parameter,
                $"it has {rows} rows, and the limit is {LargestSize}.",
                $"Give the model independent normal variables, and correlate them there.");
        }

        double needed = (double)CopiesHeld * sizeof(double) * rows * rows;
        if (needed > SmallMatrixBytes && needed > FreeHeap(collect: false) && needed > FreeHeap(collect: true))
        {
            throw Limits.PastLimit(
                parameter,
                $"its {rows} rows need {needed / (1 << 20):0} MiB of memory, and {FreeHeap(false) >> 20} MiB is free.",
                $"Give fewer variables, or allow the process more memory.");
        }

        static long FreeHeap(bool collect) =>
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(collect);
    }

    /// <summary>
    /// The variable with the most variance left. A tiny share counts only if it stands clear of the roundings that its
    /// row has had, and its covariances are possible ones: the remainder of a singular matrix is noise, and fails this.
    /// </summary>
    private static int? NextPivot(double[][] rest, int[] roundings)
    {
        IEnumerable<int> rows = Enumerable.Range(0, rest.Length);
        int pivot = rows.MaxBy(row => rest[row][row]);
        double left = rest[pivot][pivot];
        bool IsPossible(int row) => rest[pivot][row] * rest[pivot][row] <= left * (rest[row][row] + Noise(row));
        double Noise(int row) => NoiseOfOneStep * (1 + Math.Sqrt(roundings[row]));
        return left > SurePivot || (left > Noise(pivot) && rows.All(IsPossible)) ? pivot : null;
    }

    private static double[] Correlations(double[] covariances, double own, double[] sd) =>
        [.. covariances.Select((covariance, column) => covariance == 0 ? 0 : covariance / own / sd[column])];

    private static void CheckShape(double[][] matrix)
    {
        CheckSize(matrix.Length);
        for (int row = 0; row < matrix.Length; row++)
        {
            if (matrix[row].Length != matrix.Length)
            {
                throw new LatticeInputException(
                    Parameter,
                    $"it has {matrix.Length} rows, and the length of row {row + 1} is {matrix[row].Length}.",
                    $"Give a square matrix as an array of rows, such as (1, 0.5), (0.5, 2).");
            }

            int column = Array.FindIndex(matrix[row], value => !double.IsFinite(value));
            if (column >= 0)
            {
                throw new LatticeInputException(
                    Parameter,
                    $"row {row + 1}, column {column + 1} is {matrix[row][column]}.",
                    $"Give finite numbers.");
            }
        }
    }

    private static void CheckPair(double[][] matrix, int row, int column)
    {
        (double below, double above) = (matrix[row][column], matrix[column][row]);
        double largest = Math.Sqrt(matrix[row][row]) * Math.Sqrt(matrix[column][column]);
        if (Math.Abs(below - above) > Slack * largest)
        {
            throw new LatticeInputException(
                Parameter,
                $"the matrix is not symmetric: {Cell()}, and its mirror is {above}.",
                $"Give the whole matrix, with equal values on both sides of the diagonal.");
        }

        if (Math.Abs(below) > (1 + Slack) * largest)
        {
            throw new LatticeInputException(
                Parameter,
                $"{Indefinite}: {Cell()}, a correlation beyond ±1.",
                $"The diagonal holds variances, not standard deviations. They allow at most ±{largest:G6} there.");
        }

        FormattableString Cell() => $"row {row + 1}, column {column + 1} is {below}";
    }
}
