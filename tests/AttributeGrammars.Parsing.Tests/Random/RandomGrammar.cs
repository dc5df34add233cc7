using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Parsing.Tests;

internal abstract record Part;

internal sealed record Word(string Text) : Part;

/// <summary>A token parameter: a number, or else one of two operators.</summary>
internal sealed record Value(string Name, bool IsNumber) : Part;

/// <param name="Name">The parameter.</param>
/// <param name="Symbol">Its nonterminal.</param>
/// <param name="Deepens">Whether a written rule gives it a greater depth, instead of a copy.</param>
internal sealed record Child(string Name, int Symbol, bool Deepens) : Part;

internal sealed record Maybe(List<Part> Body) : Part;

internal sealed record Several(Child Item, string? Separator, string? Terminator, bool AtLeastOnce) : Part;

internal sealed record Alternative(string Name, int Symbol, List<Part> Parts)
{
    /// <summary>The parameters, each with the brackets that it stands in.</summary>
    public IEnumerable<(Part Part, bool Optional, bool List)> Parameters => Walk(Parts, false);

    public string Syntax => Spell(Parts);

    private static IEnumerable<(Part, bool, bool)> Walk(List<Part> parts, bool optional) => parts.SelectMany(part => part switch
    {
        Maybe maybe => Walk(maybe.Body, true),
        Several list => [(list.Item, optional, true)],
        Word => [],
        _ => [(part, optional, false)],
    });

    private static string Spell(IEnumerable<Part> parts) => string.Join(' ', parts.Select(part => part switch
    {
        Word word => $"'{word.Text}'",
        Value value => value.Name,
        Child child => child.Name,
        Maybe maybe => $"[{Spell(maybe.Body)}]",
        Several list => $"{{{list.Item.Name}{(list.Terminator is { } end ? $" '{end}'" : "")}{(list.Separator is { } between ? $" / '{between}'" : "")}}}{(list.AtLeastOnce ? "+" : "")}",
        _ => throw new ArgumentException(part.ToString()),
    }));
}

/// <summary>Nonterminals N0, N1 and so on, below a start symbol that holds one N0.</summary>
internal sealed record RandomGrammar(int SymbolCount, List<Alternative> Alternatives)
{
    public static readonly string[] Words = ["a", "b", "c", "d", "if", "iff", "(", ")", ",", ";", "+", "<", "<="];

    /// <summary>Whether it has several parameters, and every production can be reached.</summary>
    public bool IsWorthTesting => Alternatives.Sum(alternative => alternative.Parameters.Count()) is >= 4 and < 12
        && new WrittenGrammar(AsSyntax(topDown: false), []).Productions.Count == Alternatives.Count;

    public static RandomGrammar Make(Seeded random)
    {
        var (symbols, names) = (1 + random.Below(4), 0);
        return new RandomGrammar(symbols, [.. Enumerable.Range(0, symbols).SelectMany(symbol => random.Many(1, 3, () => Alternative(symbol)))]);

        // A last optional part may take text from an outer production, so sentences would not parse back. A word closes it.
        Alternative Alternative(int symbol)
        {
            var parts = random.Many(0, 4, () => Part(depth: 0));
            return new Alternative($"P{names++}", symbol, parts.Exists(part => part is Maybe) && parts[^1] is not Word ? [.. parts, new Word(random.Pick(Words))] : parts);
        }

        Part Part(int depth) => random.Below(12) switch
        {
            < 5 => new Word(random.Pick(Words)),
            < 8 => Child(),
            < 9 => new Value($"V{names++}", random.OneIn(2)),
            < 10 => new Several(Child(), random.OneIn(2) ? random.Pick(Words) : null, random.OneIn(3) ? random.Pick(Words) : null, random.OneIn(2)),
            _ => depth > 1 ? Child() : new Maybe([.. random.Many(1, 2, () => Part(depth + 1)), .. depth == 0 ? [new Word(random.Pick(Words))] : Array.Empty<Part>()]),
        };

        Child Child() => new($"C{names++}", random.Below(symbols), random.OneIn(2));
    }

    public SyntaxGrammar AsSyntax(bool topDown) => new(
        "N0",
        [
            .. Enumerable.Range(0, SymbolCount).Select(symbol => new SyntaxType($"N{symbol}", $"N{symbol}", null, new NodeSyntax())),
            .. Alternatives.Select(a => new SyntaxType(a.Name, a.Name, $"N{a.Symbol}", new NodeSyntax { Text = a.Syntax }) { Parameters = [.. a.Parameters.Select(Parameter)] }),
        ])
    { Method = topDown ? ParsingMethod.LL1 : ParsingMethod.Lalr1 };

