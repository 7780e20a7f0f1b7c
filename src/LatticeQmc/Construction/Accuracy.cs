namespace LatticeQmc;

/// <summary>A limit on one of a rule's figures, which a search for the number of points is to meet.</summary>
/// <param name="Parameter">The parameter that gave it.</param>
/// <param name="Figure">The rule's property that it limits.</param>
/// <param name="Limit">The largest value allowed.</param>
internal sealed record Accuracy(string Parameter, string Figure, double Limit)
{
    /// <summary>True for the bound that holds under every shift, and so gains nothing from several.</summary>
    public bool IsCertain => Figure == nameof(LatticeRule.MaximumError);

    public static Accuracy OfErrorBound(double limit) => new("Tolerance", nameof(LatticeRule.ErrorBound), limit);

    public static Accuracy OfMaximumError(double limit) => new("MaximumError", nameof(LatticeRule.MaximumError), limit);

    public double Of(LatticeRule rule) => (IsCertain ? rule.MaximumError : rule.ErrorBound) ?? double.PositiveInfinity;

    /// <summary>Refuses the limit beside something that leaves it no choice.</summary>
    public void Refuse(bool conflict, string other) => RuleRequest.Refuse(conflict, Parameter, Limit, other);
}
