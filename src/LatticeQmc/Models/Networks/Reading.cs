namespace LatticeQmc;

/// <summary>How a network sees a model: a feature for each coordinate, and the output or its logarithm.</summary>
internal sealed record Reading(string Name, Feature[] Features, bool IsLogarithmic)
{
    /// <summary>
    /// Sums and maxima are simplest in the inputs' own values, products and power laws in their logarithms, and a
    /// model that is singular at a face of the cube in the normal scores. Readings that come out alike count once.
    /// </summary>
    public static Reading[] AllFor(ModelInputs inputs)
    {
        Feature[][] byCoordinate = [.. Enumerable.Range(0, inputs.Dimension).Select(j => FeaturesOf(inputs, j))];
        string[] names = ["the inputs", "their logarithms", "their normal scores"];
        List<Reading> readings = [];
        for (int kind = 0; kind < names.Length; kind++)
        {
            Feature[] features = Array.ConvertAll(byCoordinate, own => own[kind]);
            if (!readings.Exists(reading => reading.Features.SequenceEqual(features)))
            {
                readings.Add(new(names[kind], features, IsLogarithmic: false));
                readings.Add(new(names[kind], features, IsLogarithmic: true));
            }
        }

        return [.. readings];
    }

    private static Feature[] FeaturesOf(ModelInputs inputs, int coordinate)
    {
        Feature score = Feature.NormalScore;
        if (inputs.QuantileOf(coordinate) is not { } quantile)
        {
            return [score, score, score];
        }

        bool isDiscrete = inputs.IsDiscrete(coordinate);
        Feature value = FeatureOf(quantile);
        Feature logarithm = quantile(0) > 0 ? FeatureOf(unit => Math.Log(quantile(unit))) : value;
        return [value, logarithm, isDiscrete ? value : score];

        Feature FeatureOf(Func<double, double> function) =>
            !isDiscrete && Feature.IsNormal(function) ? score : new(function, isDiscrete);
    }
}
