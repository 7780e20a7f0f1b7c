using System.Runtime.CompilerServices;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc;

/// <summary>
/// The sums behind the Sobol' indices of a surrogate, by picking and freezing on a large lattice. Each network has a
/// shift of its own, so the differences between their sums show both the fit's error and the lattice's.
/// </summary>
internal static class SurrogateVariances
{
    public static SobolSums[] Of(Study study, Response response, Surrogate surrogate, Execution execution)
    {
        int count = surrogate.Variables <= 16 ? 1 << 14 : 1 << 12;
        var sums = new SobolSums[CrossFit.Folds];
        IReadOnlyList<InputPart> parts = study.Inputs!.Parts;
        long seed = study.Seed ?? 0;
        PointSource[] shifts = RunLattice.Replicas(2 * surrogate.Variables, count, sums.Length, seed, execution);
        execution.For(sums.Length, (fold, _) =>
        {
            FoldModel model = surrogate.Fit.Models[fold];
            int[][] variables = [.. parts.Select(part => VariablesOf(part, model))];
            sums[fold] = Sum(response, model, variables, shifts[fold], count, execution);
        });
        return sums;
    }

    private static int[] VariablesOf(InputPart part, FoldModel model) =>
        [.. part.Coordinates.Select(j => Array.BinarySearch(model.Coordinates, j)).Where(variable => variable >= 0)];

    [MethodImpl(Lanes.Hot)]
    private static SobolSums Sum(
        Response response,
        FoldModel model,
        int[][] parts,
        PointSource points,
        int count,
        Execution execution)
    {
        using var arena = new Arena();
        NetworkPass pass = model.NewPass(arena, execution);
        int variables = model.Coordinates.Length;
        FoldModel first = model.Compact();
        FoldModel second = model with { Coordinates = [.. Enumerable.Range(variables, variables)] };
        double[] unit = new double[2 * variables], a = new double[variables * Sheet], b = [.. a], mixed = [.. a];
        double[] atA = new double[Sheet], atB = [.. atA], atMixed = [.. atA];
        var sums = new SobolSums(parts.Length);
        for (int start = 0; start < count; start += Sheet)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            first.Load(points, start, Sheet, unit, a);
            second.Load(points, start, Sheet, unit, b);
            Standardised(a, atA);
            Standardised(b, atB);
            a.CopyTo(mixed, 0);
            for (int point = 0; point < Sheet; point++)
            {
                sums.AddPoint(atA[point], atB[point]);
            }

            for (int part = 0; part < parts.Length; part++)
            {
                if (parts[part].Length == 0)
                {
                    continue;
                }

                Take(parts[part], b, mixed);
                Standardised(mixed, atMixed);
                Take(parts[part], a, mixed);
                for (int point = 0; point < Sheet; point++)
                {
                    sums.AddChange(part, atB[point], atMixed[point] - atA[point]);
                }
            }
        }

        return sums;

        [MethodImpl(Lanes.Hot)]
        void Standardised(double[] sheet, double[] values)
        {
            model.Values(pass, sheet, values);
            for (int point = 0; point < Sheet; point++)
            {
                values[point] = (values[point] - response.Centre) / response.Deviation;
            }
        }
    }

    private static void Take(int[] variables, double[] from, double[] into)
    {
        foreach (int variable in variables)
        {
            Array.Copy(from, variable * Sheet, into, variable * Sheet, Sheet);
        }
    }
}
