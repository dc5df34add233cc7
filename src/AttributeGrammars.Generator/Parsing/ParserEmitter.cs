using AttributeGrammars.Core.Parsing;
using AttributeGrammars.Generator.Emitting;

namespace AttributeGrammars.Generator.Parsing;

/// <summary>Writes a parser class: its tables, its hooks, and the loop that runs it.</summary>
internal sealed class ParserEmitter(CodeWriter code, ParserPlan plan, Converters converters)
{
    private readonly CellValues values = new(converters);

    public void WriteTreeBuilder(string start)
    {
        code.Comment($"The {(plan.Grammar.Source.TopDown ? "LL(1)" : "LALR(1)")} parser that builds a tree.");
        using var parser = Open("__Parser", "Scanning");
        TableEmitter.WriteScanner(code, plan.Scanner!, plan.Lexicon!.TokenCount);
        WriteSupport(plan.Table!);
        code.Gap();
        code.Comment("The tree, or null at the first syntax error.");
        using var run = code.Block($"public {start}? Run()");
        new LoopEmitter(code, plan.Table!).Write("null", rule => rule.Role switch
        {
            RuleRole.Accept => [$"return stack[top].As<{start}>();"],
            RuleRole.Production => [$"stack[top].Value = {NewNode(rule)};"],
            RuleRole.Upcast when rule.Cells.Count > 1 => ["stack[top].Value = stack[top + 1].Value;"],
            RuleRole.FirstItem or RuleRole.NextItem => values.AddItem(rule),
            _ => [],
        });
    }

    public CodeWriter.Scope Open(string name, string scanning) =>
        code.Block($"private sealed class {name}(string text) : {SyntaxEmitter.Services}.GeneratedParser({scanning}, Parsing, text)");

    /// <summary>Writes the table, and the methods that the loop and the library call.</summary>
    public void WriteSupport(ParseTable table)
    {
        code.Gap();
        TableEmitter.WriteParser(code, table, converters);
        var hooked = plan.Scanner!.Terminals.Select((terminal, number) => (terminal, number)).Where(pair => pair.terminal.IsHooked).ToList();
        if (hooked.Count > 0)
        {
            code.Gap();
            using var hooks = code.Block("protected override int CallScanHook(int terminal, int start) => terminal switch", "};");
            hooked.ForEach(hook => code.Line($"{hook.number} => {hook.terminal.Place.Type}.{SyntaxEmitter.ScanHook(hook.terminal.Place.Member)}(Text, start),"));
            code.Line("_ => -1,");
        }

        converters.Write(code);
        code.Gap();
        code.Line("private int Scan() => ScanByTable(TokenEnd);");
    }

    private string NewNode(BnfRule rule)
    {
        var locations = plan.Grammar.SelfAndBases(rule.Owner).SelectMany(type => type.Syntax.Locations).Select(SyntaxEmitter.LocationField).Distinct().ToList();
        var arguments = string.Join(", ", rule.Owner.Syntax.Parameters.Select(parameter => values.Argument(parameter, rule.Cells)));
        return $"new {rule.Owner.Id}({arguments})"
            + (locations.Count == 0 ? "" : $" {{ {string.Join(", ", locations.Select(field => $"{field} = new(Span(stack[top].Start, end))"))} }}");
    }
}
