namespace LatticeQmc.Benchmarks;

/// <summary>Limits on the simulators. The chances are from chances.py, and each comment is a standard error.</summary>
internal static class SimulatorEvents
{
    public static KnownEvent[] Tuned =>
    [
        Above("Truss", 0.1548, 9.9813e-7), // 0.15%
        Below("Crack", 45570, 1.0237e-5), // 0.06%
        Above("Oscillator", 2.928, 1.0035e-4), // 0.26%
        Above("Schedule", 71.71, 1.0470e-3), // 0.15%
        Above("Queue", 8.216, 1.0372e-4), // 0.26%
        Above("Predators", 74.63, 1.0649e-5), // 0.15%
    ];

    /// <summary>To measure on, and never to tune on. Many variables can each cause Pipeline's and Runoff's.</summary>
    public static KnownEvent[] HeldOut =>
    [
        Below("Pipeline", 7.287, 9.3204e-6), // 0.13%
        Above("Climate", 14.31, 1.0007e-5), // 0.14%
        Below("Bundle", 4.346, 1.0530e-4), // 0.43%
        Above("FaultTree", 20420, 1.0898e-6), // 0.08%
        Above("Plume", 295.6, 9.2976e-5), // 0.25%
        Above("Credit", 47.59, 1.0844e-4), // 0.15%
        Above("Inventory", 152.7, 9.9207e-4), // 0.20%
        Above("Runoff", 23.75, 8.4543e-5), // 1.44%
    ];

    private static KnownEvent Above(string name, double limit, double chance) => Of(name, new(limit, null), chance);

    private static KnownEvent Below(string name, double limit, double chance) => Of(name, new(null, limit), chance);

    private static KnownEvent Of(string name, Threshold threshold, double chance)
    {
        Simulator simulator = Simulators.Tuned.Concat(Simulators.HeldOut).Single(simulator => simulator.Name == name);
        return new(name, simulator.Inputs, simulator.Function, threshold, chance);
    }
}
