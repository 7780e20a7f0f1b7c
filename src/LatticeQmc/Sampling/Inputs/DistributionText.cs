namespace LatticeQmc;

/// <summary>Reads a text such as 'Uniform(-pi, pi)', and refuses arguments that make no distribution.</summary>
internal sealed class DistributionText(string variable, string text)
{
    // The normal tail beyond this is below 1e-268, and a quantile needs 2^-53 of it.
    private const double FarthestTruncation = 35;

    // Narrower than this, in standard deviations, the difference of two probabilities has too few digits.
    private const double NarrowestTruncation = 1e-6;

    public Distribution Parse()
    {
        int opening = text.IndexOf('(', StringComparison.Ordinal);
        DistributionFamily family = FamilyNamed((opening < 0 ? text : text[..opening]).Trim());
        double[] arguments = Arguments(family, opening < 0 ? null : text[(opening + 1)..].TrimEnd());
        Check(family, family.Arguments.Zip(arguments).ToDictionary());

        Func<double, double> quantile = family.Quantile(arguments);
        if (!double.IsFinite(quantile(0)) || !double.IsFinite(quantile(1)))
        {
            throw Fault($"whose values can pass the largest double", $"Check the arguments of {family.Signature}, or use other units.");
        }

        // Adding 0 turns -0 into 0.
        IEnumerable<string> shown = arguments.Select(argument => FormattableString.Invariant($"{argument + 0:R}"));
        return new($"{family.Name}({string.Join(", ", shown)})", quantile)
        {
            IsUnbounded = family.IsUnbounded || !Array.TrueForAll(arguments, double.IsFinite),
        };
    }

    private static double? InfiniteLimit(string argument) => argument.ToLowerInvariant() switch
    {
        "inf" or "+inf" or "infinity" or "+infinity" or "∞" => double.PositiveInfinity,
        "-inf" or "-infinity" or "-∞" => double.NegativeInfinity,
        _ => null,
    };

    private DistributionFamily FamilyNamed(string name) =>
        DistributionFamily.All.FirstOrDefault(family => family.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Fault(
            $"which is neither a number nor a known distribution",
            $"Give a number for a fixed input, or one of {string.Join(", ", DistributionFamily.All.Select(family => family.Signature))}.");

    private double[] Arguments(DistributionFamily family, string? afterBracket)
    {
        if (afterBracket is not [.. string list, ')'])
        {
            throw Fault(
                $"which does not end with its arguments in brackets",
                $"Write {family.Signature}. In a CSV file, put quotes around a cell that holds a comma.");
        }

        string[] parts = string.IsNullOrWhiteSpace(list) ? [] : list.Split(',', StringSplitOptions.TrimEntries);
        if (parts.Length != family.Arguments.Length)
        {
            throw Fault(
                $"but {family.Name} takes {family.Arguments.Length} and not {parts.Length} arguments",
                $"Write {family.Signature}, with commas between the arguments and a decimal point, as in 0.5.");
        }

        return [.. parts.Select((part, position) => Argument(family, family.Arguments[position], part))];
    }

    private double Argument(DistributionFamily family, string name, string part)
    {
        if (family.Name == "TruncatedNormal" && name is ("low" or "high") && InfiniteLimit(part) is double infinite)
        {
            return infinite;
        }

        if (Formula.TryParseConstant(part, out Wide value) && value.FitsDouble)
        {
            return value.ToDouble();
        }

        throw Fault(
            $"whose {name}, {NumberText.Quote(part)}, is not a finite number",
            $"Give a number or a constant formula, such as 0.5, 1e-3, -pi or log(2).");
    }

    private void Check(DistributionFamily family, Dictionary<string, double> given)
    {
        foreach ((string name, double value) in given)
        {
            bool mayBeNegative = name is "mean" or "mu" or "low" or "mode" or "high" && family.Name != "LogUniform";
            Require(mayBeNegative || value > 0, $"its {name} must be positive");
            if (family.Name is "Gamma" or "Beta" && name != "scale")
            {
                (double least, double most) = (SolvedQuantiles.LeastShape, SolvedQuantiles.LargestShape);
                Require(value >= least && value <= most, $"its {name} must be from {least} to {most}");
            }
        }

        if (!given.TryGetValue("low", out double low))
        {
            return;
        }

        double high = given["high"];
        Require(low < high, $"its low must be below its high");
        if (given.TryGetValue("mode", out double mode))
        {
            Require(low <= mode && mode <= high, $"its mode must be from its low to its high");
        }

        if (given.TryGetValue("sd", out double sd))
        {
            double distance = Math.Max(low - given["mean"], given["mean"] - high);
            Require(distance <= FarthestTruncation * sd, $"its range must come within {FarthestTruncation} sd of its mean");
            Require(high - low >= NarrowestTruncation * sd, $"its range must be wider than {NarrowestTruncation} sd");
        }

        void Require(bool holds, FormattableString rule)
        {
            if (!holds)
            {
                throw Fault($"but {rule}", $"Write {family.Signature}, or a number for a fixed input.");
            }
        }
    }

    private LatticeInputException Fault(FormattableString problem, FormattableString remedy) =>
        new("Variable", $"{NumberText.Quote(variable)} is {NumberText.Quote(text)}, {problem}.", remedy);
}
