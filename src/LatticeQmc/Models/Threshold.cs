namespace LatticeQmc;

/// <summary>An event: a value strictly above one limit, strictly below another, or between the two.</summary>
internal sealed record Threshold(double? Above, double? Below)
{
    public bool Holds(double value) => !(value <= Above) && !(value >= Below);

    /// <summary>How far a value is from the event. It is negative inside.</summary>
    public double Distance(double value) =>
        Math.Max(Above - value ?? double.NegativeInfinity, value - Below ?? double.NegativeInfinity);

    public void Check()
    {
        if (Above is null && Below is null)
        {
            throw new LatticeInputException(nameof(Above), $"no limit is given.", $"Give -Above, -Below, or both.");
        }

        if (Above >= Below)
        {
            throw new LatticeInputException(
                nameof(Above),
                $"no value is both above {Above} and below {Below}.",
                $"Together they mean a value between them. For the two tails, ask for each in a call of its own.");
        }
    }
}
