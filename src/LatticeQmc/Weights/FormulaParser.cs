using Term = System.Func<int, LatticeQmc.Wide>;

namespace LatticeQmc;

/// <summary>
/// Recursive descent over this grammar, in which case and spaces do not matter:
/// <code>
/// sum     = product { ("+" | "-") product }
/// product = signed { ("*" | "/") signed }
/// signed  = ("+" | "-") signed | power
/// power   = atom [ "!" ] [ ("^" | "**") signed ]
/// atom    = number | index | "pi" | [ "exp" | "log" | "sqrt" ] "(" sum ")"
/// </code>
/// </summary>
internal sealed class FormulaParser(string parameter, string text)
{
    private const string Opening = "([{";
    private const string Closing = ")]}";
    private const string Vocabulary = "A formula has numbers, the index j (or i or l), + - * / ^ ** !, "
        + "brackets, exp, log, sqrt and pi, as in '0.1*j^-2'.";

    private int _position;
    private int _nesting;
    private string? _index;

    public bool HasIndex => _index is not null;

    private bool IsAtEnd => _position == text.Length;

    public Term Parse()
    {
        if (text.Length > Formula.LongestText)
        {
            FormattableString limit = $"the limit is {Formula.LongestText}";
            throw new LatticeInputException(
                parameter,
                $"the formula {NumberText.Quote(text)} has {text.Length} characters, and {limit}.",
                $"Shorten it, or give the values as an array or a file.")
            { IsPastLimit = true };
        }

        Term formula = Sum();
        return IsAtEnd ? formula : throw MisplacedAfterValue();
    }

    private Term Sum()
    {
        Term sum = Product();
        while (Peek() is ('+' or '-') and char sign)
        {
            _position++;
            (Term left, Term right) = (sum, Product());
            sum = sign == '+' ? index => left(index) + right(index) : index => left(index) - right(index);
        }

        return sum;
    }

    private Term Product()
    {
        Term product = Signed();
        while (Peek() is ('*' or '/') and char sign)
        {
            _position++;
            (Term left, Term right) = (product, Signed());
            product = sign == '*' ? index => left(index) * right(index) : index => left(index) / right(index);
        }

        return product;
    }

    /// <summary>Every recursion of the grammar passes through here, so here its depth is limited.</summary>
    private Term Signed()
    {
        if (_nesting++ > Formula.DeepestNesting)
        {
            throw Fault(
                $"brackets, signs and powers nest deeper than the limit of {Formula.DeepestNesting}",
                "Simplify it, or give the values as an array or a file.",
                isPastLimit: true);
        }

        bool negative = Accept('-');
        Term operand = negative || Accept('+') ? Signed() : Power();
        _nesting--;
        return negative ? index => -operand(index) : operand;
    }

    private Term Power()
    {
        Term atom = Atom();
        Term radix = Accept('!') ? index => FormulaFunctions.Factorial(atom(index)) : atom;
        if (!Accept('^') && !AcceptDoubleStar())
        {
            return radix;
        }

        Term exponent = Signed();
        return index => radix(index).Pow(exponent(index).ToDouble());
    }

    private Term Atom() => Peek() switch
    {
        (>= '0' and <= '9') or '.' => Number(),
        '(' or '[' or '{' => Bracketed(),
        char letter when char.IsLetter(letter) => Named(),
        _ when IsAtEnd => throw Fault("a value is missing", Vocabulary),
        _ => throw Fault($"{NumberText.Quote(text.AsSpan(_position, 1))} stands where a value should", Vocabulary),
    };

    private Term Number()
    {
        int end = EndOf(_position, character => character is (>= '0' and <= '9') or '.');
        if (At(end) is 'e' or 'E')
        {
            int digits = At(end + 1) is '+' or '-' ? end + 2 : end + 1;
            end = char.IsAsciiDigit(At(digits)) ? EndOf(digits, char.IsAsciiDigit) : end;
        }

        if (!NumberText.TryParse(text.AsSpan(_position..end), out Wide value))
        {
            throw Fault(
                $"{NumberText.Quote(text.AsSpan(_position..end))} is not a number",
                "Write numbers as in 0.5 or 1e-3.");
        }

        _position = end;
        return _ => value;
    }

    private Term Named()
    {
        string name = text[_position..EndOf(_position, char.IsLetter)].ToLowerInvariant();
        Func<Wide, Wide>? function = name switch
        {
            "exp" => x => Wide.Exp(x.ToDouble()),
            "log" => x => x.Log(),
            "sqrt" => x => x.Sqrt(),
            "j" or "i" or "l" or "ℓ" or "pi" or "π" => null,
            _ => throw Fault($"the name {NumberText.Quote(name)} is unknown", Vocabulary),
        };
        bool isIndex = function is null && name is not ("pi" or "π");
        if (isIndex && (_index ??= name) != name)
        {
            // Whoever writes 'l!*j^-2' means POD weights, and would get something else.
            throw Fault(
                $"'{name}' is a second index beside '{_index}'",
                "Use one index. The factor for the order has a parameter of its own, -OrderBound or -OrderWeight.");
        }

        _position += name.Length;
        if (function is null)
        {
            return isIndex ? index => index : _ => Math.PI;
        }

        Term argument = Opening.Contains(Peek(), StringComparison.Ordinal)
            ? Bracketed()
            : throw Fault($"'{name}' has no bracket", $"Write {name}(j).");
        return index => function(argument(index));
    }

    private Term Bracketed()
    {
        int opened = _position++;
        char closing = Closing[Opening.IndexOf(text[opened], StringComparison.Ordinal)];
        Term inner = Sum();
        if (Accept(closing))
        {
            return inner;
        }

        if (!IsAtEnd)
        {
            throw MisplacedAfterValue();
        }

        _position = opened;
        throw Fault("a bracket is never closed", $"Add '{closing}'.");
    }

    private LatticeInputException MisplacedAfterValue() => Peek() switch
    {
        ',' => Fault(
            "there is a comma",
            "Write a decimal point, as in 0.5, and give several values as an array, without quotes."),
        '!' => Fault("there is a second '!'", "Write (j!)! for the factorial of a factorial."),
        ')' or ']' or '}' => Fault("a bracket closes that was not opened", "Pair the brackets."),
        char next when char.IsLetterOrDigit(next) || next is '(' or '[' or '{' or '.' =>
            Fault("an operator is missing", "Write * to multiply, as in '2*j'."),
        _ => Fault($"{NumberText.Quote(text.AsSpan(_position, 1))} is not an operator", Vocabulary),
    };

    private LatticeInputException Fault(string problem, string remedy, bool isPastLimit = false) =>
        new(
            parameter,
            $"in the formula {NumberText.Quote(text)}, {problem} at position {_position + 1}.",
            $"{remedy}")
        {
            IsPastLimit = isPastLimit,
        };

    private bool AcceptDoubleStar()
    {
        int start = _position;
        bool found = Accept('*') && Accept('*');
        _position = found ? _position : start;
        return found;
    }

    private bool Accept(char wanted)
    {
        bool found = Peek() == wanted;
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>Moves past spaces, and returns the character after them.</summary>
    private char Peek()
    {
        _position = EndOf(_position, char.IsWhiteSpace);
        return At(_position);
    }

    private char At(int position) =>
        position >= text.Length ? '\0' : NumberText.IsMinus(text[position]) ? '-' : text[position];

    private int EndOf(int start, Func<char, bool> belongs)
    {
        while (start < text.Length && belongs(text[start]))
        {
            start++;
        }

        return start;
    }
}
