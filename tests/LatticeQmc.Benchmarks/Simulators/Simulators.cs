using System.Text.Json;

namespace LatticeQmc.Benchmarks;

/// <summary>Joins each simulator's equations, a method of its name, to its inputs and figures.</summary>
internal static class Simulators
{
    /// <summary>The thirteen on which the methods' constants are chosen.</summary>
    public static Simulator[] Tuned { get; } = Read("tuned.json", typeof(TunedEquations));

    /// <summary>Twelve more, to measure on and never to tune on.</summary>
    public static Simulator[] HeldOut { get; } = Read("held-out.json", typeof(HeldOutEquations));

    /// <summary>Independent inputs named x1, x2 and so on.</summary>
    public static ModelInputs InputsOf(IEnumerable<string> laws) => IndependentInputs.Named(
        [.. laws.Select((law, j) => ($"x{j + 1}", new DistributionText($"x{j + 1}", law).Parse()))]);

    private static Simulator[] Read(string resource, Type equations)
    {
        using Stream stream = equations.Assembly.GetManifestResourceStream(resource)!;
        var figures = JsonSerializer.Deserialize<OrderedDictionary<string, ReferenceFigures>>(stream)!;
        return [.. figures.Select(entry => Join(entry.Key, entry.Value))];

        Simulator Join(string name, ReferenceFigures reference)
        {
            var function = equations.GetMethod(name)!.CreateDelegate<Func<double[], double>>();
            return new(name, InputsOf(reference.Inputs), function, reference);
        }
    }
}
