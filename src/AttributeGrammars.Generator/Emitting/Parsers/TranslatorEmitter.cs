using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Printing;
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

    /// <param name="outside">The slots that Translate sets and reads.</param>
    public void Write(IEnumerable<Slot> outside)
    {
        var hasOwnTable = !ReferenceEquals(table, translation.Parser.Table);
        var tableField = hasOwnTable ? "Table" : "__Parser.Table";
        code.Comment("The parser that runs the rules as it goes, and builds no tree.");
        using var translator = code.Block($"private sealed class __Translator(string text) : __Scanner({tableField}, text)");
        if (hasOwnTable)
        {
            TableEmitter.WriteParser(code, table, converters);
        }

        code.Gap();
        using (code.Block("public struct __Values"))
        {
            code.Line("public int __Outer, __Count;");
            foreach (var slot in outside.Concat(translation.Slots).Distinct())
            {
                code.Line($"public {slot.VariableType} {Field(slot)};");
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

    private static string ResultList(Symbol symbol) =>
        $"global::System.Collections.Generic.List<{GeneratedCode.ResultsType(symbol.Type.Id)}>";

    private List<string> AtEnd(BnfRule rule)
    {
        var schedule = translation.Productions[rule.Owner.Id];
        var values = new StackValues(grammar, schedule, rule.Cells, 0, tokens);
        values.Statements.AddRange(schedule.Markers.Count > 0 ? [$"context = {OwnContext(0)};"] : []);

        // Even a token that no rule reads must fit its type.
        foreach (var parameter in rule.Cells.Select(cell => cell.Parameter).Where(parameter => converters.NumberOf(parameter?.Token) != 0))
        {
            values.ValueOf(parameter!, alias: null);
        }

        schedule.AtEnd.ForEach(values.Compute);
        schedule.Production.Effects.ToList().ForEach(values.Run);

        // The results go where the first child's are, so all are read before any is written.
        var moves = schedule.Outputs
            .Select(slot => (Target: $"{Values(0)}.{Field(slot)}", Value: values.TextOf(Occurrence.OnThisNode(slot))))
            .Where(move => move.Target != move.Value)
            .ToList();
        var (targets, sources) = (moves.ConvertAll(move => move.Target), moves.ConvertAll(move => move.Value));
        string[] store = moves.Count == 0 ? [] : [$"{CSharpText.Tuple(targets)} = {CSharpText.Tuple(sources)};"];
        return [.. values.Statements, MakeRoom, .. store, MarkPresent];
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
            .. steps.Select(step => $"{Values(0)}.{Field(step.Target.Slot)} = {values.TextOf(step.Target)};"),
            $"{Values(0)}.__Outer = outer;",
            "context = top;",
        ];
    }

    private List<string> AfterItem(BnfRule rule)
    {
        var symbol = translation.Productions[rule.Owner.Id].ChildOf(rule.Parameter!)!.Symbol;
        var item = CellValues.IndexOf(rule.Cells, rule.Parameter);
        var isFirst = rule.Role == RuleRole.FirstItem;
        List<string> ifAbsent = isFirst ? [$"{Values(0)} = default;"] : [];
        var body = item < 0 ? ifAbsent : [.. Adding(rule, symbol, item)];
        if (item >= 0 && rule.Cells[item].MayBeAbsent)
        {
            body = [$"if ({CellValues.At(item)}.End >= 0) {{ {string.Join(" ", body)} }}", .. ifAbsent.Select(other => $"else {other}")];
        }

        string[] newList = translation.KeepsItemsOf(symbol) ? [$"stack[top].Value = new {ResultList(symbol)}();"] : [];
        return isFirst ? [MakeRoom, .. newList, .. body, MarkPresent] : body;
    }

    /// <summary>A list's cell keeps a count, the last item's values and all bags; each item's results only if they are read.</summary>
    private IEnumerable<string> Adding(BnfRule rule, Symbol symbol, int item)
    {
        var marker = rule.Cells.ToList().FindIndex(cell => cell.MarkerOf is not null);
        var isFirst = rule.Role == RuleRole.FirstItem;
        if (translation.KeepsItemsOf(symbol))
        {
            string ValueOf(Slot slot) => $"{(slot.IsInherited ? "values[context]" : Values(item))}.{Field(slot)}";
            var results = NewResults(grammar, symbol.Type, ValueOf);
            yield return $"stack[top].As<{ResultList(symbol)}>().Add({results});";
        }

        if (marker >= 0)
        {
            yield return $"context = {Values(marker)}.__Outer;";
        }

        foreach (var slot in symbol.Slots.Where(slot => slot.Kind != SlotKind.Signal))
        {
            var cell = slot.IsInherited ? marker : item;
            var (sum, value) = ($"{Values(0)}.{Field(slot)}", $"{Values(cell)}.{Field(slot)}");
            if (cell > 0)
            {
                yield return slot.Kind == SlotKind.Bag && !isFirst ? $"{sum} = {Runtime.Bag}.Join({sum}, {value});" : $"{sum} = {value};";
            }
        }

        yield return isFirst ? $"{Values(0)}.__Count = 1;" : $"{Values(0)}.__Count++;";
    }
}
