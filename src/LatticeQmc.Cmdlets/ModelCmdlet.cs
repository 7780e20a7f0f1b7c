using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The parameters of the cmdlets that evaluate a function: the function, where it runs, its budget and its checkpoint.
/// <see cref="ModelCall"/> acts on them.
/// </summary>
public abstract class ModelCmdlet : InputCmdlet
{
    internal const string FunctionSet = "Function";

    private const int MostThreads = 1024;
    private const int LargestBatch = 1 << 24;

    /// <summary>The rule whose points are used. It is a parameter only of the cmdlets that override it.</summary>
    public virtual LatticeRule? Rule { get; set; }

    /// <summary>The number of independent shifts. It is a parameter only of the cmdlets that override it.</summary>
    public virtual int ShiftCount { get; set; } = IntegrationRequest.DefaultShiftCount;

    /// <summary>A script block, or a method or delegate that takes a double[].</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = FunctionSet)]
    [Alias("I", "In")]
    public object Integrand { get; set; } = null!;

    /// <summary>Names for the numbers in an array or a line of text, or the fields to take from a record.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [ValidateNotNullOrEmpty]
    public string[]? Output { get; set; }

    /// <summary>The most points that one call gets, as an array of points.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(1, LargestBatch)]
    public int? BatchSize { get; set; }

    /// <summary>Fixes the points. Without it, the checkpoint's is used, or one is drawn.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(0)]
    public long? Seed { get; set; }

    /// <summary>Stops at the first level whose intervals have at most this half-width.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [RealNumber]
    public double? AbsoluteTolerance { get; set; }

    /// <summary>The most evaluations, a pilot's included.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(1)]
    public long? MaximumEvaluation { get; set; }

    /// <summary>Threads for a delegate, or runspaces for a script block.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [WholeNumber(1, MostThreads)]
    public int? ThrottleLimit { get; set; }

    /// <summary>Remote sessions that do the evaluations.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    /// <summary>A file that keeps finished work, from which the same command resumes.</summary>
    [Parameter(ParameterSetName = FunctionSet)]
    [ValidateNotNullOrEmpty]
    public string? CheckpointPath { get; set; }
}
