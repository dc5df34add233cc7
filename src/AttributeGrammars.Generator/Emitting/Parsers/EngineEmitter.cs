using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Engine;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a parser that runs on the library's engine: its tables, and a method for each rule that makes a value.</summary>
internal sealed class EngineEmitter(CodeWriter code, Hierarchy hierarchy, ParserPlan plan, Converters converters)
{
    private const string Parameters = $"{Runtime.Services}ParserCell[] stack, int top, int end, object? value";

    private readonly ValueCode values = new(hierarchy, plan.Grammar, converters);

    public void Write()
    {
        code.Comment($"The {plan.Grammar.Source.MethodName} parser. The library reads the text by these tables, and then calls Build.");
        using var parser = code.Block($"private sealed class __Parser(string text) : {Runtime.Services}TableParser(Grammar, text)");
        TableEmitter.WriteScanner(code, plan.Scanner!, plan.Lexicon!.TokenCount);
        code.Gap();
        TableEmitter.WriteParser(code, plan.Table!, converters, EnginePlan.DefaultOf);
        code.Gap();
        new EngineTableEmitter(code, plan, converters).Write();
        WriteBuild();
        ScannerEmitter.WriteHooks(code, plan.Scanner!.Terminals);
        converters.Write(code);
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
                var numbers = string.Join(" or ", alike.Select(each => each.Rule.Number));
                code.Line($"{numbers} => Rule{alike.First().Rule.Number}(stack, top, end, value),");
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
