using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace LatticeQmc.Tests;

public class SurrogateTests
{
    private static readonly LatticeSequence Lattice =
        new(1 << 12, [1, 1571, 1397, 1909, 1125, 829], seed: 4, shiftCount: 8);

    [Fact]
    public void Positions_are_the_shifted_rule_in_mirrored_pairs()
    {
        long[] vector = [1, 19, 27];
        var lattice = new LatticeSequence(64, vector, seed: 7, shiftCount: 2);
        var plain =
            new ShiftedLattice(new(64, vector, ConstructionMethod.Given), RandomShift.Of(7, 1, 3), PointTransform.Tent);
        double[] expected = new double[3], point = new double[3];
        for (int position = 0; position < 64; position++)
        {
            plain.Seek(Enumerable.Range(0, 6).Sum(bit => ((position >> bit) & 1) << (5 - bit)), stride: 1);
            plain.Next(expected);
            lattice.Fill(1, position, 0, point);

            Assert.Equal(expected, point);
            Assert.Equal(1 - point[2], lattice.Coordinate(1, position ^ 1, 2), 1e-15);
        }
    }

    [Fact]
    public void A_grown_rule_keeps_its_points()
    {
        var rule = new GrowingRule([0.1, 0.6, 0.3], seed: 1, shiftCount: 2, Execution.Default);
        LatticeSequence small = rule.Through(32), large = rule.Through(2 * small.PointCount);

        Assert.True(large.PointCount > small.PointCount);
        Assert.All(
            Enumerable.Range(0, 3 * (int)small.PointCount),
            k => Assert.Equal(small.Coordinate(1, k / 3, k % 3), large.Coordinate(1, k / 3, k % 3)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Polynomials_are_orthonormal(bool isNormal)
    {
        double[] nodes = [.. Enumerable.Range(-512, 1025).Select(i => i / 64.0)];
        var polynomials = Polynomials.At(Array.ConvertAll(nodes, z => Normal.CDF(0, 1, z)), isNormal);
        for (int cell = 0; cell < 36; cell++)
        {
            (int j, int k) = Math.DivRem(cell, 6);
            Assert.Equal(
                j == k ? 1 : 0,
                nodes.Select((z, i) => Normal.PDF(0, 1, z) / 64 * polynomials[j][i] * polynomials[k][i]).Sum(),
                1e-7);
        }
    }

    [Fact]
    public void Least_squares_matches_a_QR_factorisation() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 20], Gen.Int[30, 90], Gen.Int), 30, drawn =>
        {
            (int columns, int rows, int seed) = drawn;
            Matrix<double> matrix = Matrix<double>.Build.Random(rows, columns, seed);
            Vector<double> target = Vector<double>.Build.Random(rows, seed + 1);
            var squares = new LeastSquares();
            Array.ForEach(matrix.ToColumnArrays(), column => squares.Add(column));

            Assert.Equal(
                matrix.QR().Solve(target),
                squares.Solve([.. target]),
                (expected, actual) => Math.Abs(expected - actual) < 1e-9);
            Assert.False(squares.TryAdd([.. matrix.RowSums()], leastNew: 1e-6));
        });

    [Theory]
    [InlineData("Uniform(0, 1)")]
    [InlineData("Normal(0, 1)")]
    public void The_mean_of_a_surrogate_is_that_of_its_values(string law)
    {
        TrainingSet set = Training(law, x => Math.Sin(2 * (x[0] + (x[1] * x[1]))) * x[2]);
        foreach (ISurrogate surrogate in (ISurrogate[])[PolynomialFit.Even(set), LinkFit.Run(set)])
        {
            double[] means = [.. Enumerable.Range(0, 8).Select(shift =>
                surrogate.PairMeans(PairTable.At(
                    set.Table.Basis,
                    Lattice,
                    [.. Enumerable.Range(0, 2048).Select(row => new MirroredPair(shift, 2 * row))])).Average())];

            double spread = means.Max() - means.Min();
            Assert.InRange(spread, 0, 5e-3);
            Assert.Equal(surrogate.Mean, means.Average(), spread);
        }
    }

