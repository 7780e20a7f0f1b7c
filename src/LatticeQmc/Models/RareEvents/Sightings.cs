namespace LatticeQmc;

/// <summary>A point in standard normal space at which the model had a value.</summary>
/// <param name="Distance">From the value to the event. It is negative inside, and only there.</param>
internal readonly record struct Sighting(float[] Point, double Distance, bool IsScout);

/// <summary>The distance below which points count as inside, midway between two that were seen.</summary>
/// <param name="IsEvent">False for a commoner event on the way to the one sought.</param>
internal readonly record struct Aim(double Distance, bool IsEvent);

/// <summary>The model's values so far, and what a network is to learn of them.</summary>
internal sealed class Sightings
{
    // Until so many points are in the event, the aim is the nearest so many.
    private const int FewestInside = 8;

    // A network of this size learns nothing from more.
    private const int MostKept = 1 << 16;

    private readonly List<Sighting> _all = [];

    public IReadOnlyList<Sighting> All => _all;

    public bool IsFull => _all.Count >= MostKept;

    public void Add(Sighting sighting)
    {
        if (!IsFull)
        {
            _all.Add(sighting);
        }
    }

    public float[][] Points() => [.. _all.Select(sighting => sighting.Point)];

    public float[][] Inside(Aim aim) =>
        [.. _all.Where(sighting => sighting.Distance < aim.Distance).Select(sighting => sighting.Point)];

    /// <summary>Null while no point is nearer than the rest.</summary>
    public Aim? Aim()
    {
        double[] distances = [.. _all.Select(sighting => sighting.Distance).Order()];
        int inside = distances.Count(distance => distance < 0);
        int count = Math.Min(Math.Max(FewestInside, inside), distances.Length - 1);
        while (count > 0 && distances[count - 1] == distances[count])
        {
            count--;
        }

        // Where more than a few are tied for the nearest, all of them count.
        count = count > 0 ? count : Array.FindIndex(distances, distance => distance > distances[0]);
        return count > 0 ? new((distances[count - 1] + distances[count]) / 2, IsEvent: count == inside) : null;
    }

    /// <summary>The squashed distances from the aim, in units of their median size and on a coarse grid.</summary>
    public float[] Labels(Aim aim)
    {
        const double Grid = 4096;
        double[] gaps = [.. _all.Select(sighting => sighting.Distance - aim.Distance)];
        double unit = gaps.Select(Math.Abs).Order().ElementAt(gaps.Length / 2);
        return Array.ConvertAll(gaps, gap => EventTraining.Squash((float)Rounded(gap / unit)));

        static double Rounded(double margin) => Math.Round(Math.Clamp(margin, -Grid, Grid) * Grid) / Grid;
    }
}
