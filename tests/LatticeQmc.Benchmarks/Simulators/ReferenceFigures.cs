namespace LatticeQmc.Benchmarks;

/// <summary>What is known of a simulator from scrambled Sobol' points. README.md says how each is made.</summary>
internal sealed record ReferenceFigures
{
    /// <summary>The distribution of each input, in order.</summary>
    public required string[] Inputs { get; init; }

    public required double Mean { get; init; }

    /// <summary>The standard error of <see cref="Mean"/>.</summary>
    public required double MeanError { get; init; }

    public required double StandardDeviation { get; init; }

    public required double P5 { get; init; }

    public required double P50 { get; init; }

    public required double P95 { get; init; }

    /// <summary>The relative RMS error of the mean of one scrambled set, at 256, 2048 and 16384 points.</summary>
    public required Dictionary<int, double> SobolError { get; init; }

    /// <summary>The RMS error of P5, P50 and P95 at 2048 points, in standard deviations.</summary>
    public required double SobolPercentileError { get; init; }

    public required double RelativeTolerance { get; init; }

    /// <summary>What eight scrambled sets spend until their t interval meets <see cref="RelativeTolerance"/>.</summary>
    public required long SobolEvaluations { get; init; }

    public double[]? FirstOrder { get; init; }

    public double[]? Total { get; init; }

    /// <summary>The relative error of the mean of sparse polynomial chaos, from 256 points.</summary>
    public double? ChaosError256 { get; init; }

    /// <summary>The worst error of its sensitivity indices, from 512 points.</summary>
    public double? ChaosIndexError512 { get; init; }
}
