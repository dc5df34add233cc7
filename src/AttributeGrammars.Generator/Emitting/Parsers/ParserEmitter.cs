using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the parser that builds a tree.</summary>
internal sealed class ParserEmitter(CodeWriter code, Hierarchy hierarchy, ParserPlan plan, Converters converters)
{
    private readonly CellValues values = new(converters);

    public void Write()
    {
        code.Comment($"The {(plan.Grammar.Source.TopDown ? "LL(1)" : "LALR(1)")} parser that builds a tree.");
        using var parser = code.Block("private sealed class __Parser(string text) : __Scanner(Table, text)");
        TableEmitter.WriteParser(code, plan.Table!, converters);
        code.Gap();
        code.Comment("The tree, or null at the first syntax error.");
        using var run = code.Block($"public {plan.Start.Id}? Run()");
        new LoopEmitter(code, plan.Table!).Write("null", rule => rule.Role switch
        {
            RuleRole.Accept => [$"return stack[top].As<{plan.Start.Id}>();"],
            RuleRole.Production => [$"stack[top].Value = {NewNode(rule)};"],
            RuleRole.Upcast when rule.Cells.Count > 1 => ["stack[top].Value = stack[top + 1].Value;"],
            RuleRole.FirstItem or RuleRole.NextItem => values.AddItem(rule),
            _ => [],
        });
    }

    private string NewNode(BnfRule rule)
    {
        var type = hierarchy.Find(rule.Owner.Id)!;
        var arguments = rule.Owner.Parameters
            .Select(parameter => NodeCode.Argument(type, parameter, values.Argument(parameter, rule.Cells)));
        var locations = plan.Grammar.SelfAndBases(rule.Owner).SelectMany(level => level.Syntax.Locations).Select(location => location.Name);
        var settings = locations.Distinct().Select(name => $"{NodeCode.LocationField(name)} = new(Span(stack[top].Start, end))").ToList();
        return $"new {rule.Owner.Id}({string.Join(", ", arguments)}){(settings.Count == 0 ? "" : $" {{ {string.Join(", ", settings)} }}")}";
    }
}
