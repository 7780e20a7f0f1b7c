using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The parameters for a model that may fail. <see cref="ModelCall"/> acts on them.</summary>
internal interface IFailureParameters
{
    /// <summary>A thousand tries of one point are no longer an accident.</summary>
    const int MostRetries = 1000;

    SwitchParameter SkipFailure { get; }

    int MaximumRetryCount { get; }

    double? TimeoutSeconds { get; }

    SwitchParameter TrustCheckpoint { get; }
}
