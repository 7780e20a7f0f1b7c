namespace LatticeQmc;

/// <summary>Says what a format that keeps only the vector leaves out of a rule.</summary>
internal static class FormatLoss
{
    /// <summary>
    /// Bounds and weights are lost as a matter of course. A promise or a transform gets a warning, because
    /// whoever uses the vector without it gets no error and a far worse result.
    /// </summary>
    public static void Report(RuleDefinition rule, RuleFormat format, Source target, Execution execution)
    {
        Promise promise = rule.Promise;
        bool hasOwnSpace = promise.Space.Kind != FunctionSpace.Cube || promise.Space.Smoothness > 1;
        string?[] losses =
        [
            hasOwnSpace ? $"its promise (-Space {promise.Space.Kind} -Smoothness {promise.Space.Smoothness})" : null,
            promise.Transform == PointTransform.None ? null : $"the {promise.Transform} transform that its points need",
            rule.Name is null ? null : $"its name {NumberText.Quote(rule.Name)}",
            "any weights or bounds",
            format == RuleFormat.Lattice ? null : "the number of points",
        ];
        string lost = string.Join(", ", losses.OfType<string>());
        FormattableString message =
            $"The {format} format of {target.Name} keeps the vector, and loses {lost}. A .json file keeps all.";
        if (promise.IsPlain)
        {
            execution.Verbose(message);
        }
        else
        {
            execution.Warn(message);
        }
    }
}
