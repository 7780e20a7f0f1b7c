using System.Text.Json.Nodes;

namespace LatticeQmc;

/// <summary>Reads a run from its checkpoint, finished or not, without the model.</summary>
internal static class RunCheckpoint
{
    /// <summary>What the checkpoint of a search for a small probability has in place of a run's method.</summary>
    public const string RareEventMethod = "RareEvent";

    public static RunData Read(Source source, Execution execution)
    {
        CheckpointContent content = Checkpoint.Read(source.Path, execution, source.Parameter) ?? throw Empty(source);
        if (content.Header.Run is not { } opening || MethodName(opening) == RareEventMethod)
        {
            throw source.Fault(
                $"is a checkpoint of another command than Invoke-LatticeModel, so it holds no run.",
                $"Repeat the command that wrote it to get its result.");
        }

        RunHeader header = Header(source, content.Header, opening);
        string key = ModelRun.PhaseKey(header.Method, header.Seed, header.Inputs.Dimension);
        (long[] positions, double[][] values) = content.Values(key);
        if (content.DamagedLines > 0)
        {
            execution.Warn($"{source.Name} has damaged lines ({content.DamagedLines}). The run lacks their points.");
        }

        return positions.Length == 0 ? throw Empty(source) : new(header, values, positions)
        {
            Errors = content.Failures(key).ToDictionary(failure => failure.Position, failure => failure.Message),
        };
    }

    /// <summary>The method of the run that the file holds, if any, so that a newer default resumes it.</summary>
    public static RunMethod? MethodOf(Source source, Execution execution)
    {
        JsonObject? opening = File.Exists(source.Path)
            ? Checkpoint.Read(source.Path, execution with { OnWarning = null }, source.Parameter)?.Header.Run
            : null;
        return Enum.TryParse(MethodName(opening), out RunMethod method) ? method : null;
    }

    private static string? MethodName(JsonObject? opening) => opening?["method"]?.ToString();

    private static RunHeader Header(Source source, CheckpointHeader stored, JsonObject opening)
    {
        try
        {
            return RunHeader.FromOpening(opening, stored.Seed, stored.Outputs, source.Parameter);
        }
        catch (Exception fault) when (RunHeader.IsDamage(fault))
        {
            throw source.Fault($"has a damaged first line: {fault.Message}", $"Restore the file from a copy.", fault);
        }
    }

    private static LatticeInputException Empty(Source source) =>
        source.Fault($"holds no value yet.", $"Read it again once the run has finished an evaluation.");
}
