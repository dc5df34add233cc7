using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>A small random grammar with precedences, and so few words that it has much to settle.</summary>
internal sealed record RankedGrammar(RandomGrammar Grammar, Dictionary<string, Precedence?> Ranks)
{
    public static RankedGrammar Make(Seeded random, ParsingMethod method)
    {
        var (symbols, names) = (1 + random.Below(2) + (method == ParsingMethod.LL1 ? 1 : 0), 0);
        var alternatives = Enumerable.Range(0, symbols)
            .SelectMany(symbol => random.Many(1, 2, Parts).Append(Leaf(symbol)).Select(parts => new Alternative($"P{names++}", symbol, parts))).ToList();
        return new(new RandomGrammar(symbols, alternatives), alternatives.ToDictionary(alternative => alternative.Name, _ => Rank()));

        Precedence? Rank() => random.OneIn(8) ? null : new(random.Below(4), random.Pick(Grouping.Left, Grouping.Left, Grouping.Right, Grouping.None));

        // Few would be LL(1) by chance, and there only a last optional part is ever settled.
        List<Part> Parts() => method == ParsingMethod.LL1
            ? [new Word($"k{names++}"), Child(), random.Pick<Part>(Word(), Word(), Optional())]
            : random.Many(1, 3, Part);

        List<Part> Leaf(int symbol) => method == ParsingMethod.LL1 ? [new Word($"w{symbol}"), new Maybe([Word()])] : [new Word($"w{symbol}")];

        Maybe Optional() => new(random.OneIn(2) ? [Word()] : [Word(), Child()]);

        Part Part() => random.Below(12) switch
        {
            < 4 => Word(),
            < 9 => Child(),
            < 10 => new Several(Child(), random.OneIn(3) ? null : Word().Text, null, !random.OneIn(3)),
            < 11 => Optional(),
            _ => new Value($"V{names++}", IsNumber: false),
        };

        Word Word() => new(method == ParsingMethod.LL1 ? random.Pick("a", "b") : random.Pick("a", "b", "<"));

        Child Child() => new($"C{names++}", random.Below(symbols), false);
    }

    public SyntaxGrammar AsSyntax(ParsingMethod method)
    {
        var plain = Grammar.AsSyntax(topDown: false);
        var types = plain.Types.Select(type => type with { Syntax = type.Syntax with { Precedence = Ranks.GetValueOrDefault(type.Name) } });
        return plain with { Method = method, Types = [.. types] };
    }

    public override string ToString() => string.Join('\n', Grammar.Alternatives.Select(a => $"{a.Name}: N{a.Symbol} → {a.Syntax}   {Ranks[a.Name]} {string.Join(' ', a.Parameters.Select(p => p.Part))}"));
}
