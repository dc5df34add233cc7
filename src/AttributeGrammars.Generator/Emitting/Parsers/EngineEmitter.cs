using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Engine;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a parser that runs on the library's engine: its tables, and a method for each rule that makes a value.</summary>
internal sealed class EngineEmitter(CodeWriter code, Hierarchy hierarchy, ParserPlan plan, Converters converters)
{
    private const string Parameters = $"{Runtime.Services}ParserCell[] stack, int top, int end, object? value";

    private readonly ValueCode values = new(hierarchy, plan.Grammar, converters);

    /// <param name="name">Of its class.</param>
    public void Write(string name)
    {
        code.Comment($"The {plan.Grammar.Source.MethodName} parser. The library reads the text by these tables, and then calls Build.");
        var baseClass = plan.Grammar.Source.ServesDocuments ? "DocumentParser" : "TableParser";
        using var parser = code.Block($"private sealed class {name}(string text) : {Runtime.Services}{baseClass}(Grammar, text)");
        TableEmitter.WriteScanner(code, plan.Scanner!, plan.Lexicon!.TokenCount);
        code.Gap();
        TableEmitter.WriteParser(code, plan.Table!, converters, EnginePlan.DefaultOf);
        code.Gap();
        new EngineTableEmitter(code, plan, converters).Write();
        WriteBuild();
        if (plan.Grammar.Source.ServesDocuments)
        {
            WriteJoinLists();
            WriteHasTrivia();
            WriteNameCell();
        }

        ScannerEmitter.WriteHooks(code, plan);
        converters.Write(code);
    }

    private static string Pattern(IEnumerable<BnfRule> rules) => string.Join(" or ", rules.Select(rule => rule.Number));

    private void WriteJoinLists()
    {
        const string Parts = "global::System.Collections.Generic.List<object> parts";
        var adding = plan.Table!.Bnf.Rules.Where(rule => rule is { Role: RuleRole.FirstItem or RuleRole.NextItem, Parameter: not null });
        code.Gap();
        using var method = code.Block($"protected override object? JoinLists(int rule, {Parts}) => rule switch", "};");
        foreach (var alike in adding.GroupBy(rule => rule.Parameter!.Given.ItemType))
        {
            code.Line($"{Pattern(alike)} => Join<{alike.Key}>(parts),");
        }

        code.Line("_ => null,");
    }

    private void WriteHasTrivia()
    {
        var rules = plan.Table!.Bnf.Rules
            .Where(rule => rule.Role == RuleRole.Production && plan.Grammar.FilledIn(rule.Owner).Any(property => property.IsTrivia))
            .ToList();
        if (rules.Count > 0)
        {
            code.Gap();
            code.Line($"protected override bool HasTrivia(int rule) => rule is {Pattern(rules)};");
        }
    }

    private void WriteNameCell()
    {
        var named =
            from each in plan.Engine!.Rules
            where each.Kind == EngineRuleKind.Node
            let cell = CellValues.IndexOf(each.Cells, plan.Grammar.NameOf(each.Rule.Owner))
            where cell >= 0
            group each.Rule by cell;
        code.Gap();
        using var method = code.Block("protected override int NameCell(int rule) => rule switch", "};");
        foreach (var alike in named)
        {
            code.Line($"{Pattern(alike)} => {alike.Key},");
        }

        code.Line("_ => -1,");
    }

    private void WriteBuild()
    {
        var methods = plan.Engine!.Rules
            .Select(each => (each.Rule, Statements: values.Of(each.Rule, each.Cells).ToList()))
            .Where(each => each.Statements.Count > 0)
            .GroupBy(each => string.Concat(each.Statements))
            .ToList();
        code.Gap();
        using (code.Block($"protected override object? Build(int rule, {Parameters}) => rule switch", "};"))
        {
            foreach (var alike in methods)
            {
                code.Line($"{Pattern(alike.Select(each => each.Rule))} => Rule{alike.First().Rule.Number}(stack, top, end, value),");
            }

            code.Line("_ => null,");
        }

        foreach (var (rule, statements) in methods.Select(alike => alike.First()))
        {
            code.Gap();
            code.Comment(plan.Table!.Bnf.Spell(rule));
            using var method = code.Block($"private object? Rule{rule.Number}({Parameters})");
            statements.ForEach(code.Line);
            code.Line("return value;");
        }
    }
}