    /// <summary>Each node contributes its name, depth, rank among the leaves, values and place, so the trace tells the whole tree.</summary>
    public string AsCSharp(string space, OptionSet mix, string syntax = "Top", string parameters = "N0 Top") => $$"""
        namespace {{space}}
        {
            [Grammar({{mix.Arguments()}}), Production("{{syntax}}")]
            public {{(mix.HasFlag(OptionSet.Extensible) ? "" : "sealed ")}}partial record Start({{parameters}})
            {
                [Inherited(Copy = true)] public partial int Depth { get; }
                [Inherited(Chain = nameof(After))] public partial int Before { get; }
                [Synthesized] public partial int After { get; }
                [Collected] public partial IReadOnlyList<string> Trace { get; }

                public static string ByTree(string text) { var tree = Parse(text); tree.Evaluate(depth: 0, before: 0); return $"{tree.After} {string.Join(' ', tree.Trace)}"; }
                public static string Directly(string text) { var result = Translate(text, depth: 0, before: 0); return $"{result.After} {string.Join(' ', result.Trace)}"; }
            }

            [Nonterminal]
            public abstract partial record Node
            {
                [Location] public partial SourceSpan Span { get; }
                [Inherited(Copy = true, {{Keep(mix)}})] public partial int Depth { get; }
                [Inherited(Chain = nameof(After), {{Keep(mix)}})] public partial int Before { get; }
                [Synthesized({{Keep(mix)}})] public partial int After { get; }
            }

            {{string.Concat(Enumerable.Range(0, SymbolCount).Select(symbol => $"[Nonterminal] public abstract partial record N{symbol} : Node;\n"))}}
            {{string.Concat(Alternatives.Select(Production))}}
        }
        """;

    public static string ParametersOf(Alternative alternative) => string.Join(", ", alternative.Parameters.Select(use => use switch
    {
        (Value value, var optional, _) =>
            $"[Token(\"{Pattern(value)}\", Name = \"number\")] {(value.IsNumber ? "int" : "string")}{(optional ? "?" : "")} {value.Name}",
        (Child child, _, true) => $"IReadOnlyList<N{child.Symbol}> {child.Name}",
        _ => $"N{((Child)use.Part).Symbol}{(use.Optional ? "?" : "")} {((Child)use.Part).Name}",
    }));

    public override string ToString() => string.Join('\n', Alternatives.Select(a => $"{a.Name}: N{a.Symbol} → {a.Syntax}"));

    private static string Keep(OptionSet mix) => mix.HasFlag(OptionSet.KeepsLittle) ? "Keep = false" : "Keep = true";

    private static string Pattern(Value value) => value.IsNumber ? "[0-9]+" : "<|>";

    private static Member Parameter((Part Part, bool Optional, bool List) use) => use.Part is Value value
        ? Parameter(value.Name, new("")) with { Token = new TokenSyntax(Pattern(value), Conversion.String, "string") }
        : Parameter(((Child)use.Part).Name, new("") { Node = $"N{((Child)use.Part).Symbol}", Holder = use.List ? Holder.ReadOnlyList : Holder.One });

    private static Member Parameter(string name, Shape shape) =>
        new(name, shape.Node is null ? MemberKind.Terminal : MemberKind.Child, shape, null) { ParameterName = name, CanBeAbsent = true };

    private static string Production(Alternative alternative)
    {
        var rules = alternative.Parameters.Select(use => use switch
        {
            (Child { Deepens: true } child, _, true) => $"r.DefineEach({child.Name}, c => c.Depth, i => Depth + 1 + i);",
            (Child { Deepens: true } child, var optional, _) => $"r.Define({child.Name}{(optional ? "?" : "")}.Depth, () => Depth + 1);",
            _ => "",
        });
        var values = string.Concat(alternative.Parameters.Select(use => use.Part is Value value ? $",{{{value.Name}}}" : ""));
        return $$"""
            [Production("{{alternative.Syntax}}")]
            public sealed partial record {{alternative.Name}}({{ParametersOf(alternative)}}) : N{{alternative.Symbol}}
            {
                void Semantics(Rules r)
                {
                    {{string.Concat(rules)}}
                    {{(alternative.Parameters.Any(use => use.Part is Child) ? "" : "r.Define(After, () => Before + 1);")}}
                    r.Contribute((Start s) => s.Trace, () => $"{{alternative.Name}}({Depth},{Before}{{values}})@{Span.Start}+{Span.Length}");
                }
            }

            """;
    }
}
