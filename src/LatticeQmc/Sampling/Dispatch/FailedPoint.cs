using System.Globalization;

namespace LatticeQmc;

/// <summary>The error for a point without a value, which shows the point in the user's own variables.</summary>
internal static class FailedPoint
{
    private const int ShownCoordinates = 5;
    private const int ShownVariables = 20;

    /// <summary>The point is the first of <paramref name="rest"/>.</summary>
    public static LatticeInputException Error(IntegrandException fault, Phase phase, Batch rest, ModelShape shape)
    {
        var point = new double[shape.Inputs.Count];
        phase.Open(rest).MappedTo(shape.Inputs).Next(point);
        string place = fault.PointsInCall == 1
            ? "at"
            : FormattableString.Invariant($"in the call with {fault.PointsInCall} points that begins at");
        string numbers = shape.Outputs.Names is { Count: > 1 }
            ? "a finite number for each output at"
            : "one finite number for";
        string skip = shape.Failures.OffersSkip ? " -SkipFailure goes on without such points." : "";
        return new(
            "Integrand",
            $"it {fault.Message} {place} {phase.NamePoint(rest)}, ({Show(point, shape.Inputs)}).",
            $"{fault.Remedy ?? $"It must return {numbers} every point.{skip}"} {phase.HowToRepeat(rest)}",
            fault.InnerException);
    }

    private static string Show(double[] point, ModelInputs inputs)
    {
        IReadOnlyList<string>? names = inputs.Names;
        int most = names is null ? ShownCoordinates : ShownVariables;
        IEnumerable<string> shown = point.Take(most).Select((value, input) => inputs.Present(input, value) switch
        {
            double number => number.ToString("G6", CultureInfo.InvariantCulture),
            string label => NumberText.Quote(label),
            var whole => FormattableString.Invariant($"{whole}"),
        });
        if (names is not null)
        {
            shown = shown.Zip(names, (value, name) => $"{name} = {value}");
        }

        return string.Join(", ", point.Length > most ? shown.Append("...") : shown);
    }
}
