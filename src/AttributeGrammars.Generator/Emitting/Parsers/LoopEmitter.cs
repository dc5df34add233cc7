using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes the loop of the stack machine, with a case for each rule.</summary>
internal sealed class LoopEmitter(CodeWriter code, ParseTable table)
{
    private const string Table = Runtime.Services + "ParserTable";

    /// <param name="failure">What to return at a syntax error.</param>
    /// <param name="actions">The statements of a rule. They find its first cell at the top, and the end of its text in <c>end</c>.</param>
    public void Write(string failure, Func<BnfRule, IEnumerable<string>> actions)
    {
        code.Line("var actions = Actions();");
        code.Line("var stack = Reserve(0);");
        code.Line("int top = 0, action = 0, end = 0, token = Scan();");
        using var loop = code.Block("while (true)");
        code.Line("action = actions[action + token];");
        code.Line($"if (action == 0) return {failure};");
        using (code.Block("if (action > 0)"))
        {
            code.Comment("Shift.");
            code.Line("if (++top == stack.Length) stack = Reserve(top);");
            code.Line("ref var cell = ref stack[top];");
            code.Line("cell.State = action;");
            code.Line("cell.Start = TokenStart;");
            code.Line("cell.End = end = TokenEnd;");
            code.Line("token = Scan();");
            code.Line($"if (action < {Table}.MoveAndReduce) continue;");
        }

        code.Gap();
        code.Comment("Reduce, until a state needs the next token.");
        using (code.Block("do"))
        using (code.Block($"switch (action & {Table}.RuleBits)"))
        {
            foreach (var rule in table.Bnf.Rules)
            {
                WriteReduction(rule, actions(rule));
            }
        }

        code.Line($"while (action >= {Table}.MoveAndReduce);");
        code.Line("stack[top].State = action;");
    }

    private void WriteReduction(BnfRule rule, IEnumerable<string> statements)
    {
        code.Gap();
        code.Comment((rule.Role == RuleRole.Production ? $"{rule.Owner.Name}: " : "") + table.Bnf.Spell(rule));
        using var block = code.Block($"case {rule.Number}:");
        if (rule.Cells.Count > rule.Width)
        {
            code.Line($"top -= {rule.Cells.Count - rule.Width};");
        }

        for (var cells = rule.Cells.Count; cells < rule.Width; cells++)
        {
            code.Line("stack = PushEmpty(++top);");
        }

        foreach (var statement in statements)
        {
            code.Line(statement);
        }

        if (rule.Role != RuleRole.Accept)
        {
            code.Line($"action = actions[stack[top - {rule.Width}].State + {rule.Left}];");
            code.Line("break;");
        }
    }
}