    [Fact]
    public void A_sparse_polynomial_is_recovered_in_both_parities()
    {
        TrainingSet set = Training("Uniform(0, 1)", x => x[0] * x[0] * x[1] * x[2]);

        Assert.Equal(1 / 12.0, PolynomialFit.Even(set).Mean, 1e-12);
        Assert.Equal(
            PairTable.OddPart(set.Values),
            PolynomialFit.Odd(set).Values(set.Table),
            (expected, actual) => Math.Abs(expected - actual) < 1e-11);
    }

    [Fact]
    public void A_link_finds_a_ridge() =>
        Assert.Equal(
            Math.Cos(3.5) * Math.Sin(2) * Math.Sin(1) * Math.Sin(0.5),
            LinkFit.Run(Training("Uniform(0, 1)", x => Math.Cos((4 * x[0]) + (2 * x[1]) + x[2]))).Mean,
            1e-6);

    [Fact]
    public void A_ridge_in_ten_variables_takes_few_evaluations()
    {
        var model = new TestModel(10, x => Math.Cos(1 + (0.8 * x.Sum())));

        Expect.Close(Math.Cos(5) * Math.Pow(Math.Sin(0.4) / 0.4, 10), model.Integrate(1, 1e-4).Estimate, 1e-4);
        Assert.InRange(model.Calls, 0, 2100);
    }

    [Fact]
    public void A_surrogate_that_fits_all_it_has_seen_still_doubts_the_tail()
    {
        // Both folds miss the same corner, so the spread of the shifts alone is far too narrow.
        int covered = Enumerable.Range(1, 20).Count(seed =>
        {
            LatticeEstimate estimate = new TestModel(6, x => Math.Pow(1 + (0.5 * x.Sum()), -7))
                .Integrate(new(seed) { MaximumEvaluation = 540 })[0];
            return Math.Abs(estimate.Estimate - (1 / (1.5 * 2 * 2.5 * 3 * 3.5 * 4))) <= Estimator.HalfWidth(estimate);
        });

        Assert.InRange(covered, 17, 20);
    }

    [Fact]
    public void Odd_models_and_shift_counts_give_finite_estimates() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 4], Gen.Int[2, 11], Gen.Int[0, 5], Gen.Int[0, 1000]), 40, drawn =>
        {
            (int dimension, int shifts, int kind, int seed) = drawn;
            Func<double[], double>[] models =
            [
                x => x[0] < 0.004 ? 1 : 0,
                x => 1e307 * (x.Max() - 0.5),
                x => 1e-320 * x[0] * x[^1],
                x => Math.Exp(600 * x[0] * x[^1]),
                x => 1e12 + (1e-3 * x[0] * x[0]),
                x => x[0] - x[^1],
            ];
            ModelRequest request = new(seed) { ShiftCount = shifts, MaximumEvaluation = 64 * shifts * (dimension + 2) };

            LatticeEstimate estimate =
                new TestModel(dimension, models[kind]).Integrate(request with { MaximumEvaluation = 80 * shifts })[0];
            LatticeSensitivity[] indices = new TestModel(dimension, models[kind]).Indices(request);

            Assert.True(double.IsFinite(estimate.ConfidenceHigh.Value - estimate.ConfidenceLow.Value));
            Assert.All(
                indices,
                index => Assert.True(
                    double.IsFinite(
                        index.FirstOrder + index.Total + index.FirstOrderStandardError + index.TotalStandardError)));
        });

    /// <param name="function">Of the unit cube, whatever the law that chooses the polynomials.</param>
    private static TrainingSet Training(string law, Func<double[], double> function)
    {
        var pilot =
            Pilot.Run(ModelInputs.UnitCube(3), seed: 1, budget: 100, new TestModel(3, function), Execution.Default);
        Basis basis = Basis.For(TestModel.Variables(law, law, law), pilot)[0];
        MirroredPair[] pairs = Folds.Pairs(0, new(128, 8), int.MaxValue);
        return new(PairTable.At(basis, Lattice, pairs), [.. At(0), .. At(1)], Effort: 1);

        IEnumerable<double> At(int mirror) =>
            pairs.Select(
                pair => function(
                    [.. Enumerable.Range(0, 3)
                        .Select(j => Lattice.Coordinate(pair.Shift, pair.Position + mirror, j))]));
    }
}
