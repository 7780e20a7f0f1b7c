using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using static LatticeQmc.IDenseRoutines;

namespace LatticeQmc.Tests;

public unsafe class NetworkTests
{
    private static readonly IDenseRoutines Dense = NetworkFit.Dense(Execution.Default);

    [Fact]
    public void The_normal_equations_match_a_plain_solution() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 53], Gen.Int[1, Sheet], Gen.Int), 40, drawn =>
        {
            (int count, int rows, int seed) = drawn;
            var random = new Random(seed);
            Matrix<double> jacobian = Matrix<double>.Build.Dense(rows, count, (_, _) => random.NextDouble() - 0.5);
            double[] penalties = Draw(random, count), right = Draw(random, count);
            Matrix<double> inverse = (jacobian.TransposeThisAndMultiply(jacobian)
                + Matrix<double>.Build.DenseDiagonal(count, count, p => Math.Abs(penalties[p]) + 0.1)).Inverse();

            using var arena = new Arena();
            var equations = new NormalEquations(count, Dense, arena);
            foreach ((int row, int column, double value) in jacobian.EnumerateIndexed())
            {
                equations.Pending[(row * equations.Stride) + column] = value;
            }

            equations.AddRows(rows);
            Assert.True(equations.TryFactor([.. penalties.Select(Math.Abs)], damping: 0.1));
            double[] solution = [.. right];
            equations.Solve(solution);
            Assert.Equal(inverse * Vector<double>.Build.Dense(right), solution, Within(1e-10));
            Assert.Equal(inverse.Diagonal(), equations.InverseDiagonal(), Within(1e-10));
        });

    [Fact]
    public void Derivatives_and_the_gradient_match_differences() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 5], Gen.Int[1, 4], Gen.Int[0, 4], Gen.Int), 20, drawn =>
        {
            var shape = new NetworkShape(drawn.Item1, drawn.Item2, drawn.Item3);
            var random = new Random(drawn.Item4);
            double[] weights = Draw(random, shape.WeightCount), points = Draw(random, shape.Variables * Sheet);
            double[] factors = Draw(random, Sheet), gradient = new double[weights.Length];
            using var arena = new Arena();
            NetworkPass pass = PassFor(shape, arena);
            double* rows = arena.Allocate(Sheet * weights.Length);
            pass.Forward(weights, points);
            pass.Backward(weights, factors);
            pass.Derivatives(rows, weights.Length);
            pass.AddGradient(gradient);
            for (int p = 0; p < weights.Length; p++)
            {
                double[] At(double step) =>
                    pass.Forward([.. weights.Select((weight, q) => q == p ? weight + step : weight)], points).ToArray();
                double[] slopes = [.. At(1e-6).Zip(At(-1e-6), (up, down) => (up - down) / 2e-6)];
                for (int point = 0; point < Sheet; point++)
                {
                    Assert.Equal(factors[point] * slopes[point], rows[(point * weights.Length) + p], 1e-7);
                }

                Assert.Equal(Rows.Dot(factors, slopes), gradient[p], 1e-6);
            }
        });

    [Fact]
    public void A_grown_network_is_the_same_function()
    {
        var random = new Random(1);
        var small = new NetworkShape(Variables: 3, CurvesPerVariable: 2, Units: 2);
        var network = new Network(small, Draw(random, small.WeightCount), new(3));
        Network grown = network.Grown(new(3, CurvesPerVariable: 5, Units: 6));
        double[] points = Draw(random, 3 * Sheet);
        using var arena = new Arena();
        Assert.Equal(
            PassFor(small, arena).Forward(network.Weights, points).ToArray(),
            PassFor(grown.Shape, arena).Forward(grown.Weights, points).ToArray());
        Assert.Equal([2, 3, 4, 5], grown.IdleUnits());
    }

    [Fact]
    public void The_table_of_a_feature_follows_its_function()
    {
        double scale = Feature.NormalScore.At(0.8) / Quantiles.StandardNormal(0.8);
        Expect.ForAll(Gen.Double[-5.5, 5.5], 500, score =>
        {
            double unit = MathNet.Numerics.Distributions.Normal.CDF(0, 1, score);
            Assert.Equal(scale * score, Feature.NormalScore.At(unit), 1e-5);
        });
        Assert.True(double.IsFinite(Feature.NormalScore.At(0)) && double.IsFinite(Feature.NormalScore.At(1)));
    }

    [Theory]
    [InlineData(1, "Normal(3, 2)")]
    [InlineData(2, "LogNormal(0, 1)")]
    [InlineData(2, "Uniform(-1, 1)")]
    [InlineData(3, "Uniform(1, 2)")]
    public void Readings_that_are_alike_count_once(int views, string law) =>
        Assert.Equal(2 * views, Reading.AllFor(TestModel.Variables(law)).Length);

    [Fact]
    public void A_point_is_predicted_by_a_network_that_has_not_seen_it()
    {
        ModelInputs inputs = ModelInputs.UnitCube(2);
        PointSource points = RunLattice.Points(2, 128, seed: 1, Execution.Default);
        double[] Predictions(double spoilt)
        {
            var values = new double[128];
            for (int row = 0; row < values.Length; row++)
            {
                var unit = new double[2];
                points(row, unit);
                values[row] = (unit[0] * unit[1]) + (row == 37 ? spoilt : 0);
            }

            var data = new Observations(2, points, values);
            CrossFit fit = CrossFit.Of(Reading.AllFor(inputs)[0], data, 128, earlier: null, Execution.Default);
            return fit.Predict(data, 128, known: [], Execution.Default);
        }

        (double[] plain, double[] spoilt) = (Predictions(0), Predictions(5));
        Assert.Equal(plain[37], spoilt[37]);
        Assert.NotEqual(plain[38], spoilt[38]);
    }

    [Fact]
    public void Screening_keeps_the_variables_that_matter_wherever_they_stand()
    {
        PointSource points = (row, unit) => RandomShift.Of(1, row, 300).CopyTo(unit);
        double Value(double[] x) => x[299] + (4 * Math.Pow(x[150] - 0.5, 2));
        int[] rows = [.. Enumerable.Range(0, 400)];
        var data = new Observations(300, points, Array.ConvertAll(rows, row => Value(RandomShift.Of(1, row, 300))));
        Assert.Equal([150, 299], Screening.Choose(data, rows, most: 2));
    }

    private static double[] Draw(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (2 * random.NextDouble()) - 1)];

    private static Func<double, double, bool> Within(double gap) => (x, y) => Math.Abs(x - y) <= gap;

    private static NetworkPass PassFor(NetworkShape shape, Arena arena) =>
        new(shape, [.. Enumerable.Repeat(Feature.NormalScore, shape.Variables)], Dense, arena);
}
