using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>
/// What a model is a function of: a map from a uniform point of the unit cube to the model's own numbers.
/// </summary>
internal abstract class ModelInputs
{
    /// <summary>The coordinates of the cube that are used. A fixed input takes none.</summary>
    public abstract int Dimension { get; }

    /// <summary>How many numbers the model gets.</summary>
    public abstract int Count { get; }

    /// <summary>The user's names for the numbers, or null when they have only positions.</summary>
    public virtual IReadOnlyList<string>? Names => null;

    /// <summary>
    /// The factor from the mean of the model to what is reported: a box's volume, which is negative if an odd number
    /// of its sides are reversed, and otherwise 1.
    /// </summary>
    public virtual double Volume => 1;

    /// <summary>True when the model gets the point as it is.</summary>
    public virtual bool IsUnitCube => false;

    /// <summary>True when number j is the standard normal quantile of coordinate j.</summary>
    public virtual bool IsStandardNormal => false;

    /// <summary>True when each number is fixed, or a linear function of its own coordinate.</summary>
    public virtual bool IsAffine => false;

    /// <summary>
    /// True when each number is fixed, or the normal or lognormal quantile of its own coordinate, in order.
    /// </summary>
    public virtual bool IsOfIndependentNormals => false;

    /// <summary>True when an input has steps, or <see cref="Present"/> gives something other than a double.</summary>
    public virtual bool HasDiscrete => false;

    /// <summary>True when each value of the model must be multiplied by <see cref="Weight"/>.</summary>
    public virtual bool HasWeight => false;

    /// <summary>
    /// What gets a sensitivity index: each independent input, each set that correlation ties, and then each group.
    /// </summary>
    public abstract IReadOnlyList<InputPart> Parts { get; }

    /// <summary>Why some inputs or groups are not among the <see cref="Parts"/>, or null when all are.</summary>
    public virtual string? PartsNote => null;

    /// <summary>Reads what <see cref="ToJson"/> wrote. Damage is a <see cref="FormatException"/>.</summary>
    public static ModelInputs FromJson(string json) => InputsJson.Read(json);

    public static ModelInputs UnitCube(int dimension)
    {
        Limits.CheckDimension(dimension);
        return new Box(new double[dimension], [.. Enumerable.Repeat(1.0, dimension)]);
    }

    public string NameOf(int input) => Names?[input] ?? FormattableString.Invariant($"x{input + 1}");

    /// <summary>The one input that a coordinate decides, or null when it moves several.</summary>
    public abstract int? InputOf(int coordinate);

    /// <summary>
    /// True when the input has no largest or no smallest value, so that a face of the cube is singular.
    /// </summary>
    public abstract bool IsUnbounded(int coordinate);

    /// <summary>The input as a function of this coordinate alone, or null when the coordinate moves several.</summary>
    public abstract Func<double, double>? QuantileOf(int coordinate);

    /// <summary>True when <see cref="QuantileOf"/> is a step function.</summary>
    public virtual bool IsDiscrete(int coordinate) => false;

    /// <summary>
    /// The least probability of an outcome that a run must see, among the discrete inputs that the coordinate moves.
    /// It is 1 where there are none.
    /// </summary>
    public virtual double RarestChance(int coordinate) => 1;

    /// <summary>True when the coordinate's input is the exponential of a normal variable.</summary>
    public virtual bool IsLogNormal(int coordinate) => false;

    /// <summary>The labels for which an input's numbers 0, 1, 2 and so on stand, or null.</summary>
    public virtual IReadOnlyList<string>? LabelsOf(int input) => null;

    /// <summary>What a script, a record or a file gets for a number: a double, an integer, or a label.</summary>
    public virtual object Present(int input, double value) => value;

    /// <summary>The number for a label, or for the text of a number.</summary>
    public bool TryRead(int input, string text, out double value)
    {
        if (LabelsOf(input) is not { } labels)
        {
            bool isNumber = NumberText.TryParseEitherMark(text, out Wide number);
            value = number.ToDouble();
            return isNumber && double.IsFinite(value);
        }

        // In a CSV file, a label that begins like a formula has an apostrophe before it.
        text = text.Trim();
        value = IndexOf(text) ?? (text.StartsWith('\'') ? IndexOf(text[1..]) : null) ?? double.NaN;
        return !double.IsNaN(value);

        int? IndexOf(string label) => Enumerable.Range(0, labels.Count)
            .Cast<int?>()
            .FirstOrDefault(at => labels[at!.Value].Equals(label, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The Jacobian of the map at the model's numbers, apart from <see cref="Volume"/>.</summary>
    public virtual double Weight(ReadOnlySpan<double> values) => 1;

    /// <summary>One line from which <see cref="FromJson"/> makes the same inputs, bit for bit.</summary>
    public string ToJson() => Stored().ToJsonString();

    /// <summary>The fields that <see cref="InputsJson"/> reads.</summary>
    public abstract JsonObject Stored();

    /// <summary>How each input was understood, a sentence for each.</summary>
    public abstract IEnumerable<string> Explain();

    /// <summary>A text that is equal for equal inputs, whatever their spelling.</summary>
    public abstract string Describe();

    /// <summary>Gives finite values for every point of the closed cube. Any thread may call it.</summary>
    /// <param name="unit">At least <see cref="Dimension"/> coordinates.</param>
    /// <param name="values">Room for <see cref="Count"/> numbers, apart from <paramref name="unit"/>.</param>
    public abstract void Map(ReadOnlySpan<double> unit, Span<double> values);

    /// <summary>
    /// The inverse of <see cref="Map"/>, with the middle of its step for a discrete input. False for numbers that the
    /// inputs cannot take. Those of fixed variables are not looked at.
    /// </summary>
    public abstract bool TryUnmap(ReadOnlySpan<double> values, Span<double> unit);
}
