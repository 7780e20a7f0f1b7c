namespace LatticeQmc.Cmdlets;

/// <summary>A model's inputs, from the one way in which the user gave them. Declare each parameter as <c>object</c>.</summary>
internal static class InputArgument
{
    private const string Ways = "-Variable, a box (-LowerLimit and -UpperLimit), -Covariance, or -Dimension for the unit cube";

    /// <summary>The inputs, or null when none of the parameters is given.</summary>
    /// <param name="ruleDimension">That of the user's rule, if any. The inputs take its first coordinates.</param>
    public static ModelInputs? ToInputs(
        LatticeCmdlet cmdlet,
        object? variable,
        object? lowerLimit,
        object? upperLimit,
        object? covariance,
        object? mean,
        int? dimension,
        int? ruleDimension)
    {
        (string Parameter, object? Value)[] ways =
        [
            ("Variable", variable),
            (lowerLimit is null ? "UpperLimit" : "LowerLimit", lowerLimit ?? upperLimit),
            (covariance is null ? "Mean" : "Covariance", covariance ?? mean),
        ];
        string[] given = [.. ways.Where(way => way.Value is not null).Select(way => way.Parameter)];
        ModelInputs? inputs = given switch
        {
            [] => dimension is int count ? ModelInputs.UnitCube(count) : null,
            ["Variable"] => InputVariables.Read(variable!, cmdlet.WriteWarning),
            ["LowerLimit" or "UpperLimit"] => ToBox(cmdlet, lowerLimit, upperLimit, dimension, ruleDimension),
            [_] => ToNormals(cmdlet, covariance, mean),
            _ => throw new LatticeInputException(given[1], $"it cannot be combined with -{given[0]}.", $"Give one of {Ways}."),
        };
        if (inputs is not null)
        {
            CheckDimensions(inputs, given.FirstOrDefault("Dimension"), dimension, ruleDimension);
        }

        return inputs;
    }

    private static void CheckDimensions(ModelInputs inputs, string parameter, int? dimension, int? ruleDimension)
    {
        if (dimension is not null && dimension != inputs.Count)
        {
            throw new LatticeInputException(
                "Dimension",
                $"it is {dimension}, and -{parameter} gives {inputs.Count} inputs.",
                $"Leave out -Dimension.");
        }

        if (ruleDimension < inputs.Dimension)
        {
            throw new LatticeInputException(
                "Rule",
                $"its dimension is {ruleDimension}, and -{parameter} needs {inputs.Dimension}.",
                $"Build the rule with -Dimension {inputs.Dimension}.");
        }
    }

    private static Box ToBox(LatticeCmdlet cmdlet, object? lowerLimit, object? upperLimit, int? dimension, int? ruleDimension)
    {
        var lower = InputSequence.Read(cmdlet, "LowerLimit", lowerLimit);
        var upper = InputSequence.Read(cmdlet, "UpperLimit", upperLimit);
        int? count = dimension ?? lower.Length ?? upper.Length ?? ruleDimension;
        if (count is null && !(lower.IsConstant && upper.IsConstant))
        {
            throw new LatticeInputException("Dimension", $"the limits do not say how many sides the box has.", $"Give -Dimension too.");
        }

        Limits.CheckDimension(count ?? 1, dimension is null ? "LowerLimit" : "Dimension");
        return new(lower.Take(count ?? 1, "sides of the box"), upper.Take(count ?? 1, "sides of the box"));
    }

    private static ModelInputs ToNormals(LatticeCmdlet cmdlet, object? covariance, object? mean)
    {
        if (covariance is null)
        {
            throw new LatticeInputException(
                "Mean",
                $"it describes nothing without -Covariance.",
                $"Give -Covariance too, or give -Variable distributions such as 'Normal(10, 2)'.");
        }

        double[][] matrix = InputMatrix.Read(covariance, cmdlet.WriteWarning);
        return CorrelatedNormals.Of(InputSequence.Read(cmdlet, "Mean", mean ?? 0).Take(matrix.Length, "rows of -Covariance"), matrix);
    }
}
