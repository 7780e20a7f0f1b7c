using CsCheck;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class RareEventPartTests
{
    private static readonly Bell[] Bells = [new(0.7, [2, 1], [0.6, 1]), new(0.3, [-1, 3], [1, 2])];

    [Fact]
    public void The_product_has_the_bits_of_three_plain_loops() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[1, 40], Gen.Int[1, 3], Gen.Long).Sample(
            (pairs, depth, tiles, seed) =>
            {
                (int rows, int width, Dice dice) = (2 * pairs, Floats.Tile * tiles, new(seed, 0));
                float[] left = Draw(dice, rows * depth), right = Draw(dice, depth * width);
                float[] fast = new float[rows * width], slow = new float[rows * width];
                Floats.Multiply(new(left, 0, depth), right, width, new(fast, 0, width), rows);
                for (int at = 0; at < slow.Length; at++)
                {
                    for (int k = 0; k < depth; k++)
                    {
                        slow[at] += left[(at / width * depth) + k] * right[(k * width) + (at % width)];
                    }
                }

                Assert.Equal(slow, fast);
            },
            seed: "0000000000a1",
            iter: 30,
            threads: 1);

    [Fact]
    public void The_gradient_matches_differences()
    {
        var dice = new Dice(1, 0);
        var network = new EventNetwork(new(ModelInputs.UnitCube(3), Execution.Default), dice);
        float[][] points = [.. Enumerable.Range(0, EventNetwork.Batch).Select(_ => Draw(dice, 3))];
        float[] factors = Draw(dice, points.Length), gradient = new float[network.Weights.Length];
        network.Margins(points);
        network.Backward(factors, gradient);
        for (int i = 0; i < gradient.Length; i += 7)
        {
            Assert.Equal((Moved(i, 0.005f) - Moved(i, -0.005f)) / 0.01, gradient[i], tolerance: 0.01);
        }

        double Moved(int i, float step)
        {
            float weight = network.Weights[i];
            network.Weights[i] += step;
            double sum = network.Margins(points).Zip(factors, (margin, factor) => (double)margin * factor).Sum();
            network.Weights[i] = weight;
            return sum;
        }
    }

    [Fact]
    public void A_weight_is_the_ratio_of_the_densities()
    {
        var dice = new Dice(2, 0);
        float[][] points = [.. Enumerable.Range(0, 51).Select(_ => Draw(dice, 2))];
        foreach ((float[] point, double weight) in points.Zip(new Proposal(Bells).Weights(points)))
        {
            double ratio = Density(Bell.Centred(1, 2, 1), point) / Bells.Sum(bell => Density(bell, point));
            Assert.Equal(1, weight / ratio, tolerance: 1e-5);
        }

        static double Density(Bell bell, float[] point) => bell.Share
            * Normal.PDF(bell.Mean[0], Math.Sqrt(bell.Variances[0]), point[0])
            * Normal.PDF(bell.Mean[1], Math.Sqrt(bell.Variances[1]), point[1]);
    }

    [Fact]
    public void Rounds_are_unbiased_and_their_intervals_hold_under_a_network_that_knows_nothing()
    {
        var dice = new Dice(3, 0);
        var space = new EventSpace(ModelInputs.UnitCube(2), Execution.Default);
        (Proposal proposal, EventNetwork network) = (ProposalFit.Defended(Bells), new(space, dice));
        EventTally[] tallies = [.. Enumerable.Range(0, 100).Select(_ => new EventTally())];
        foreach (EventTally tally in tallies.SelectMany(tally => Enumerable.Repeat(tally, 8)))
        {
            var round = new EventRound(space.Rule.Draw(proposal, 1024, dice), proposal, network, 0.3, true, 128, dice);
            tally.Add(round, [.. round.Points.Select(point => point[0] > 1)]);
        }

        double exact = Normal.CDF(0, 1, -1);
        Assert.InRange(tallies.Average(tally => tally.Estimate) / exact, 0.96, 1.04);
        Assert.InRange(tallies.Count(tally => tally.Low <= exact && exact <= tally.High), 92, 100);
    }

    private static float[] Draw(Dice dice, int count) => [.. Enumerable.Range(0, count).Select(_ => dice.Normal())];
}
