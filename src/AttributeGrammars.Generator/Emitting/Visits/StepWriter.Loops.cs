using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

// Steps over a list: the loop, the values that it carries from neighbour to neighbour, and those that it accumulates.
internal sealed partial class StepWriter
{
    private Dictionary<Occurrence, string> carried = [];

    private void Write(Loop loop)
    {
        var folds = loop.Body.OfType<Compute>().Select(step => step.Equation).Where(equation => equation.Target.Position == 0).ToList();
        var cursor = OpenCursor(loop.List);
        DeclareElementStorage(loop, cursor);
        if (loop.IsDivisible)
        {
            WriteDivisible(loop, folds, cursor);
        }
        else
        {
            var i = cursor.Index;
            WriteIterations(loop, folds, cursor, loop.IsBackward ? $"for (var {i} = {cursor.Count} - 1; {i} >= 0; {i}--)" : $"for (var {i} = 0; {i} < {cursor.Count}; {i}++)");
        }

        foreach (var fold in folds.Where(_ => layout.Trace is not null))
        {
            code.Line($"{values.Guard(fold.Target)}{Traced(fold, values.Of(fold.Target))};");
        }

        foreach (var fold in folds.Where(fold => values.IsLasting(fold.Target)))
        {
            code.Line($"{values.Guard(fold.Target)}{values.Home(fold.Target)} = {values.Of(fold.Target)};");
        }
    }

    private void Write(Sweep sweep)
    {
        if (values.Cursor is null && sweep.Visit == 0)
        {
            var list = layout.Schedule.Split!.Lists.First(list => ReferenceEquals(list.Owner, plan.Case!.Selector) && list.List.Position == sweep.List.Position);
            if (!list.Decides)
            {
                code.Line($"{layout.ListMember("MarkEach", list)}({walk});");
            }

            var count = $"{NodeFields.ValueIn(production.Type, layout.ListMember("elements", list))}.Length";
            AllocateSpills(sweep.List.Symbol.Slots.Select(slot => new Occurrence(sweep.List.Position, slot)), count);
        }

        code.Line($"{layout.SweepName(sweep)}({walk}, {(values.Cursor is { } cursor ? $"{cursor.Index} + 1" : "0")});");
    }

    private void AllocateSpills(IEnumerable<Occurrence> ofElements, string count)
    {
        foreach (var occurrence in ofElements.Where(occurrence => values.IsLasting(occurrence) && values.FieldOf(occurrence) is null))
        {
            code.Line($"{values.Guard(occurrence)}{values.Spill(occurrence)} = {Runtime.Services}ElementValues.For<{FormulaCode.TypeOf(occurrence.Slot)}>({count});");
        }
    }

    private void WriteIterations(Loop loop, List<Equation> folds, Cursor cursor, string header, Action? beforeEach = null)
    {
        foreach (var fold in folds)
        {
            var start = fold.Value is LastOr last ? values.Of(last.Incoming) : "null";
            code.Line($"{FormulaCode.TypeOf(fold.Target.Slot)} {values.Bind(fold.Target)} = {start}; {Comment(fold)}");
        }

        var close = values.OpenBlock();
        using (code.Block(header))
        {
            beforeEach?.Invoke();
            values.Cursor = cursor;
            code.Line($"var {cursor.Element} = {Runtime.Failures}.Present({cursor.List}[{cursor.Index}], {NameOf(loop.List)}, {cursor.Index});");
            loop.Body.Where(step => ChildOf(step) is not null).ToList().ForEach(Write);
            folds.ForEach(fold => code.Line(Accumulate(fold, loop.IsBackward, cursor)));
            carried.ToList().ForEach(carry => code.Line($"{carry.Value} = {values.Of(carry.Key)};"));
            values.Cursor = null;
        }

        close();
    }

    // An immutable list's indexer takes logarithmic time.
    private string Indexable(Child list) => list.Holder == Holder.ImmutableList ? $"global::System.Linq.Enumerable.ToArray({values.AccessTo(list)})" : values.AccessTo(list);

    private Cursor OpenCursor(Child child)
    {
        var (names, name) = (values.Names, NameScope.CamelCase(child.Name));
        var cursor = new Cursor(names.Fresh($"{name}List"), names.Fresh($"{name}Count"), names.For("index", "i"), names.For("element", "each"));
        code.Line($"var {cursor.List} = {Indexable(child)};");
        code.Line($"var {cursor.Count} = {Cursor.CountOf(cursor.List, child.Holder)};");
        return cursor;
    }

    private void DeclareElementStorage(Loop loop, Cursor cursor)
    {
        var body = loop.Body.Where(step => ChildOf(step) is not null).ToList();
        var defined = body.SelectMany(Defined).ToList();
        AllocateSpills(defined, cursor.Count);
        var wanted = body.OfType<Compute>().SelectMany(step => step.Equation.Uses).Where(use => use is { OfNeighbour: true, ThroughGetter: false }).Select(use => use.Occurrence);
        var given = body.OfType<Descend>().SelectMany(descend => plan.ProtocolOf(loop.List).Visits[descend.Visit].Synthesized).Select(slot => new Occurrence(loop.List.Position, slot));
        carried = defined.Union(given).Where(occurrence => occurrence.Slot.Kind != SlotKind.Signal).Intersect(wanted)
            .ToDictionary(occurrence => occurrence, occurrence => values.Names.Fresh($"neighbour_{occurrence.Slot.Identifier}"));
        carried.ToList().ForEach(carry => code.Line($"{FormulaCode.TypeOf(carry.Key.Slot)} {carry.Value} = default;"));
    }

    private string Accumulate(Equation fold, bool isBackward, Cursor cursor)
    {
        var (total, part) = (values.Of(fold.Target), values.Of(fold.Uses.First().Occurrence));
        return fold.Value is Join
            ? $"{total} = {(isBackward ? FormulaCode.Joined(part, total) : FormulaCode.Joined(total, part))};"
            : $"{(isBackward ? $"if ({cursor.Index} == {cursor.Count} - 1) " : "")}{total} = {part};";
    }

    private string ChainValue(Equation chain)
    {
        var cursor = values.Cursor!;
        var place = chain.IsBackward ? $"{cursor.Index} + 1" : $"{cursor.Index} - 1";
        var neighbour = $"{cursor.List}[{place}]";
        var formulas = new FormulaCode(ValueOf) { Index = cursor.Index, Neighbour = neighbour };
        var isFirst = chain.IsBackward ? $"{cursor.Index} == {cursor.Count} - 1" : $"{cursor.Index} == 0";
        return $"{isFirst} ? {formulas.Of(chain.Value, chain.Target.Slot)} : {formulas.Of(chain.Step!, chain.Target.Slot)}";

        string ValueOf(Occurrence occurrence, bool ofNeighbour) =>
            !ofNeighbour ? values.Of(occurrence) : carried.TryGetValue(occurrence, out var local) ? local : values.Home(occurrence, neighbour, place);
    }
}
