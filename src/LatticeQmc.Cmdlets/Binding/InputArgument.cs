namespace LatticeQmc.Cmdlets;

/// <summary>A model's inputs, from the one way in which the user gave them.</summary>
internal sealed class InputArgument(LatticeCmdlet cmdlet)
{
    private const string Ways =
        "-Variable, a box (-LowerLimit and -UpperLimit), -Covariance, or -Dimension for the unit cube";

    private const int MostExplanations = 200;

    public object? Variable { get; init; }

    public object? Correlation { get; init; }

    public string? DefaultDistribution { get; init; }

    public object? LowerLimit { get; init; }

    public object? UpperLimit { get; init; }

    public object? Covariance { get; init; }

    public object? Mean { get; init; }

    public int? Dimension { get; init; }

    /// <summary>The inputs, or null when none of the parameters is given.</summary>
    /// <param name="ruleDimension">That of the user's rule, if any. The inputs take its first coordinates.</param>
    public ModelInputs? ToInputs(int? ruleDimension)
    {
        RefuseWithoutVariable(nameof(Correlation), Correlation);
        RefuseWithoutVariable(nameof(DefaultDistribution), DefaultDistribution);
        (string Parameter, object? Value)[] ways =
        [
            (nameof(Variable), Variable),
            (LowerLimit is null ? nameof(UpperLimit) : nameof(LowerLimit), LowerLimit ?? UpperLimit),
            (Covariance is null ? nameof(Mean) : nameof(Covariance), Covariance ?? Mean),
        ];
        string[] given = [.. ways.Where(way => way.Value is not null).Select(way => way.Parameter)];
        ModelInputs? inputs = given switch
        {
            [] => Dimension is int count ? ModelInputs.UnitCube(count) : null,
            [nameof(Variable)] => ToVariables(),
            [nameof(LowerLimit) or nameof(UpperLimit)] => ToBox(ruleDimension),
            [_] => ToNormals(),
            _ => throw new LatticeInputException(
                given[1],
                $"it cannot be combined with -{given[0]}.",
                $"Give one of {Ways}."),
        };
        if (inputs is not null)
        {
            CheckDimensions(inputs, given.FirstOrDefault(nameof(Dimension)), ruleDimension);
            Explain(inputs);
        }

        return inputs;
    }

    private void RefuseWithoutVariable(string parameter, object? value)
    {
        if (value is not null && Variable is null)
        {
            throw new LatticeInputException(
                parameter,
                $"it describes nothing without -Variable.",
                $"Give the inputs to -Variable, or leave out -{parameter}.");
        }
    }

    private void Explain(ModelInputs inputs)
    {
        foreach ((string line, int at) in inputs.Explain().Take(MostExplanations + 1).Select((line, at) => (line, at)))
        {
            cmdlet.WriteVerbose(at < MostExplanations ? line : "The rest of the inputs are not shown.");
        }
    }

    private void CheckDimensions(ModelInputs inputs, string parameter, int? ruleDimension)
    {
        if (Dimension is not null && Dimension != inputs.Count)
        {
            throw new LatticeInputException(
                nameof(Dimension),
                $"it is {Dimension}, and -{parameter} gives {inputs.Count} inputs.",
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

    private ModelInputs ToVariables()
    {
        IndependentInputs variables = new InputVariables(cmdlet, DefaultDistribution).Read(Variable!);
        if (Correlation is null)
        {
            return variables;
        }

        var reader = new InputCorrelation(cmdlet, variables.Names!, InputVariables.KeepsOrder(Variable!));
        return CorrelatedInputs.Of(variables, reader.Read(Correlation), cmdlet.WriteWarning);
    }

    private Box ToBox(int? ruleDimension)
    {
        var lower = InputSequence.Read(cmdlet, nameof(LowerLimit), LowerLimit);
        var upper = InputSequence.Read(cmdlet, nameof(UpperLimit), UpperLimit);
        int? count = Dimension ?? lower.Length ?? upper.Length ?? ruleDimension;
        if (count is null && !(lower.IsConstant && upper.IsConstant))
        {
            throw new LatticeInputException(
                nameof(Dimension),
                $"the limits do not say how many sides the box has.",
                $"Give -Dimension too.");
        }

        const string Sides = "sides of the box";
        Limits.CheckDimension(count ?? 1, Dimension is null ? nameof(LowerLimit) : nameof(Dimension));
        return new(
            lower.Take(count ?? 1, Sides, mayBeInfinite: true),
            upper.Take(count ?? 1, Sides, mayBeInfinite: true));
    }

    private ModelInputs ToNormals()
    {
        if (Covariance is null)
        {
            throw new LatticeInputException(
                nameof(Mean),
                $"it describes nothing without -Covariance.",
                $"Give -Covariance too, or give -Variable distributions such as 'Normal(10, 2)'.");
        }

        double[][] matrix = InputMatrix.Read(InputGrid.Read(cmdlet, nameof(Covariance), Covariance)).Values;
        var mean = InputSequence.Read(cmdlet, nameof(Mean), Mean ?? 0);
        return CorrelatedNormals.Of(mean.Take(matrix.Length, "rows of -Covariance", mayBeInfinite: false), matrix);
    }
}
