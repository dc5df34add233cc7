using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the direct-coded parser that builds a tree.</summary>
internal sealed class ParserEmitter(CodeWriter code, Hierarchy hierarchy, ParserPlan plan, Converters converters)
{
    private readonly ValueCode values = new(hierarchy, plan.Grammar, converters);

    public void Write()
    {
        code.Comment($"The {plan.Grammar.Source.MethodName} parser that builds a tree.");
        using var parser = code.Block("private sealed class __Parser(string text) : __Scanner(Table, text, int.MaxValue)");
        TableEmitter.WriteParser(code, plan.Table!, converters);
        code.Gap();
        code.Comment("The tree, or null at the first syntax error.");
        new LoopEmitter(code, plan.Table!, Statements).Write($"public {plan.Start.Id}? Run()", failure: "null");
    }

    private IEnumerable<string> Statements(BnfRule rule) =>
        rule.Role == RuleRole.Accept ? [$"return As<{plan.Start.Id}>(value);"] : values.Of(rule, rule.Cells);
}
