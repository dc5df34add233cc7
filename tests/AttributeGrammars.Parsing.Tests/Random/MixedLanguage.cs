using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>A random grammar under a mix of options. Its texts end in a keyword and a name, on which the scanner's options act.</summary>
/// <param name="Sentences">Each has just one reading.</param>
internal sealed record MixedLanguage(string Space, OptionSet Mix, RandomGrammar Grammar, List<Sentence> Sentences)
{
    private const int MostTokens = 16;
    private const string Parameters = "N0 Top, [Token(\"[a-z]+\")] string Name";

    private static readonly Way[] AllWays =
    [
        new("Parsed", OptionSet.None, "Evaluated(Start.Parse(text))"),
        new("Translated", OptionSet.None, "Start.Translate(text, 0, 0) is var result ? Show(result.After, result.Trace) : \"\""),
        new("InParallel", OptionSet.Parallel, "After(Start.Parse(text), tree => tree.EvaluateInParallel(0, 0))"),
        new("Traced", OptionSet.Trace, "FromTrace(Start.Parse(text))"),
        new("Opened", OptionSet.Incremental, "Show(Start.Open(text, 0, 0).Root)"),
        new("Edited", OptionSet.Incremental, "Show(Changed(document ??= Start.Open(\"\", 0, 0), text))"),
        new("Printed", OptionSet.Print, "Parsed(Tree.Print(Start.Parse(text), 1 + text.Length % 40))", KeepsSpans: false),
        new("Formatted", OptionSet.Print | OptionSet.Incremental, "Parsed(Start.Open(text, 0, 0).Format(10))", KeepsSpans: false),
        new("ThroughJson", OptionSet.Json, "Evaluated(Copied(Start.Parse(text)))", KeepsSpans: false),
    ];

    public IEnumerable<Way> Ways => AllWays.Where(way => Has(way.Needs));

    private string Ending => Has(OptionSet.Indentation) ? "'let' ':' NEWLINE INDENT Name NEWLINE DEDENT" : "'let' ':' Name";

    private string OwnStart => $$"""
        namespace {{Space}}
        {
            using N0 = Host.N0;

            [Grammar, Production("Top {{Ending}}")]
            public sealed partial record Start({{Parameters}}) : Host.Start(Top, Name);
        }
        """;

    public static MixedLanguage Make(string space, OptionSet mix, int sentences, Seeded random)
    {
        while (true)
        {
            var grammar = RandomGrammar.Make(random);
            if (grammar.IsWorthTesting && Suits(grammar, mix))
            {
                var drawn = Enumerable.Range(0, 4 * sentences).Select(_ => Sentence.Of(grammar, random)).OfType<Sentence>();
                var clear = drawn.Where(each => each.Tokens.Count <= MostTokens && !new Earley(grammar, _ => 0, each.Tokens).Best.IsTie);
                var chosen = clear.Take(sentences).ToList();
                if (chosen.Count == sentences && chosen.DistinctBy(sentence => sentence.Tokens.Count).Count() > 2)
                {
                    return new(space, mix, grammar, chosen);
                }
            }
        }
    }

    public bool Has(OptionSet setting) => Mix.HasFlag(setting);

    /// <summary>The tokens stand where <see cref="Sentence"/> expects them.</summary>
    public string TextOf(List<string> tokens, string name = "x")
    {
        var text = Sentence.TextOf(tokens).Replace(' ', Has(OptionSet.Skip) ? '~' : ' ');
        return $"{(Has(OptionSet.IgnoreCase) ? text.ToUpperInvariant() : text)}let :\n  {name}\n";
    }

    /// <summary>An extensible grammar lies in an assembly of its own, and the parser that is tested knows it from its contract alone.</summary>
    public string HostAsCSharp() => Has(OptionSet.Extensible) ? GrammarIn($"{Space}.Host") : "";

    public string AsCSharp() => $$"""
        {{(Has(OptionSet.Extensible) ? OwnStart : GrammarIn(Space))}}

        namespace {{Space}}
        {
            using System.Text.Json;

            public static class Ways
            {
                {{(Has(OptionSet.Incremental) ? "static Document<Start>? document;" : "")}}
                {{string.Concat(Ways.Select(way => $"public static string {way.Name}(string text) => {way.Code};\n"))}}

                public static IReadOnlyList<SyntaxError> Errors(string text) => Start.TryParse(text, out _, out var errors) ? [] : errors;

                public static string? Repaired(string text)
                {
                    Start.TryParse(text, out var tree, out _);
                    return tree is null ? null : Evaluated(tree);
                }

                static string FromTrace(Start tree)
                {
                    using var trace = EvaluationTrace.Start();
                    Evaluated(tree);
                    return Show((int)trace.Find(tree, "After")!.Value!, (IEnumerable<string>)trace.Find(tree, "Trace")!.Value!);
                }

                static Start Changed(Document<Start> edited, string text)
                {
                    edited.Edit(0, edited.Text.Length, text);
                    return edited.Root;
                }

                static string After(Start tree, Action<Start> evaluate)
                {
                    evaluate(tree);
                    return Show(tree);
                }

                static Start Copied(Start tree) => JsonSerializer.Deserialize<Start>(JsonSerializer.Serialize(tree))!;
                static string Evaluated(Start tree) => After(tree, tree => tree.Evaluate(0, 0));
                static string Show(Start tree) => Show(tree.After, tree.Trace);
                static string Show(int after, IEnumerable<string> trace) => $"{after} {string.Join(' ', trace)}";
            }
        }
        """;

    private string GrammarIn(string space) => Grammar.AsCSharp(space, Mix, $"Top {Ending}", Parameters);

    private static bool Suits(RandomGrammar grammar, OptionSet mix)
    {
        // By context, <= could be a < and a stray sign. After an open bracket, no line ends.
        var written = grammar.ToString();
        if ((mix.HasFlag(OptionSet.Contextual) && written.Contains("<=")) || (mix.HasFlag(OptionSet.Indentation) && written.Contains('(')))
        {
            return false;
        }

        var isGeneral = mix.HasFlag(OptionSet.Glr);
        var syntax = grammar.AsSyntax(mix.HasFlag(OptionSet.LL1));
        return ParserPlan.Build(isGeneral ? syntax with { Method = ParsingMethod.Glr } : syntax) is { IsUsable: true, Findings: [] } plan
            && plan.Table!.States.Any(state => state.Forks.Count > 0) == isGeneral;
    }

    /// <summary>A method that gives the trace of a text.</summary>
    public sealed record Way(string Name, OptionSet Needs, string Code, bool KeepsSpans = true);
}
