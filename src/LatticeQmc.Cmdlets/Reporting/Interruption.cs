using System.Management.Automation;
using static System.FormattableString;

namespace LatticeQmc.Cmdlets;

/// <summary>Says how far a command had come when Ctrl+C stopped it.</summary>
internal static class Interruption
{
    private const int MostLines = 20;

    /// <summary>A stopped pipeline takes no more objects or warnings, so the lines go straight to the host.</summary>
    public static T Guard<T>(PSCmdlet cmdlet, Func<T> work, Func<IEnumerable<string>> reached)
    {
        try
        {
            return work();
        }
        catch (Exception stop) when (stop is OperationCanceledException or PipelineStoppedException)
        {
            foreach (string line in reached())
            {
                cmdlet.Host.UI.WriteWarningLine($"Stopped. {line}");
            }

            throw;
        }
    }

    public static IEnumerable<string> Describe(LatticeEstimate[] estimates) => Capped(estimates.Select(estimate =>
    {
        double? halfWidth = (estimate.ConfidenceHigh - estimate.ConfidenceLow) / 2;
        string interval = halfWidth is null ? "" : Invariant($" ± {halfWidth:0.00e+00}");
        string cost = Cost(estimate.Evaluations, estimate.Seed);
        return Invariant($"The estimate{Whose(estimate.Output)} so far is {estimate.Estimate}{interval}, {cost}.");
    }));

    /// <summary>The plain means of a run so far. A fit would keep the user waiting.</summary>
    public static IEnumerable<string> Describe(Study? run)
    {
        if (run is null)
        {
            return [];
        }

        Study plain = Study.OfTable(run.Outputs, [.. run.Responses.Select(response => response.Values)], run.Inputs);
        return Describe(Array.ConvertAll(Means.Of(plain, Execution.Default), mean => mean with { Seed = run.Seed }));
    }

    public static IEnumerable<string> Describe(LatticeSensitivity[] indices) =>
        Capped(indices.OrderByDescending(index => index.Total).Select(index =>
        {
            string subject = $"{NumberText.Quote(index.Variable)} in the variance{Whose(index.Output)}";
            string shares = Invariant($"{index.FirstOrder:0.000} alone and {index.Total:0.000} in total");
            return $"The share of {subject} so far is {shares}, {Cost(index.Evaluations, index.Seed)}.";
        }));

    private static string Whose(string? output) => output is null ? "" : $" of {NumberText.Quote(output)}";

    private static string Cost(long evaluations, long? seed) =>
        Invariant($"from {evaluations} evaluations with seed {seed}");

    private static IEnumerable<string> Capped(IEnumerable<string> all)
    {
        string[] lines = [.. all];
        return lines.Length <= MostLines
            ? lines
            : lines.Take(MostLines).Append(Invariant($"{lines.Length - MostLines} more results are not shown."));
    }
}
