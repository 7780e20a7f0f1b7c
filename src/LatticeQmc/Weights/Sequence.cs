namespace LatticeQmc;

/// <summary>
/// Non-negative, finite terms numbered from 1. Each term is computed once, so a sequence never changes.
/// </summary>
internal sealed class Sequence
{
    // A product of 100,000 such terms still has an exponent that fits a long.
    private const long LargestExponent = 1L << 42;

    private readonly List<Wide> _known = [];
    private readonly Func<int, Wide> _term;
    private readonly int _length;

    private Sequence(string parameter, Func<int, Wide> term, string? formula, int length = int.MaxValue) =>
        (Parameter, _term, Formula, _length) = (parameter, term, formula, length);

    /// <summary>The parameter that supplied the sequence, for messages.</summary>
    public string Parameter { get; }

    /// <summary>A formula that gives every term, or null when only the terms themselves can be stored.</summary>
    public string? Formula { get; }

    /// <summary>How many terms there are, or null when there is no end.</summary>
    public int? Length => _length == int.MaxValue ? null : _length;

    /// <summary>
    /// Tells the source of the terms that a later command takes them up again, so that it can check itself.
    /// </summary>
    public Action? OnResume { get; private init; }

    public static Sequence FromFunction(
        string parameter,
        Func<int, Wide> term,
        string? formula = null,
        Action? onResume = null) =>
        new(parameter, term, formula) { OnResume = onResume };

    public static Sequence Constant(string parameter, Wide value) =>
        new(parameter, _ => value, value.FitsDouble ? value.ToString() : null);

    public static Sequence FromValues(string parameter, IEnumerable<Wide> values)
    {
        Wide[] terms = [.. values];
        return new(parameter, index => terms[index - 1], null, terms.Length);
    }

    /// <summary>
    /// Terms 1 to <paramref name="count"/>, in a new array. Call it on the job's own thread: a term may run the user's
    /// script.
    /// </summary>
    public Wide[] Take(int count)
    {
        CheckLength(count);
        var terms = new Wide[count];
        for (int index = 1; index <= count; index++)
        {
            terms[index - 1] = Term(index);
        }

        return terms;
    }

    /// <summary>The sequence of <c>map(term)</c>.</summary>
    public Sequence Select(Func<Wide, Wide> map) => new(Parameter, index => map(Term(index)), null, _length);

    /// <summary>The terms numbered step, 2 · step, and so on.</summary>
    public Sequence Every(int step) => step == 1 ? this : new(Parameter, index => Term(step * index), null);

    /// <summary>Reads the first terms, so that a bad one is refused before any long work starts.</summary>
    public void CheckUpTo(int count) => Term(count);

    /// <summary>A term as its source gives it, unchecked: the limits of a box and a mean may be negative.</summary>
    public Wide SignedTerm(int index)
    {
        CheckLength(index);
        return _term(index);
    }

    public Wide Term(int index)
    {
        CheckLength(index);
        lock (_known)
        {
            while (_known.Count < index)
            {
                _known.Add(CheckedTerm(_known.Count + 1));
            }

            return _known[index - 1];
        }
    }

    private void CheckLength(int count)
    {
        if (count > _length)
        {
            throw new LatticeInputException(
                Parameter,
                $"only {_length} values are given, and {count} are needed.",
                $"Give -{Parameter} at least {count} values, or a formula such as 'j^-2'.");
        }
    }

    private Wide CheckedTerm(int index)
    {
        Wide term = _term(index);
        if (!term.IsFinite || term < Wide.Zero)
        {
            string source = Formula is null ? "" : $" of '{Formula}'";
            throw new LatticeInputException(
                Parameter,
                $"the value{source} at index {index} is {term}.",
                $"Every value must be finite and not negative; the index starts at 1.");
        }

        if (Math.Abs(term.Exponent) > LargestExponent)
        {
            throw new LatticeInputException(
                Parameter,
                $"the value at index {index} is {term}, which is too far from 1 to compute with.",
                $"Keep every value between 10^-(10^11) and 10^(10^11), or make it 0.")
            { IsPastLimit = true };
        }

        return term;
    }
}
