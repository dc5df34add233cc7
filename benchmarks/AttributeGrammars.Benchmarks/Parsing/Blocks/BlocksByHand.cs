using System.Globalization;
using MiniLanguage;

namespace Benchmarks.Parsing;

/// <summary>A scanner and a recursive-descent parser for the block language. It stops at the first error.</summary>
internal sealed class BlocksByHand(string text)
{
    private Token token;
    private int start;
    private int end;
    private int line = 1;
    private int lineStart;

    private enum Token
    {
        EndOfText, Name, Number, Begin, End, Integer, If, Then, Else, Goto, Dot, Comma, Semicolon, Colon, Becomes, Plus, Times, Open, Close,
    }

    public MiniLanguage.Program Parse()
    {
        Scan();
        var block = Block();
        Expect(Token.Dot);
        Expect(Token.EndOfText);
        return new MiniLanguage.Program(block);
    }

    private Block Block()
    {
        Expect(Token.Begin);
        Declarations declarations = new NoDeclarations();
        while (Take(Token.Integer))
        {
            Identifiers identifiers = new OneIdentifier(new Identifier(Name(out var span)) { Span = span });
            while (Take(Token.Comma))
            {
                identifiers = new MoreIdentifiers(identifiers, new Identifier(Name(out span)) { Span = span });
            }

            Expect(Token.Semicolon);
            declarations = new MoreDeclarations(declarations, new Declaration(identifiers));
        }

        Commands commands = new OneCommand(Command());
        while (Take(Token.Semicolon))
        {
            commands = new MoreCommands(commands, Command());
        }

        Expect(Token.End);
        return new Block(declarations, commands);
    }

    private Command Command()
    {
        switch (token)
        {
            case Token.Begin:
                return new BlockCommand(Block());
            case Token.If:
                Scan();
                var condition = Expression();
                Expect(Token.Then);
                var whenTrue = Command();
                Expect(Token.Else);
                return new If(condition, whenTrue, Command());
            case Token.Goto:
                Scan();
                return new Goto(new LabelUse(Name(out var span)) { Span = span });
            case Token.Name:
                var name = Name(out span);
                if (Take(Token.Colon))
                {
                    return new Labeled(new LabelDefinition(name) { Span = span }, Command());
                }

                Expect(Token.Becomes);
                return new Assignment(new Variable(name) { Span = span }, Expression());
            default:
                return new EmptyCommand();
        }
    }

    private Expression Expression()
    {
        Expression sum = new OneTerm(Term());
        while (Take(Token.Plus))
        {
            sum = new Sum(sum, Term());
        }

        return sum;
    }

    private Term Term()
    {
        Term product = new OneFactor(Factor());
        while (Take(Token.Times))
        {
            product = new Product(product, Factor());
        }

        return product;
    }

    private Factor Factor()
    {
        if (Take(Token.Open))
        {
            var inner = Expression();
            Expect(Token.Close);
            return new Parenthesized(inner);
        }

        if (token == Token.Number)
        {
            var value = ushort.Parse(text.AsSpan(start, end - start), NumberStyles.None, CultureInfo.InvariantCulture);
            Scan();
            return new NumberFactor(new Number(value));
        }

        return new VariableFactor(new Variable(Name(out var span)) { Span = span });
    }

    private string Name(out SourceSpan span)
    {
        span = new SourceSpan(start, end - start, line, start - lineStart + 1);
        var name = text[start..end];
        Expect(Token.Name);
        return name;
    }

    private void Expect(Token expected)
    {
        if (!Take(expected))
        {
            throw new FormatException($"Expected {expected} on line {line}.");
        }
    }

    private bool Take(Token expected)
    {
        if (token != expected)
        {
            return false;
        }

        Scan();
        return true;
    }

    private void Scan()
    {
        var i = start = SkipBlanks(end);
        var first = i < text.Length ? text[i++] : '\0';
        if (char.IsLetter(first))
        {
            while (i < text.Length && (char.IsLetterOrDigit(text[i]) || text[i] == '_'))
            {
                i++;
            }

            token = Keyword(text.AsSpan(start, i - start));
        }
        else if (char.IsAsciiDigit(first))
        {
            while (i < text.Length && char.IsAsciiDigit(text[i]))
            {
                i++;
            }

            token = Token.Number;
        }
        else
        {
            token = first switch
            {
                ':' => i < text.Length && text[i] == '=' ? Token.Becomes : Token.Colon,
                '.' => Token.Dot,
                ',' => Token.Comma,
                ';' => Token.Semicolon,
                '+' => Token.Plus,
                '*' => Token.Times,
                '(' => Token.Open,
                ')' => Token.Close,
                _ => start == text.Length ? Token.EndOfText : throw new FormatException($"A stray character on line {line}."),
            };
            i += token == Token.Becomes ? 1 : 0;
        }

        end = i;
    }

    private int SkipBlanks(int i)
    {
        while (i < text.Length)
        {
            if (text[i] == '\n')
            {
                (line, lineStart) = (line + 1, ++i);
            }
            else if (char.IsWhiteSpace(text[i]))
            {
                i++;
            }
            else if (text.AsSpan(i).StartsWith("//"))
            {
                i = text.IndexOf('\n', i) is >= 0 and var lineEnd ? lineEnd : text.Length;
            }
            else
            {
                break;
            }
        }

        return i;
    }

    private static Token Keyword(ReadOnlySpan<char> word) => word.Length switch
    {
        2 when word.Equals("IF", StringComparison.OrdinalIgnoreCase) => Token.If,
        3 when word.Equals("END", StringComparison.OrdinalIgnoreCase) => Token.End,
        4 when word.Equals("THEN", StringComparison.OrdinalIgnoreCase) => Token.Then,
        4 when word.Equals("ELSE", StringComparison.OrdinalIgnoreCase) => Token.Else,
        4 when word.Equals("GOTO", StringComparison.OrdinalIgnoreCase) => Token.Goto,
        5 when word.Equals("BEGIN", StringComparison.OrdinalIgnoreCase) => Token.Begin,
        7 when word.Equals("INTEGER", StringComparison.OrdinalIgnoreCase) => Token.Integer,
        _ => Token.Name,
    };
}
