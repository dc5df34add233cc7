using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.CSharp;
using static AttributeGrammars.Generator.Emitting.Parsers.StackValues;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Writes the parser that evaluates instead of building a tree. Beside each cell of its stack lie attribute values: a child's
/// synthesized ones, or, in a marker, the inherited ones of the child that follows. <c>context</c> is the innermost marker.
/// </summary>
internal sealed class TranslatorEmitter(CodeWriter code, LoweredGrammar grammar, TranslationPlan translation, Converters converters)
{
    private const string MakeRoom = "if (top >= values.Length) values = Grown(values, top);";

    /// <summary>An optional child's cell tells by its end whether the child is there.</summary>
    private const string MarkPresent = "stack[top].End = end;";

    private readonly ParseTable table = translation.Table!;
    private readonly CellValues tokens = new(converters);
    private readonly Dictionary<BnfRule, MarkerSite> sites = MarkerSite.FindAll(translation.Table!.Bnf);

    /// <param name="plan">The parser that builds trees.</param>
    /// <param name="outside">The slots that Translate sets and reads.</param>
    public void Write(ParserPlan plan, IEnumerable<Slot> outside)
    {
        var hasOwnTable = !ReferenceEquals(table, plan.Table);
        code.Comment("The parser that runs the rules as it goes, and builds no tree.");
        using var translator = code.Block($"private sealed class __Translator(string text) : __Scanner({(hasOwnTable ? "" : "__Parser.")}Table, text)");
        if (hasOwnTable)
        {
            TableEmitter.WriteParser(code, table, converters);
        }

        code.Gap();
        using (code.Block("public struct __Values"))
        {
            code.Line("public int __Outer, __Count;");
            var slots = translation.Productions.Values.SelectMany(schedule => schedule.Outputs
                .Concat(schedule.Markers.Values.SelectMany(steps => steps.Select(step => step.Target.Slot)))
                .Concat(schedule.Production.Children.SelectMany(child => child.Symbol.Slots))
                .Concat(schedule.Equations.Values.SelectMany(equation => equation.Uses).Select(use => use.Occurrence.Slot).Where(slot => slot.IsInherited)));
            foreach (var slot in outside.Concat(slots).Where(slot => slot.Kind != SlotKind.Signal).Distinct())
            {
                code.Line($"public {FormulaCode.TypeOf(slot)} {Field(slot)};");
            }
        }

        code.Gap();
        code.Comment("Takes the start symbol's inherited values and gives its synthesized ones. False at the first syntax error.");
        using var run = code.Block("public bool Run(ref __Values start)");
        code.Line("var values = new __Values[16];");
        code.Line("values[0] = start;");
        code.Line("int context = 0;");
        new LoopEmitter(code, table).Write("false", rule => rule.Role switch
        {
            RuleRole.Accept => ["start = values[top];", "return true;"],
            RuleRole.Production => AtEnd(rule),
            RuleRole.Marker => AtMarker(rule),
            RuleRole.Upcast when rule.Cells.Count > 1 => ["values[top] = values[top + 1];", MarkPresent],
            RuleRole.FirstItem or RuleRole.NextItem => rule.Parameter?.Given.Node is null ? tokens.AddItem(rule) : AfterItem(rule),
            _ => [],
        });
    }

    /// <summary>The production's own context, even if one of its markers, at or above a cell, is the innermost.</summary>
    private static string OwnContext(int offset) => $"context >= {CellValues.Index(offset)} ? values[context].__Outer : context";

