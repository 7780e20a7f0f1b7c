namespace LatticeQmc;

/// <summary>
/// A sequence in a stored rule. Its values count for the stored dimensions, because a power may differ in its last bit
/// between platforms; its formula gives the terms beyond.
/// </summary>
internal sealed class SequenceJson
{
    private const string FormulaMember = "Formula";
    private const string ValuesMember = "Values";

    private readonly Source _source;
    private readonly string _name;
    private readonly Wide[] _values;
    private readonly Sequence? _formula;

    private SequenceJson(JsonFields fields, string name, int count)
    {
        (_source, _name) = (fields.Source, name);
        _formula = fields.Text(FormulaMember) is string text ? _source.Blame(() => Formula.Parse(name, text)) : null;
        Wide[]? values = fields.Numbers(ValuesMember, Math.Max(count, Limits.Dimension));
        fields.RefuseUnread();
        _values = values
            ?? (_formula is null ? throw fields.Missing(ValuesMember) : _source.Blame(() => _formula.Take(count)));
        if (_values.Length < count)
        {
            throw _source.Fault(
                $"has {_values.Length} values of {name}, and its dimensions need {count}.",
                $"Give that many, or a {FormulaMember} and no {ValuesMember}.");
        }

        Sequence = _formula is null
            ? Sequence.FromValues(name, _values)
            : Sequence.FromFunction(
                name,
                index => index <= _values.Length ? _values[index - 1] : _formula.Term(index),
                _formula.Formula);
    }

    public Sequence Sequence { get; }

    public static SequenceJson? Read(JsonFields rule, string name, int count) =>
        rule.Object(name) is JsonFields fields ? new(fields, name, count) : null;

    public static IEnumerable<(string Name, string Json)> Members(Sequence sequence, int count)
    {
        if (sequence.Formula is string formula)
        {
            yield return (FormulaMember, JsonFields.Format(formula));
        }

        yield return (ValuesMember, $"[{string.Join(", ", sequence.Take(count).Select(JsonFields.Format))}]");
    }

    /// <summary>After an edit to one of the two, either choice between them might ignore what the user meant.</summary>
    public void CheckValuesFollowFormula()
    {
        Wide[] computed = _formula is null ? [] : _source.Blame(() => _formula.Take(_values.Length));
        for (int at = 0; at < computed.Length; at++)
        {
            if (!DifferByRounding(computed[at], _values[at]))
            {
                string formula = NumberText.Quote(_formula!.Formula);
                throw _source.Fault(
                    $"has {_values[at]} as value {at + 1} of {_name}, but its formula {formula} gives {computed[at]}.",
                    $"Remove {_name}.{ValuesMember} to use the formula, or {_name}.{FormulaMember} to use the values.");
            }
        }
    }

    private static bool DifferByRounding(Wide computed, Wide stored) =>
        computed == stored
        || (!computed.IsZero
            && Math.Abs((stored / computed).ToDouble() - 1) <= 1e-12 + (1e-15 * Math.Abs(computed.Exponent)));
}
