using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Writes the loop of the stack machine, with a block for each rule. From one reduction to the next, the top cell's value is in
/// the local <c>value</c> alone: most nodes go straight into their parent, and a store on the stack costs a write barrier.
/// </summary>
/// <param name="actions">
/// The statements of a rule. They find its first cell at the top, its last cell's value in <c>value</c>, and the end of its text
/// in <c>end</c>. They leave their result in <c>value</c>.
/// </param>
internal sealed class LoopEmitter(CodeWriter code, ParseTable table, Func<BnfRule, IEnumerable<string>> actions)
{
    private const string MoveAndReduce = Runtime.Services + "ParserTable.MoveAndReduce";
    private const string Rule = $"(action & {Runtime.Services}ParserTable.RuleBits)";

    /// <summary>In characters of rules. The JIT doesn't optimize a much longer method, and C# compiles it slowly.</summary>
    private const int LongestMethod = 30_000;

    /// <summary>Testing for up to this many rules in turn is faster than a jump through a table, which is predicted less well.</summary>
    private const int MostTested = 6;

    /// <summary>A table with more states times symbols than this is searched, not unpacked.</summary>
    private const long MostUnpackedActions = 1 << 22;

    private readonly bool isUnpacked = (long)table.States.Count * table.Bnf.Names.Count <= MostUnpackedActions;

    /// <summary>The statements before the loop.</summary>
    public IReadOnlyList<string> Opening { get; init; } = [];

    public IReadOnlyList<string> AfterReduction { get; init; } = [];

    /// <param name="header">The method's signature.</param>
    /// <param name="failure">What it returns at a syntax error.</param>
    public void Write(string header, string failure)
    {
        var groups = Groups();
        using (code.Block(header))
        {
            WriteLines(Opening);
            WriteLocals();
            code.Line($"int top = 0, end = 0, token = Scan(), action = {Action("0", "token")};");
            code.Line("object? value = null;");
            WriteShifts();
            code.Line($"if (action == 0) return {failure};");
            WriteDispatch(groups);
            WriteSequel("reduced", []);
            WriteReductions(groups[0]);
        }

        foreach (var group in groups.Skip(1))
        {
            WriteMethod(group);
        }
    }

    private static string MethodOf(List<Block> group) => $"ReduceFrom{group[0].Rule.Number}";

    private string Action(string state, string symbol) =>
        isUnpacked ? $"actions[{state} + {symbol}]" : $"actions.Search({state}, {symbol})";

    private void WriteLines(IEnumerable<string> lines) => lines.ToList().ForEach(code.Line);

    private void WriteLocals()
    {
        code.Line(isUnpacked ? "var actions = States.Unpacked;" : "var actions = States;");
        code.Line("var stack = Cells.Items;");
    }

    private void WriteShifts()
    {
        code.Gap();
        code.Line("shift:");
        code.Line("stack[top].Value = value;");
        using (code.Block("while (action > 0)"))
        {
            code.Line("if (++top == stack.Length) (top, stack) = (Cells.Advance(top), Cells.Items);");
            code.Line("ref var cell = ref stack[top];");
            code.Line("cell.State = action;");
            code.Line("cell.Start = TokenStart;");
            code.Line("cell.End = end = TokenEnd;");
            code.Line("token = Scan();");
            code.Line($"if (action >= {MoveAndReduce}) break;");
            code.Line($"action = {Action("action", "token")};");
        }

        code.Gap();
    }

    private void WriteDispatch(List<List<Block>> groups)
    {
        code.Gap();
        code.Line("reduce:");
        using (code.Block($"switch {Rule}"))
        {
            groups[0].ForEach(block => code.Line($"case {block.Rule.Number}: goto rule{block.Rule.Number};"));
        }

        if (groups.Count > 1)
        {
            code.Gap();
            using (code.Block($"(action, top, value) = {Rule} switch", "};"))
            {
                foreach (var group in groups.Skip(1))
                {
                    var pattern = group == groups[^1] ? "_" : $"<= {group[^1].Rule.Number}";
                    code.Line($"{pattern} => {MethodOf(group)}(action, top, end, value),");
                }
            }

            code.Line("stack = Cells.Items;");
        }
    }

