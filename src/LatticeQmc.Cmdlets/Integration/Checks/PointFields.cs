using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The inputs that a script reads as fields of the point, as in $_.load. A point is an array, in which PowerShell
/// would find nothing under that name, so those fields are added to it.
/// </summary>
internal static class PointFields
{
    /// <summary>The place in the point of each input that it should have as a field. Warns of other reads.</summary>
    public static Dictionary<string, int> Find(
        IReadOnlyList<CalledScript> scripts,
        ScriptParameters parameters,
        ModelShape shape,
        Execution execution)
    {
        var inputs = (shape.Inputs.Names ?? [])
            .Select((name, place) => (name, place))
            .ToDictionary(input => input.name, input => input.place, StringComparer.OrdinalIgnoreCase);
        var point = new PointVariables(scripts[0], parameters);
        MemberExpressionAst[] reads = [.. scripts.SelectMany(Reads)];
        MemberExpressionAst[] ofPoint = [.. reads.Where(read => point.IsPoint(read.Expression))];
        MemberExpressionAst[] ofInputs = [.. reads.Where(read => inputs.ContainsKey(NameOf(read) ?? ""))];

        // Alone, $p.Length may well mean the array's own. Beside $p.width it does not.
        bool takesRecord = ofPoint.Any(read => NameOf(read) is null) || ofInputs.Any(IsOfRecord);
        foreach (MemberExpressionAst read in ofPoint.DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase))
        {
            if (NameOf(read) is string name && !inputs.ContainsKey(name) && !IsArrays(name) && !read.IsTestedForNull())
            {
                string remedy = inputs.Count > 0 ? "Check its spelling." : "Index it, or name inputs with -Variable.";
                const string Fate = "so PowerShell takes it for 0";
                execution.Warn($"The integrand reads {read}, and the point has no such field, {Fate}. {remedy}");
            }
        }

        if (!takesRecord && ofInputs.FirstOrDefault(MayBePoint) is { } count)
        {
            string name = NameOf(count)!;
            const string Fact = "which is that of the array, and not the input of that name";
            execution.Warn($"The integrand reads {count}, {Fact}. Declare the input, param(${name}), or rename it.");
        }

        bool IsRead(string input) =>
            reads.Any(read => NameOf(read)?.Equals(input, StringComparison.OrdinalIgnoreCase) ?? true);
        return new(inputs.Where(input => takesRecord && IsRead(input.Key)), StringComparer.OrdinalIgnoreCase);

        bool IsOfRecord(MemberExpressionAst read) =>
            !IsArrays(NameOf(read)!) && (!parameters.AreByName || point.IsPoint(read.Expression));

        // With a batch size, the argument is the list of points, whose length is an ordinary thing to read.
        bool MayBePoint(MemberExpressionAst read) => point.IsPoint(read.Expression)
            ? shape.BatchSize is null
            : !parameters.AreByName && !IsComputed(read.Expression);
    }

    private static IEnumerable<MemberExpressionAst> Reads(CalledScript script) => script.Nodes<MemberExpressionAst>()
        .Where(read => read is { Static: false, Expression: VariableExpressionAst or IndexExpressionAst })
        .Where(read => read is not InvokeMemberExpressionAst && !read.IsSet())
        .Where(read => read.Expression is not VariableExpressionAst variable || !script.GetsFromOutside(variable));

    /// <summary>Null when the name is computed.</summary>
    private static string? NameOf(MemberExpressionAst read) => (read.Member as StringConstantExpressionAst)?.Value;

    private static bool IsArrays(string member) =>
        member.ToUpperInvariant() is "COUNT" or "LENGTH" or "LONGLENGTH" or "RANK"
            or "PSBASE" or "PSOBJECT" or "PSTYPENAMES" or "SYNCROOT";

    /// <summary>True for a variable that its script assigns, where a point comes as a parameter or in a loop.</summary>
    private static bool IsComputed(ExpressionAst value) =>
        value is VariableExpressionAst variable
        && variable.Ancestors().OfType<ScriptBlockAst>().First().Descendants<AssignmentStatementAst>()
            .SelectMany(assignment => assignment.Left.Descendants<VariableExpressionAst>())
            .Any(target => target.IsNamed(variable.VariablePath.UserPath) && target.IsSet());
}
