using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using static AttributeGrammars.Generator.Emitting.Parsers.StackValues;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Writes the parser that evaluates instead of building a tree. Cells of its stack have attribute values in <see cref="ValueStacks"/>:
/// a child's synthesized ones, or, for a marker, the inherited ones of the child that follows.
/// </summary>
/// <param name="outside">The slots that Translate sets and reads.</param>
internal sealed class TranslatorEmitter(
    CodeWriter code, LoweredGrammar grammar, TranslationPlan translation, Converters converters, IReadOnlyList<Slot> outside)
{
    /// <summary>An optional child's cell tells by its end whether the child is there.</summary>
    private const string MarkPresent = "stack[top].End = end;";

    private readonly ParseTable table = translation.Table!;
    private readonly CellValues tokens = new(converters);
    private readonly ValueStacks stacks = new(translation, outside);
    private readonly Dictionary<BnfRule, MarkerSite> sites = MarkerSite.FindAll(translation.Table!.Bnf);

    public void Write()
    {
        var hasOwnTable = !ReferenceEquals(table, translation.Parser.Table);
        var tableField = hasOwnTable ? "Table" : "__Parser.Table";
        var reach = 1 + table.Bnf.Rules.Select(rule => rule.Cells.Count).Concat(sites.Values.Select(site => site.Cells.Count)).Max();
        code.Comment("The parser that runs the rules as it goes, and builds no tree.");
        using var translator = code.Block($"private sealed class __Translator(string text) : __Scanner({tableField}, text, {reach})");
        if (hasOwnTable)
        {
            TableEmitter.WriteParser(code, table, converters);
        }

        WriteStruct("public struct __Values", outside, hasCount: false);
        foreach (var stack in stacks.All)
        {
            WriteStruct($"private struct {stack.ItemType}", stack.Slots, stack.IsForLists);
            code.Line($"private {Runtime.Services}ParserStack<{stack.ItemType}> {stack.Name} = new({reach});");
        }

        code.Gap();
        code.Comment("Takes the start symbol's inherited values and gives its synthesized ones. False at the first syntax error.");
        var inputs = NewItem(stacks.Markers, outside.Where(slot => slot.IsInherited), slot => $"start.{Field(slot)}");
        var loop = new LoopEmitter(code, table, Statements)
        {
            Opening = [$"{stacks.Markers.Name}.Push() = {inputs};"],
            AfterReduction = ["if (top < Cells.Floor) (top, stack) = (Cells.Retreat(top), Cells.Items);"],
        };
        loop.Write("public bool Run(ref __Values start)", failure: "false");
    }

    private static string NewItem(ValueStack stack, IEnumerable<Slot> slots, Func<Slot, string> valueOf) =>
        $"new {stack.ItemType} {{{string.Concat(slots.Select(slot => $" {Field(slot)} = {valueOf(slot)},"))} }}";

    private static string ResultList(Symbol symbol) =>
        $"global::System.Collections.Generic.List<{GeneratedCode.ResultsType(symbol.Type.Id)}>";

    private void WriteStruct(string header, IEnumerable<Slot> slots, bool hasCount)
    {
        code.Gap();
        using var type = code.Block(header);
        if (hasCount)
        {
            code.Line("public int __Count;");
        }

        foreach (var slot in slots)
        {
            code.Line($"public {slot.VariableType} {Field(slot)};");
        }
    }

    private IEnumerable<string> Statements(BnfRule rule) => rule.Role switch
    {
        RuleRole.Accept => Accept(rule),
        RuleRole.Production => AtEnd(rule),
        RuleRole.Marker => AtMarker(rule),
        RuleRole.Upcast => Upcast(rule),
        RuleRole.Absent => Blanks(rule),
        RuleRole.FirstItem or RuleRole.NextItem =>
            rule.Parameter?.Given.Node is null ? tokens.AddItem(rule, rule.Cells) : AfterItem(rule),
        _ => [],
    };

    private IEnumerable<string> Accept(BnfRule rule) => outside
        .Where(slot => !slot.IsInherited)
        .Select(slot => $"start.{Field(slot)} = {stacks.At(rule.Cells, 0)}.{Field(slot)};")
        .Append("return true;");

    /// <summary>An optional part that is absent leaves as many items as it would have.</summary>
    private IEnumerable<string> Blanks(BnfRule absent) => table.Bnf.RulesOf(absent.Left)
        .SelectMany(rule => rule.Cells)
        .Select(cell => stacks.Of(cell.Symbol))
        .OfType<ValueStack>()
        .Select(stack => $"{stack.Name}.Push() = default;");

    private List<string> Upcast(BnfRule rule)
    {
        var node = rule.Cells.Count - 1;
        List<string> present = node > 0 ? [MarkPresent] : [];
        return stacks.Of(rule.Left) == stacks.Of(rule.Cells[node].Symbol)
            ? present
            : [.. Store(rule, slot => $"{stacks.At(rule.Cells, node)}.{Field(slot)}"), .. present];
    }

    /// <summary>Replaces the values of a rule's cells with those of its left side.</summary>
    private IEnumerable<string> Store(BnfRule rule, Func<Slot, string> valueOf)
    {
        var target = stacks.Of(rule.Left);
        var replacement = stacks.Replace(rule.Cells, target);
        return target is null ? replacement : replacement.Prepend($"var result = {NewItem(target, target.Slots, valueOf)};");
    }

    private List<string> AtEnd(BnfRule rule)
    {
        var schedule = translation.Productions[rule.Owner.Id];
        var values = new StackValues(grammar, translation, rule.Owner, rule.Cells, 0, tokens, stacks);

        // Even a token that no rule reads must fit its type.
        foreach (var parameter in rule.Cells.Select(cell => cell.Parameter).Where(parameter => converters.NumberOf(parameter?.Token) != 0))
        {
            values.ValueOf(parameter!, alias: null);
        }

        schedule.AtEnd.ForEach(values.Compute);
        schedule.Production.Effects.ToList().ForEach(values.Run);
        var store = Store(rule, slot => schedule.Outputs.Contains(slot) ? values.TextOf(Occurrence.OnThisNode(slot)) : "default");
        return [.. values.Statements, .. store, MarkPresent];
    }

    private List<string> AtMarker(BnfRule rule)
    {
        var (schedule, site) = (translation.Productions[rule.Owner.Id], sites[rule]);
        var values = new StackValues(grammar, translation, rule.Owner, site.Cells, -site.Cells.Count, tokens, stacks) { List = site.List };
        var steps = schedule.Markers[schedule.ChildOf(rule.Parameter!)!.Position];
        steps.ForEach(values.Compute);
        return
        [
            .. values.Statements,
            $"ref var marker = ref {stacks.Markers.Name}.Push();",
            .. steps.Select(step => $"marker.{Field(step.Target.Slot)} = {values.TextOf(step.Target)};"),
        ];
    }

    private List<string> AfterItem(BnfRule rule)
    {
        var symbol = translation.Productions[rule.Owner.Id].ChildOf(rule.Parameter!)!.Symbol;
        var item = CellValues.IndexOf(rule.Cells, rule.Parameter);
        List<string> body = item < 0 ? [] : [.. Adding(rule, symbol, item)];
        if (item >= 0 && rule.Cells[item].MayBeAbsent)
        {
            body = [$"if ({CellValues.At(item)}.End >= 0) {{ {string.Join(" ", body)} }}"];
        }

        if (rule.Role == RuleRole.NextItem)
        {
            var pops = stacks.Replace(rule.Cells.Skip(1), target: null);
            return [$"ref var result = ref {stacks.At(rule.Cells, 0)};", $"value = {CellValues.Value(rule.Cells, 0)};", .. body, .. pops];
        }

        var list = stacks.Of(rule.Left)!;
        string[] newList = translation.KeepsItemsOf(symbol) ? [$"value = new {ResultList(symbol)}();"] : [];
        return [$"var result = new {list.ItemType}();", .. newList, .. body, .. stacks.Replace(rule.Cells, list), MarkPresent];
    }

    /// <summary>A list keeps a count, the last item's values and all bags; each item's results only if they are read.</summary>
    private IEnumerable<string> Adding(BnfRule rule, Symbol symbol, int item)
    {
        string ValueOf(Slot slot) => $"{(slot.IsInherited ? stacks.Context([]) : stacks.At(rule.Cells, item))}.{Field(slot)}";
        if (translation.KeepsItemsOf(symbol))
        {
            yield return $"As<{ResultList(symbol)}>(value).Add({NewResults(grammar, symbol.Type, ValueOf)});";
        }

        foreach (var slot in symbol.Slots.Where(slot => slot.Kind != SlotKind.Signal))
        {
            var sum = $"result.{Field(slot)}";
            var joins = slot.Kind == SlotKind.Bag && rule.Role == RuleRole.NextItem;
            yield return joins ? $"{sum} = {Runtime.Bag}.Join({sum}, {ValueOf(slot)});" : $"{sum} = {ValueOf(slot)};";
        }

        yield return "result.__Count++;";
    }
}