    private List<string> AtEnd(BnfRule rule)
    {
        var schedule = translation.Productions[rule.Owner.Id];
        var values = new StackValues(grammar, schedule, rule.Cells, 0, tokens);
        values.Statements.AddRange(schedule.Markers.Count > 0 ? [$"context = {OwnContext(0)};"] : []);

        // Even a token that no rule reads must fit its type.
        foreach (var parameter in rule.Cells.Select(cell => cell.Parameter).Where(parameter => converters.NumberOf(parameter?.Token) != 0))
        {
            values.Terminal(parameter!);
        }

        schedule.AtEnd.ForEach(values.Compute);
        schedule.Production.Effects.ToList().ForEach(values.Run);

        // The results go where the first child's are, so all are read before any is written.
        var moved = schedule.Outputs.Select(slot => (Target: $"{Values(0)}.{Field(slot)}", Value: values.ValueOf(new(0, slot)))).Where(move => move.Target != move.Value).ToList();
        var store = moved.Count switch
        {
            0 => null,
            1 => $"{moved[0].Target} = {moved[0].Value};",
            _ => $"({string.Join(", ", moved.Select(move => move.Target))}) = ({string.Join(", ", moved.Select(move => move.Value))});",
        };
        return [.. values.Statements, MakeRoom, .. store is null ? [] : new[] { store }, MarkPresent];
    }

    private List<string> AtMarker(BnfRule rule)
    {
        var (schedule, site) = (translation.Productions[rule.Owner.Id], sites[rule]);
        var values = new StackValues(grammar, schedule, site.Cells, -site.Cells.Count, tokens) { List = site.List, Context = "outer" };
        var steps = schedule.Markers[schedule.ChildOf(rule.Parameter!)!.Position];
        steps.ForEach(values.Compute);
        return
        [
            $"int outer = {OwnContext(-site.Cells.Count)};",
            .. values.Statements,
            MakeRoom,
            .. steps.Select(step => $"{Values(0)}.{Field(step.Target.Slot)} = {values.ValueOf(step.Target)};"),
            $"{Values(0)}.__Outer = outer;",
            "context = top;",
        ];
    }

    /// <summary>A list's cell keeps a count, its last item's values and all items' bags. Only if a rule reads the list does it keep each item's results.</summary>
    private List<string> AfterItem(BnfRule rule)
    {
        var symbol = translation.Productions[rule.Owner.Id].ChildOf(rule.Parameter!)!.Symbol;
        var item = CellValues.IndexOf(rule.Cells, rule.Parameter);
        var marker = rule.Cells.ToList().FindIndex(cell => cell.MarkerOf is not null);
        var first = rule.Role == RuleRole.FirstItem;
        var list = $"global::System.Collections.Generic.List<{GeneratedCode.ResultsType(symbol.Type.Id)}>";

        // Productions share the rules of lists that look alike, so one reader is enough.
        var isRead = translation.Productions.Values.Any(schedule => schedule.ReadWhole.Any(child => child.IsList && child.Symbol == symbol));
        List<string> add = [];
        if (isRead)
        {
            var results = NewResults(grammar, symbol.Type, slot => $"{(slot.IsInherited ? "values[context]" : Values(item))}.{Field(slot)}");
            add.Add($"stack[top].As<{list}>().Add({results});");
        }

        add.AddRange(marker < 0 ? [] : [$"context = {Values(marker)}.__Outer;"]);
        foreach (var slot in symbol.Slots.Where(slot => slot.Kind != SlotKind.Signal))
        {
            var (cell, sum) = (slot.IsInherited ? marker : item, $"{Values(0)}.{Field(slot)}");
            var value = $"{Values(cell)}.{Field(slot)}";
            add.AddRange(cell <= 0 ? [] : [$"{sum} = {(slot.Kind == SlotKind.Bag && !first ? FormulaCode.Joined(sum, value) : value)};"]);
        }

        add.Add(first ? $"{Values(0)}.__Count = 1;" : $"{Values(0)}.__Count++;");
        string[] skip = first ? [$"{Values(0)} = default;"] : [];
        IEnumerable<string> body = item < 0 ? skip
            : rule.Cells[item].MayBeAbsent ? [$"if ({CellValues.At(item)}.End >= 0) {{ {string.Join(" ", add)} }}", .. skip.Select(statement => $"else {statement}")]
            : add;
        return first ? [MakeRoom, .. isRead ? new[] { $"stack[top].Value = new {list}();" } : [], .. body, MarkPresent] : [.. body];
    }
}
