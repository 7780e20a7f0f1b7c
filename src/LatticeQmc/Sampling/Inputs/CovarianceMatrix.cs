namespace LatticeQmc;

/// <summary>Checks and factors a covariance matrix. Tolerances apply to correlations, so that units do not matter.</summary>
internal static class CovarianceMatrix
{
    /// <summary>The principal components take time in proportion to the cube of this.</summary>
    public const int LargestSize = 2048;

    private const string Parameter = "Covariance";

    // What rounding may do to a matrix that is symmetric and semi-definite in truth.
    private const double Slack = 1e-9;

    // A variable with less of its variance left than this is a combination of the others.
    private const double LeastPivot = 1e-12;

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
            throw new LatticeInputException(Parameter, $"every variance is 0, which leaves nothing to integrate.", $"Give a positive one.");
        }
    }

    /// <summary>
    /// Vectors v_k with Σ v_k v_kᵀ = matrix, as many as its rank: Cholesky's method on the correlations, with the
    /// largest pivot first. That is stable for a semi-definite matrix (Higham 1990), and leaves a remainder for any other.
    /// </summary>
    public static double[][] Factor(double[][] matrix)
    {
        double[] sd = [.. matrix.Select((values, row) => Math.Sqrt(values[row]))];
        double[][] rest = [.. matrix.Select((values, row) => Correlations(values, sd[row], sd))];
        List<double[]> factor = [];
        while (true)
        {
            int pivot = Enumerable.Range(0, sd.Length).MaxBy(row => rest[row][row]);
            if (!(rest[pivot][pivot] > LeastPivot))
            {
                break;
            }

            double root = Math.Sqrt(rest[pivot][pivot]);
            double[] vector = Array.ConvertAll(rest[pivot], value => value / root);
            for (int row = 0; row < sd.Length; row++)
            {
                Rows.AddMultiple(rest[row], -vector[row], vector);
            }

            factor.Add([.. vector.Select((value, column) => value * sd[column])]);
        }

        int unexplained = Array.FindIndex(rest, values => !Array.TrueForAll(values, value => Math.Abs(value) <= Slack));
        return unexplained < 0 ? [.. factor] : throw new LatticeInputException(
            Parameter,
            $"the matrix is not positive semi-definite: no variable can have the covariances in row {unexplained + 1} with the others.",
            $"Check the correlations against one another. If they were rounded, give more digits.");
    }

    private static double[] Correlations(double[] covariances, double own, double[] sd) =>
        [.. covariances.Select((covariance, column) => covariance == 0 ? 0 : covariance / own / sd[column])];

    private static void CheckShape(double[][] matrix)
    {
        if (matrix.Length > LargestSize)
        {
            throw new LatticeInputException(
                Parameter,
                $"it has {matrix.Length} rows, and the limit is {LargestSize}.",
                $"Give the model independent normal variables, and correlate them there.")
            { IsPastLimit = true };
        }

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
                $"the matrix is not symmetric: row {row + 1}, column {column + 1} is {below}, and its mirror is {above}.",
                $"Give the whole matrix, with equal values on both sides of the diagonal.");
        }

        if (Math.Abs(below) > (1 + Slack) * largest)
        {
            throw new LatticeInputException(
                Parameter,
                $"the matrix is not positive semi-definite: row {row + 1}, column {column + 1} is {below}, a correlation beyond ±1.",
                $"The diagonal holds variances, not standard deviations. They allow at most ±{largest:G6} there.");
        }
    }
}