    private void WriteReductions(List<Block> blocks)
    {
        var rules = blocks.Select(block => block.Rule).Where(rule => rule.Right.Count > 0);
        var endingWith = rules.ToLookup(rule => rule.Right[^1].Symbol);
        foreach (var alternatives in blocks.GroupBy(block => block.Rule.Left))
        {
            var likely = endingWith[alternatives.Key].ToList();
            var hasOwnSequel = likely.Count is > 0 and <= MostTested;
            var sequel = hasOwnSequel ? $"reduced{alternatives.Key}" : "reduced";
            foreach (var block in alternatives)
            {
                WriteBlock($"rule{block.Rule.Number}:", block, exit: $"goto {sequel};");
            }

            if (hasOwnSequel)
            {
                WriteSequel(sequel, likely);
            }
        }
    }

    /// <summary>Goes on after a reduction, with the move on its left side in <c>action</c>.</summary>
    /// <param name="label">Where it starts.</param>
    /// <param name="likely">The rules to test for before the general dispatch.</param>
    private void WriteSequel(string label, List<BnfRule> likely)
    {
        code.Gap();
        code.Line($"{label}:");
        WriteLines(AfterReduction);
        code.Line($"if (action < {MoveAndReduce} && (action = {Action("(stack[top].State = action)", "token")}) >= 0) goto shift;");
        likely.ForEach(rule => code.Line($"if ({Rule} == {rule.Number}) goto rule{rule.Number};"));
        code.Line("goto reduce;");
    }

    private void WriteMethod(List<Block> group)
    {
        code.Gap();
        using var method = code.Block($"private (int, int, object?) {MethodOf(group)}(int action, int top, int end, object? value)");
        WriteLocals();
        using (code.Block($"switch {Rule}"))
        {
            group.ForEach(block => WriteBlock($"case {block.Rule.Number}:", block, exit: "break;"));
        }

        code.Gap();
        code.Line("return (action, top, value);");
    }

    private void WriteBlock(string label, Block block, string exit)
    {
        var rule = block.Rule;
        code.Gap();
        code.Comment((rule.Role == RuleRole.Production ? $"{rule.Owner.Name}: " : "") + table.Bnf.Spell(rule));
        using var body = code.Block(label);
        WriteLines(block.Statements);
        if (rule.Role != RuleRole.Accept)
        {
            code.Line(exit);
        }
    }

    /// <summary>The blocks that the loop holds itself, and then those of each further method.</summary>
    private List<List<Block>> Groups()
    {
        List<List<Block>> groups = [[]];
        var length = 0;
        foreach (var block in table.Bnf.Rules.Select(rule => new Block(rule, [.. Statements(rule)])))
        {
            if (length > LongestMethod)
            {
                groups.Add([]);
                length = 0;
            }

            groups[^1].Add(block);
            length += block.Statements.Sum(statement => statement.Length);
        }

        return groups;
    }

    private IEnumerable<string> Statements(BnfRule rule)
    {
        if (rule.Cells.Count > rule.Width)
        {
            yield return $"top -= {rule.Cells.Count - rule.Width};";
        }
        else if (rule.Cells.Count < rule.Width)
        {
            yield return "(stack[top].Value, value) = (value, null);";
        }

        for (var cells = rule.Cells.Count; cells < rule.Width; cells++)
        {
            yield return "(top, stack) = (PushEmpty(top), Cells.Items);";
        }

        foreach (var statement in actions(rule))
        {
            yield return statement;
        }

        if (rule.Role != RuleRole.Accept)
        {
            yield return $"action = {Action($"stack[top - {rule.Width}].State", $"{rule.Left}")};";
        }
    }

    private sealed record Block(BnfRule Rule, List<string> Statements);
}
