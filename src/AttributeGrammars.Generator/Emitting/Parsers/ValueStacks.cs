using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>
/// Where a translator keeps attribute values. A cell of the parser's stack has an item on the stack for its symbol's slots, or none,
/// so that it takes no room for the slots of others. A rule's cells tell how far down each item is.
/// </summary>
internal sealed class ValueStacks
{
    private readonly Dictionary<int, ValueStack> bySymbol = [];

    /// <param name="translation">A plan with a table.</param>
    /// <param name="outside">The slots that Translate sets and reads.</param>
    public ValueStacks(TranslationPlan translation, IReadOnlyList<Slot> outside)
    {
        var bnf = translation.Table!.Bnf;
        var marked = translation.Productions.Values.SelectMany(schedule => schedule.Markers.Values).SelectMany(steps => steps);
        var inherited = outside.Concat(translation.Slots).Where(slot => slot.IsInherited).Concat(marked.Select(step => step.Target.Slot));
        Markers = new ValueStack("markers", "__Marker", [.. inherited.Distinct()], IsForLists: false);
        All.Add(Markers);

        var read = SlotsRead(translation, outside);
        var wider = bnf.Rules.Where(rule => rule.Role == RuleRole.Upcast).ToDictionary(rule => rule.Cells[^1].Symbol, rule => rule.Left);
        Dictionary<(EquatableArray<Slot>, bool), ValueStack> alike = [];
        foreach (var symbol in bnf.Nonterminals)
        {
            var first = bnf.RulesOf(symbol).First();
            var isList = first is { Role: RuleRole.FirstItem, Parameter.Given.Node: not null };
            var carried = Carried(symbol).Where(slot => slot.Kind != SlotKind.Signal && (isList || !slot.IsInherited));
            EquatableArray<Slot> slots = [.. carried.Distinct().OrderBy(slot => slot.Identifier, StringComparer.Ordinal)];
            if (first.Role == RuleRole.Marker)
            {
                bySymbol[symbol] = Markers;
            }
            else if (isList || slots.Count > 0)
            {
                bySymbol[symbol] = alike.TryGetValue((slots, isList), out var stack) ? stack : alike[(slots, isList)] = Add(slots, isList);
            }
        }

        // A node also carries what is read of it as one of its base types.
        IEnumerable<Slot> Carried(int symbol) => read[symbol].Concat(wider.TryGetValue(symbol, out var above) ? Carried(above) : []);
    }

    /// <summary>The inherited values of the child after each marker. The lowest item has the start symbol's.</summary>
    public ValueStack Markers { get; }

    public List<ValueStack> All { get; } = [];

    public ValueStack? Of(int symbol) => bySymbol.TryGetValue(symbol, out var stack) ? stack : null;

    /// <summary>The values of one of the topmost cells.</summary>
    public string At(IReadOnlyList<Cell> cells, int index)
    {
        var stack = Of(cells[index].Symbol)!;
        return $"{stack.Name}[{Items(stack, cells.Skip(index + 1))}]";
    }

    /// <summary>The inherited values of the production whose cells are the topmost.</summary>
    public string Context(IReadOnlyList<Cell> cells) => $"{Markers.Name}[{Items(Markers, cells)}]";

    /// <summary>The statements that remove the values of the topmost cells, and put <c>result</c> on a stack, if one is given.</summary>
    public IEnumerable<string> Replace(IEnumerable<Cell> cells, ValueStack? target)
    {
        var used = cells.Select(cell => Of(cell.Symbol)).OfType<ValueStack>().ToList();
        var reusesItem = target is not null && used.Remove(target);
        var pops = used.GroupBy(stack => stack.Name).Select(same => $"{same.Key}.Pop({same.Count()});");
        return target is null ? pops : pops.Append(reusesItem ? $"{target.Name}[0] = result;" : $"{target.Name}.Push() = result;");
    }

    /// <summary>By symbol, the slots that some parent, or Translate, may read.</summary>
    private static ILookup<int, Slot> SlotsRead(TranslationPlan translation, IReadOnlyList<Slot> outside)
    {
        var rules = translation.Table!.Bnf.Rules;
        var children =
            from rule in rules
            from cell in rule.Cells
            where cell.Parameter?.Given.Node is not null
            select (cell.Symbol, translation.Productions[rule.Owner.Id].ChildOf(cell.Parameter!)!.Symbol.Slots);
        return children.Distinct().Append((rules[0].Cells[0].Symbol, Slots: outside))
            .SelectMany(child => child.Slots, (child, slot) => (child.Symbol, Slot: slot))
            .ToLookup(use => use.Symbol, use => use.Slot);
    }

    private int Items(ValueStack stack, IEnumerable<Cell> cells) => cells.Count(cell => Of(cell.Symbol) == stack);

    private ValueStack Add(EquatableArray<Slot> slots, bool isForLists)
    {
        All.Add(new ValueStack($"values{All.Count}", $"__Values{All.Count}", slots, isForLists));
        return All[^1];
    }
}

/// <param name="Name">The translator's field.</param>
/// <param name="ItemType">The struct of an item.</param>
/// <param name="Slots">Its fields.</param>
/// <param name="IsForLists">Whether it also has a count.</param>
internal sealed record ValueStack(string Name, string ItemType, EquatableArray<Slot> Slots, bool IsForLists);
