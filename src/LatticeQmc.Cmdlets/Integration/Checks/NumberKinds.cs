using System.Management.Automation.Language;

namespace LatticeQmc.Cmdlets;

/// <summary>What an expression is known to give. Arithmetic on two kinds gives the later one.</summary>
internal enum NumberKind
{
    /// <summary>Of an integer type.</summary>
    Integer,

    /// <summary>A whole number, perhaps in a double.</summary>
    Whole,

    Unknown,

    /// <summary>Comes from the point, a fraction or a division.</summary>
    Fractional,
}

/// <summary>Works out the kind of a script's expressions from its text and from the variables that it sees.</summary>
/// <param name="script">The script that holds the expressions.</param>
/// <param name="getsPoints">True for the integrand itself, whose parameters hold the point.</param>
/// <param name="integers">The inputs that come as integers.</param>
internal sealed class NumberKinds(CalledScript script, bool getsPoints, IReadOnlySet<string> integers)
{
    private readonly Dictionary<string, NumberKind> _variables = new(StringComparer.OrdinalIgnoreCase);

    public static string? MathMethod(Ast node) =>
        node is InvokeMemberExpressionAst { Expression: TypeExpressionAst type, Member: var member }
        && type.TypeName.GetReflectionType() == typeof(Math)
            ? (member as StringConstantExpressionAst)?.Value.ToUpperInvariant()
            : null;

    public NumberKind Of(Ast? node) => node switch
    {
        ConstantExpressionAst constant => OfValue(constant.Value),
        ParenExpressionAst bracket => Of(bracket.Pipeline),
        PipelineAst { PipelineElements: [var only] } => Of(only),
        CommandExpressionAst statement => Of(statement.Expression),
        UnaryExpressionAst unary => Of(unary.Child),
        ConvertExpressionAst cast => OfCast(cast.StaticType, cast.Child),
        BinaryExpressionAst binary => OfOperation(binary.Operator, binary.Left, binary.Right),
        ArrayLiteralAst list => Latest(list.Elements),
        IndexExpressionAst item => Of(item.Target),
        InvokeMemberExpressionAst call => OfCall(call),
        MemberExpressionAst { Member: StringConstantExpressionAst name }
            when name.Value.ToUpperInvariant() is "COUNT" or "LENGTH" =>
            NumberKind.Integer,
        MemberExpressionAst { Expression: VariableExpressionAst record, Member: StringConstantExpressionAst name } =>
            OfField(record, name.Value),
        VariableExpressionAst variable => OfVariable(variable),
        _ when node?.TernaryParts() is [_, var ifTrue, var ifFalse] => Latest([ifTrue, ifFalse]),
        _ => NumberKind.Unknown,
    };

    /// <summary>
    /// True for the $top of $top = 0; $top = Max($top, $x), which nothing but this very call changes.
    /// </summary>
    public bool StartsAsInteger(Ast node) =>
        node is VariableExpressionAst variable
        && ChangesOf(variable) is [var first, _, ..] changes
        && OfChange(first) == NumberKind.Integer
        && changes.Skip(1).All(change => node.Ancestors().Contains(change.Parent));

