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
        code.Comment($"The {plan.Grammar.Source.MethodName} parser that builds a tree.");
        using var parser = code.Block("private sealed class __Parser(string text) : __Scanner(Table, text, int.MaxValue)");
        TableEmitter.WriteParser(code, plan.Table!, converters);
        code.Gap();
        code.Comment("The tree, or null at the first syntax error.");
        new LoopEmitter(code, plan.Table!, Statements).Write($"public {plan.Start.Id}? Run()", failure: "null");
    }

    private IEnumerable<string> Statements(BnfRule rule) => rule.Role switch
    {
        RuleRole.Accept => [$"return As<{plan.Start.Id}>(value);"],
        RuleRole.Production => [$"value = {NewNode(rule)};"],
        RuleRole.FirstItem or RuleRole.NextItem => values.AddItem(rule),
        _ => [],
    };

    private string NewNode(BnfRule rule)
    {
        var type = hierarchy.Find(rule.Owner.Id)!;
        var arguments = rule.Owner.Parameters
            .Select(parameter => NodeCode.Argument(type, parameter, values.Argument(parameter, rule.Cells)));
        var settings = plan.Grammar.FilledIn(rule.Owner)
            .Select(property => $"{NodeCode.LocationField(property.Name)} = new({CellValues.Filled(property, rule.Owner, rule.Cells)})")
            .ToList();
        return $"new {rule.Owner.Id}({string.Join(", ", arguments)}){(settings.Count == 0 ? "" : $" {{ {string.Join(", ", settings)} }}")}";
    }
}
