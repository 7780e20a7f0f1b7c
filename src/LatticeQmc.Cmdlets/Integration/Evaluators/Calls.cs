using System.Collections;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// An assignment as calls of a function in this process, whose argument is one point or a list of them.
/// </summary>
internal static class Calls
{
    /// <param name="assignment">The points.</param>
    /// <param name="wantsColumns">Makes a list of points a list for each variable.</param>
    /// <param name="call">Returns all that the function wrote.</param>
    public static void Run(Assignment assignment, bool wantsColumns, Func<object, IList> call)
    {
        var values = new ReturnedValues(assignment, wantsColumns);
        do
        {
            int pointCount = assignment.CallSize;
            object argument = assignment.Shape.BatchSize is null
                ? assignment.NextPoint()
                : NextTable(assignment, pointCount, wantsColumns);
            values.Add(call(argument), pointCount);
        }
        while (assignment.WantsMore);
    }

    /// <summary>The next points, with a row for each point or for each variable.</summary>
    public static double[][] NextTable(Assignment assignment, int pointCount, bool wantsColumns)
    {
        var points = new double[pointCount][];
        for (int at = 0; at < pointCount; at++)
        {
            points[at] = assignment.NextPoint();
        }

        return wantsColumns
            ? [.. Enumerable.Range(0, points[0].Length).Select(input => Array.ConvertAll(points, point => point[input]))]
            : points;
    }
}