    private static bool IsInteger(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    private static NumberKind OfValue(object? value) => value switch
    {
        double number => double.IsInteger(number) ? NumberKind.Whole : NumberKind.Fractional,
        object?[] { Length: > 0 } items =>
            items.Max(item => Argument.Unwrap(item) is Array ? NumberKind.Unknown : OfValue(Argument.Unwrap(item))),
        not null when IsInteger(value.GetType().GetElementType() ?? value.GetType()) => NumberKind.Integer,
        _ => NumberKind.Unknown,
    };

    private static NumberKind Later(NumberKind x, NumberKind y) => x > y ? x : y;

    private NumberKind Latest(IEnumerable<Ast?> nodes) => nodes.Select(Of).DefaultIfEmpty(NumberKind.Unknown).Max();

    private NumberKind OfField(VariableExpressionAst record, string name) => script.ValueOf(record) is { } fields
        ? OfValue(Argument.Unwrap(Argument.Property(fields, name)))
        : NumberKind.Unknown;

    private NumberKind OfCast(Type type, Ast? value) =>
        IsInteger(type.GetElementType() ?? type) ? NumberKind.Integer : Later(NumberKind.Whole, Of(value));

    private NumberKind OfOperation(TokenKind operation, Ast left, Ast right) => operation switch
    {
        TokenKind.Plus or TokenKind.Minus or TokenKind.Multiply or TokenKind.Rem => Latest([left, right]),
        _ when operation.IsNullCoalescing() => Latest([left, right]),
        TokenKind.Divide => NumberKind.Fractional,
        TokenKind.DotDot or TokenKind.Shl or TokenKind.Shr or TokenKind.Band or TokenKind.Bor or TokenKind.Bxor =>
            NumberKind.Integer,
        _ => NumberKind.Whole,
    };

    private NumberKind OfCall(InvokeMemberExpressionAst call) => MathMethod(call) switch
    {
        null => NumberKind.Unknown,
        "SIGN" => NumberKind.Integer,
        "FLOOR" or "CEILING" or "TRUNCATE" => NumberKind.Whole,
        "ROUND" when call.Arguments is [_] => NumberKind.Whole,
        "ABS" or "MAX" or "MIN" or "CLAMP" => Latest(call.Arguments ?? Enumerable.Empty<Ast>()),
        _ => NumberKind.Fractional,
    };

    private NumberKind OfVariable(VariableExpressionAst variable)
    {
        string name = variable.VariablePath.UserPath;
        if (ScriptContext.IsAutomatic(name))
        {
            bool isPoint = getsPoints && variable.Ancestors().OfType<ScriptBlockAst>().First() == script.Ast;
            return isPoint ? NumberKind.Fractional : NumberKind.Unknown;
        }

        // While it is worked out it counts as the earliest kind, so that $i = $i + 1 changes nothing.
        if (_variables.TryAdd(name, NumberKind.Integer))
        {
            VariableExpressionAst[] changes = ChangesOf(variable);
            NumberKind[] declared =
                [.. changes.Where(change => change.Parent is ConvertExpressionAst or ParameterAst).Select(OfChange)];
            _variables[name] = changes switch
            {
                [] => OfValue(script.ValueOf(variable)),
                _ when declared.Contains(NumberKind.Integer) => NumberKind.Integer,
                _ => changes.Max(OfChange),
            };
        }

        return _variables[name];
    }

    private VariableExpressionAst[] ChangesOf(VariableExpressionAst variable) =>
        script.Ast.Descendants<VariableExpressionAst>()
            .Where(use => use.IsNamed(variable.VariablePath.UserPath) && use.IsChanged())
            .ToArray();

    private NumberKind OfChange(VariableExpressionAst variable) => variable.Parent switch
    {
        ParameterAst parameter when IsInteger(parameter.StaticType) => NumberKind.Integer,
        ParameterAst { DefaultValue: null } parameter when getsPoints && parameter.Parent == script.Ast.ParamBlock =>
            parameter.StaticType == typeof(object) && integers.Contains(ScriptParameters.NameOf(parameter))
                ? NumberKind.Integer
                : NumberKind.Fractional,
        ConvertExpressionAst { Parent: AssignmentStatementAst assignment } cast =>
            OfCast(cast.StaticType, assignment.Right),
        AssignmentStatementAst { Operator: TokenKind.DivideEquals } => NumberKind.Fractional,
        AssignmentStatementAst assignment => Of(assignment.Right),
        ForEachStatementAst loop => Of(loop.Condition),
        UnaryExpressionAst => NumberKind.Integer,
        _ => NumberKind.Unknown,
    };
}
