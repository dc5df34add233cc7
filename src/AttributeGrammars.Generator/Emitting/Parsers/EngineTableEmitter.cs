using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Engine;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the tables that only the engine has, in the form that the library's TokenTable and EngineTable describe.</summary>
internal sealed class EngineTableEmitter(CodeWriter code, ParserPlan plan, Converters converters)
{
    private readonly EnginePlan engine = plan.Engine!;
    private readonly SyntaxGrammar source = plan.Grammar.Source;
    private readonly Numbering<string> productions = new();

    public void Write()
    {
        WriteTokens();
        code.Gap();
        code.Line($"private static readonly {Runtime.Services}EngineTable Grammar = new(");
        code.Line("Tokens,");
        code.Line("Table,");
        var rules = engine.Rules.SelectMany(NumbersOf).ToList();
        WriteTexts("nonterminals", plan.Table!.Bnf.Nonterminals.Select(engine.NameOf));
        WriteTexts("productions", productions.Items);
        WriteNumbers("rules", rules);
        WriteNumbers("contexts", engine.Contexts.Items.SelectMany(context => List(context)));
        WriteNumbers("states", engine.States.SelectMany(NumbersOf));
        WriteNumbers("forks", engine.States.SelectMany(ForksOf));
        var gaps = engine.States.SelectMany((state, number) => state.OwnGaps.SelectMany(gap => new[] { number, gap.Skip, gap.Terminal }));
        WriteNumbers("gaps", gaps, source.Recover ? "}) { Recovers = true };" : "});");
    }

    private static IEnumerable<int> List(EquatableArray<int> numbers) => [numbers.Count, .. numbers];

    private static IEnumerable<int> NumbersOf(EngineState state) =>
    [
        state.Context,
        state.BeginsPart ? 1 : 0,
        state.State.Kernel.Count,
        .. state.State.Kernel.SelectMany(item => new[] { item.Rule.Number, item.Dot }),
    ];

    private static IEnumerable<int> ForksOf(EngineState state, int number) => state.State.Forks
        .GroupBy(fork => fork.Terminal, fork => fork.IsLastResort ? ~fork.Rule.Number : fork.Rule.Number)
        .OrderBy(rules => rules.Key)
        .SelectMany(rules => List([number, rules.Key, .. rules.OrderBy(rule => rule)]));

    private static string Literal(bool value) => value ? "true" : "false";

    private IEnumerable<int> NumbersOf(EngineRule each)
    {
        var rule = each.Rule;
        var cells = each.Cells.SelectMany((cell, i) => new[] { ConverterOf(cell.Parameter), each.Parts[i].Start, each.Parts[i].End });
        return
        [
            (int)each.Kind,
            productions.Of(rule.Owner.Name),
            rule.Width,
            each.Kind == EngineRuleKind.Node ? rule.Owner.Syntax.Prefer : 0,
            rule.Precedence?.Level ?? 0,
            each.Kind == EngineRuleKind.Node ? (int?)rule.Precedence?.Grouping ?? -1 : -1,
            .. List([.. rule.Right.Select(piece => piece.Symbol)]),
            each.Cells.Count,
            .. cells,
        ];

        // The cell of a whole list of tokens has no text to convert.
        int ConverterOf(Member? parameter) =>
            parameter?.Given.IsList == true && each.Kind == EngineRuleKind.Node ? 0 : converters.NumberOf(parameter?.Token);
    }

    private void WriteTokens()
    {
        LineToken[] lineTokens = [LineToken.NewLine, LineToken.Indent, LineToken.Dedent];
        code.Line($"private static readonly {Runtime.Services}TokenTable Tokens = new(");
        code.Line("Automaton,");
        WriteNumbers("accepted", plan.Scanner!.Dfa.Accepts.SelectMany(accepted => List(accepted)));
        WriteNumbers("traits", engine.Traits.Select(traits => (int)traits));
        WriteNumbers("lineTokens", lineTokens.Select(token => plan.Lexicon!.Of(token) ?? 0));
        code.Line($"isContextual: {Literal(source.Contextual)},");
        code.Line($"triesNames: {Literal(source is { Contextual: true, Method: ParsingMethod.Glr })});");
    }

    private void WriteNumbers(string parameter, IEnumerable<int> numbers, string closing = "},")
    {
        using var array = code.Block($"{parameter}: new int[]", closing);
        TableEmitter.WriteWrapped(code, numbers);
    }

    private void WriteTexts(string parameter, IEnumerable<string> texts)
    {
        using var array = code.Block($"{parameter}: new string[]", "},");
        foreach (var text in texts)
        {
            code.Line($"{CSharpText.Literal(text)},");
        }
    }
}
