using CsCheck;
using MathNet.Numerics.Distributions;

namespace LatticeQmc.Tests;

public class ModelInputsTests
{
    [Fact]
    public void A_fixed_input_keeps_its_place_and_takes_no_coordinate()
    {
        var inputs =
            IndependentInputs.Named([("a", Uniform(0, 2)), ("g", Distribution.Fixed(9.81)), ("b", Uniform(10, 20))]);

        Assert.Equal(2, inputs.Dimension);
        Assert.Equal([1, 9.81, 20], Map(inputs, [0.5, 1]));
        Assert.Equal("b", inputs.NameOf(inputs.InputOf(1).Value));
    }

    [Fact]
    public void Variables_need_distinct_names_and_one_that_varies()
    {
        Expect.Refusal(
            "Variable",
            "two variables are named 'R'",
            () => IndependentInputs.Named([("r", Uniform(0, 1)), ("R", Uniform(0, 1))]));
        Expect.Refusal(
            "Variable",
            "variable 2 has no name",
            () => IndependentInputs.Named([("r", Uniform(0, 1)), (" ", Uniform(0, 1))]));
        Expect.Refusal(
            "Variable",
            "nothing to integrate",
            () => IndependentInputs.Named([("g", Distribution.Fixed(1))]));
    }

    [Fact]
    public void A_box_has_its_volume_and_holds_its_points()
    {
        var box = new Box([-1, 0.1], [2, 0.3]);

        Expect.Close(0.6, box.Volume, 1e-15);
        Assert.Equal([-1, 0.3], Map(box, [0, 1]));
        Assert.False(box.IsUnitCube);
        Assert.True(ModelInputs.UnitCube(3).IsUnitCube);
        Expect.Refusal("LowerLimit", "at index 2", () => _ = new Box([0, 1], [1, 1]));
        Expect.Refusal("UpperLimit", "volume", () => _ = new Box([0, 0], [1e200, 1e200]));
    }

    [Fact]
    public void Principal_components_keep_every_covariance_in_any_units_and_at_any_rank() =>
        Expect.ForAll(Gen.Select(Gen.Int[2, 12], Gen.Int[1, 12], Gen.Int[0, 12], Gen.Int), 200, drawn =>
        {
            (int size, int rank, int decades, int seed) = drawn;
            var random = new Random(seed);
            double[][] loadings =
                [.. Enumerable.Range(0, size).Select(_ => Loadings(Math.Pow(10, random.Next(-decades, decades))))];
            double[][] covariance = [.. loadings.Select(row => loadings.Select(column => Dot(row, column)).ToArray())];

            double[][] components = PrincipalComponents.Of(covariance);

            Assert.Equal(Math.Min(size, rank), components.Length);
            for (int cell = 0; cell < size * size; cell++)
            {
                (int row, int column) = Math.DivRem(cell, size);
                double error = components.Sum(vector => vector[row] * vector[column]) - covariance[row][column];
                Assert.InRange(error / Math.Sqrt(covariance[row][row] * covariance[column][column]), -1e-11, 1e-11);
            }

            double[] Loadings(double unit) =>
                [.. Enumerable.Range(0, rank).Select(_ => unit * Normal.Sample(random, 0, 1))];
        });

    [Fact]
    public void Brownian_motion_has_its_known_eigenvalues_with_the_largest_first()
    {
        const int Steps = 16;
        double[][] covariance =
        [
            .. Enumerable.Range(1, Steps)
            .Select(i => Enumerable.Range(1, Steps).Select(j => (double)Math.Min(i, j)).ToArray()),
        ];

        Assert.All(PrincipalComponents.Of(covariance), (vector, k) =>
            Expect.Close(
                Math.Pow(2 * Math.Sin(((2 * k) + 1) * Math.PI / ((4 * Steps) + 2)), -2),
                Dot(vector, vector),
                1e-12));
    }

    [Fact]
    public void A_diagonal_covariance_gives_independent_inputs_with_the_widest_first()
    {
        ModelInputs inputs = CorrelatedNormals.Of([1, 2, 3], [[1, 0, 0], [0, 0, 0], [0, 0, 4]]);
        double[] values = Map(inputs, [Normal.CDF(0, 1, 1), 0.5]);

        Assert.Equal([1, 2], values[..2]);
        Expect.Close(5, values[2], 1e-9);
        Assert.Equal(2, inputs.InputOf(0));
        Assert.True(CorrelatedNormals.Of([0, 0], [[1, 0], [0, 1]]).IsStandardNormal);
    }

    [Fact]
    public void Correlated_normals_are_finite_at_the_corners() =>
        Assert.All(
            Map(CorrelatedNormals.Of([1, 2], [[1e300, 1e299], [1e299, 1e300]]), [0, 1]),
            value => Assert.True(double.IsFinite(value)));

    [Fact]
    public void Refuses_what_is_no_covariance()
    {
        Refused("length of row 2", [[1, 0], [0]]);
        Refused("NaN", [[1, double.NaN], [0, 1]]);
        Refused("variance in row 2", [[1, 0], [0, -1]]);
        Refused("not symmetric", [[1, 0], [0.5, 1]]);
        Refused("beyond ±1", [[1e-20, 2e-20], [2e-20, 1e-20]]);
        Refused("beyond ±1", [[0, 1], [1, 1]]);
        Refused("not positive semi-definite", [[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]);
        Refused("not positive semi-definite", [[1, 1, 1], [1, 1, 0.5], [1, 0.5, 1]]);
        Refused("every variance is 0", [[0]]);

        static void Refused(string reason, double[][] matrix) =>
            Expect.Refusal("Covariance", reason, () => CorrelatedNormals.Of(new double[matrix.Length], matrix));
    }

    private static Distribution Uniform(int low, int high) =>
        new DistributionText("x", $"Uniform({low}, {high})").Parse();

    private static double Dot(double[] left, double[] right) => left.Zip(right, (x, y) => x * y).Sum();

    private static double[] Map(ModelInputs inputs, double[] unit)
    {
        var values = new double[inputs.Count];
        inputs.Map(unit, values);
        return values;
    }
}
