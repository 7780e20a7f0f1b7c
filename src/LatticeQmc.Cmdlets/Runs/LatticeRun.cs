using System.Management.Automation;
using LatticeQmc.Cmdlets;

namespace LatticeQmc;

/// <summary>The evaluations of a model, kept so that any question can be asked of them.</summary>
public sealed class LatticeRun
{
    private RunRecords? _records;

    internal LatticeRun(RunData data) => Data = data;

    /// <summary>The label of the call.</summary>
    public string? Name => Data.Header.Name;

    /// <summary>The points that were evaluated, the failed ones and those of a checkpoint included.</summary>
    public long Evaluations => Data.Count;

    /// <summary>The evaluations that gave no value.</summary>
    public long FailureCount => Enumerable.Range(0, Data.Count).Count(Data.HasFailed);

    /// <summary>Whether the tolerance was met, or null when none was asked for.</summary>
    public bool? Converged => Data.Header.Converged;

    /// <summary>The seed that repeats the points.</summary>
    public long Seed => Data.Header.Seed;

    /// <summary>The method that chose the points.</summary>
    public RunMethod Method => Data.Header.Method;

    /// <summary>The names of the inputs.</summary>
    public IReadOnlyList<string> Inputs => Enumerable.Range(0, Data.Inputs.Count).Select(Data.Inputs.NameOf).ToArray();

    /// <summary>The names of the outputs. A lone number is Value.</summary>
    public IReadOnlyList<string> Outputs =>
        Data.Header.Outputs.Select(name => name ?? PointColumns.LoneOutput).ToArray();

    /// <summary>A record for each evaluation, made when it is asked for. A failed one has empty outputs.</summary>
    public IReadOnlyList<PSObject> Points => new RecordList(Data.Count, Records.Point);

    /// <summary>A record for each failed evaluation, with its inputs and its error.</summary>
    public IReadOnlyList<PSObject> Failures
    {
        get
        {
            int[] rows = [.. Enumerable.Range(0, Data.Count).Where(Data.HasFailed)];
            return new RecordList(rows.Length, failure => Records.Failure(rows[failure]));
        }
    }

    /// <summary>The whole run as text, from which it is rebuilt after Export-Clixml, a job or a session.</summary>
    public string StoredRun => LatticeQmc.StoredRun.Write(Data);

    internal RunData Data { get; }

    private RunRecords Records => _records ??= new(Data);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Name ?? "run"} of {Evaluations} evaluations with seed {Seed}");
}
