using System.Globalization;
using OxyPlot.Axes;

namespace LatticeQmc.Cmdlets;

/// <summary>One input at some points of a run, as the horizontal axis of a scatter plot.</summary>
internal sealed class InputSample
{
    private const int MostSteps = 4;
    private const int MostLevels = 8;
    private const int Slices = 12;
    private const double GoldenRatio = 0.6180339887498949;

    private readonly string _name;
    private readonly double[] _values;
    private readonly ValueWindow _window;

    // The values of an input that has labels or only a few values, and otherwise none.
    private readonly double[] _levels;
    private readonly string[] _labels;

    private InputSample(ModelInputs inputs, int input, double[] values)
    {
        (_name, _values) = (OutputSample.Shortened(inputs.NameOf(input), longest: 30), values);
        double[] sorted = [.. values.Order()];
        double[] distinct = [.. sorted.Distinct()];
        bool hasLabels = inputs.LabelsOf(input) is not null;
        _window = new([sorted], MostSteps, mayCut: false);
        _levels = hasLabels || distinct.Length <= Math.Min(MostLevels, values.Length / 2) ? distinct : [];
        _labels = Array.ConvertAll(_levels, level => Label(inputs.Present(input, level)));
    }

    /// <summary>The inputs that are named, or else all that vary.</summary>
    public static InputSample[] Of(LatticeRun run, string[]? names, int[] rows)
    {
        ModelInputs inputs = run.Data.Inputs;
        double[][] points = Array.ConvertAll(rows, run.Data.InputsAt);
        int[] all = [.. Enumerable.Range(0, inputs.Count)];
        int[] varying = Array.FindAll(all, input => points.Any(point => point[input] != points[0][input]));
        int[] chosen = names is not null ? NameChoice.Among(run.Inputs, names, "Variable", "input")
            : varying.Length > 0 ? varying
            : all;
        return Array.ConvertAll(
            chosen,
            input => new InputSample(inputs, input, Array.ConvertAll(points, point => point[input])));
    }

    /// <summary>Points of one level are spread sideways, so that they do not hide each other.</summary>
    public double Position(int row) => _levels.Length > 0
        ? Array.BinarySearch(_levels, _values[row]) + (0.5 * ((row * GoldenRatio % 1) - 0.5))
        : _window.Position(_values[row]);

    public LinearAxis Axis(double length)
    {
        if (_levels.Length == 0)
        {
            return _window.HorizontalAxis(_name, length);
        }

        var axis = new LabelledAxis(_labels, margin: 0.5) { Title = SvgCanvas.Literal(_name) };
        axis.FitLabels(length);
        return axis;
    }

    /// <summary>
    /// How far the output's mean rank differs between slices of this input, which a bend or a heavy tail does not hide.
    /// It only chooses which inputs are drawn.
    /// </summary>
    public double Influence(double[] output)
    {
        int[] rows = [.. Enumerable.Range(0, output.Length).Where(row => !double.IsNaN(output[row]))];
        double[] sorted = [.. rows.Select(row => output[row]).Order()];
        double Rank(int row) => Array.BinarySearch(sorted, output[row]);
        double mean = rows.Select(Rank).DefaultIfEmpty().Average();
        return rows.OrderBy(row => _values[row])
            .Chunk(1 + (rows.Length / Slices))
            .Sum(slice => slice.Length * Math.Pow(slice.Average(Rank) - mean, 2));
    }

    private static string Label(object level) => level is double number
        ? number.ToString("g6", CultureInfo.InvariantCulture)
        : OutputSample.Shortened(Convert.ToString(level, CultureInfo.InvariantCulture)!, longest: 12);
}
