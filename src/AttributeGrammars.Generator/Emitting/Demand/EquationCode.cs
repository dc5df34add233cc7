using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The C# for one production's equations, which read what they need through getters.</summary>
internal sealed class EquationCode(DemandLayout layout, Production production)
{
    public const string Index = "__i";

    private readonly Dictionary<Occurrence, Equation> equations = production.Equations.ToDictionary(equation => equation.Target);

    public Equation? Find(Occurrence target) => equations.TryGetValue(target, out var equation) ? equation : null;

    /// <summary>The value of an equation; for a list, that of the element at <see cref="Index"/>.</summary>
    /// <param name="equation">The equation.</param>
    /// <param name="signature">That of the member that the expression is in.</param>
    public string Of(Equation equation, Signature signature)
    {
        var value = Untraced(equation, signature);
        var isFirst = $"{Index} == {(equation.IsBackward ? $"{Count(production.ChildAt(equation.Target.Position))} - 1" : "0")}";
        return layout.Trace?.Step(equation, OwnerOf(equation.Target), signature.Type, value, isFirst, signature.Names) ?? value;
    }

    public string Of(Call call) => Of(call, "");

    /// <summary>A child or a list. A computed child is computed.</summary>
    public string Node(Child child) => child.Holding?.Access ?? Own(layout.Find(production.Type, child.ComputedBy!)!, typed: true);

    public string Count(Child child) => $"{Node(child)}.{(child.Holder is Holder.Array or Holder.ImmutableArray ? "Length" : "Count")}";

    /// <summary>A store of the node itself, without arguments.</summary>
    public static string Own(Store store, bool typed) => typed
        ? Signature.Convert($"this.{store.Reader}", store.IsVisible ? "" : store.Shared.Type, store.Slot.Type)
        : $"this.{store.Reader}";

    private string Untraced(Equation equation, Signature signature)
    {
        var start = Of(equation.Value, equation.Target.Slot, signature, "");
        if (equation.Step is not { } step)
        {
            return start;
        }

        var child = production.ChildAt(equation.Target.Position);
        if (step is Copy { Source.Occurrence.Slot: var end } && layout.Find(child.Symbol.Type, end) is { HasBystanders: true })
        {
            return LastOf(child, end, Index, start);
        }

        var (edge, neighbour) = equation.IsBackward ? ($"{Count(child)} - 1", $"{Index} + 1") : ("0", $"{Index} - 1");
        return $"{Index} == {edge} ? {start} : {Of(step, equation.Target.Slot, signature, $"{Node(child)}[{neighbour}]")}";
    }

    private string Of(Formula formula, Slot target, Signature signature, string neighbour) => formula switch
    {
        Call call when target.Parameters is { } parameters =>
            $"{call.Function.Name}({string.Join(", ", signature.ArgumentsFor(new(target.Type, [.. parameters.Select(parameter => parameter.Type)])))})",
        Call call => Of(call, neighbour),
        Copy copy => Copied(ValueOf(copy.Source.Occurrence, copy.Source.OfNeighbour ? neighbour : null) + signature.Arguments, target, signature),
        LastOr last => Copied(LastOr(last), target, signature),
        Join { Parts: [{ Position: > 0 } part] } when production.ChildAt(part.Position) is { IsList: true } list =>
            $"{Runtime.Services}Elements.Bags({Node(list)}, static __element => __element.{Reader(list, part.Slot)})",
        Join { Parts: [] } => $"default({FormulaCode.TypeOf(target)})",
        Contribution contribution => $"({FormulaCode.TypeOf(target)})({Formulas("").Of(contribution with { Item = AsEmitted(contribution.Item, ""), When = contribution.When is { } when ? AsEmitted(when, "") : null }, target)})",
        _ => Formulas(neighbour).Of(formula, target),
    };

    private string Of(Call call, string neighbour) => Formulas(neighbour).Of(AsEmitted(call, neighbour));

    /// <summary>On demand, a function takes only what its lambda takes, and reads the rest itself.</summary>
    private Call AsEmitted(Call call, string neighbour) => layout.IsFallback ? call : call with
    {
        Arguments = neighbour.Length > 0 ? [new(InputKind.Neighbour)] : [.. call.Arguments.Where(argument => argument.Kind == InputKind.Index)],
    };

    private string Copied(string value, Slot target, Signature signature) =>
        layout.IsOpaque(target) ? Signature.Convert(value, Signature.Opaque, signature.Type) : value;

    private FormulaCode Formulas(string neighbour) => new((occurrence, ofNeighbour) =>
    {
        var value = ValueOf(occurrence, ofNeighbour ? neighbour : null);
        return layout.IsOpaque(occurrence.Slot) ? Signature.Convert(value, Signature.Opaque, occurrence.Slot.Type) : value;
    })
    {
        Index = Index,
        Neighbour = neighbour,
    };

    private string ValueOf(Occurrence occurrence, string? neighbour)
    {
        var slot = occurrence.Slot;
        if (occurrence.Position == 0)
        {
            // What only this production's equations read is read once or twice, and isn't worth remembering.
            return layout.Find(production.Type, slot) is { } store ? Own(store, typed: false) : $"({Inline(occurrence)})";
        }

        var child = production.ChildAt(occurrence.Position);
        var (node, read) = (neighbour ?? Node(child), layout.Find(child.Symbol.Type, slot)!);
        if (read.HasBystanders)
        {
            return $"({node}.{read.Threads}() ? {node}.{read.Reader} : {Inline(new(child.Position, layout.Grammar.Slots.ChainStart(slot)!))})";
        }

        return $"{node}{(slot.Kind == SlotKind.Bag && child.Holder == Holder.Optional ? "?" : "")}.{read.Reader}";
    }

    private string Inline(Occurrence occurrence)
    {
        var signature = layout.SignatureOf(occurrence.Slot);
        var value = Of(equations[occurrence], signature);
        return layout.Trace is null ? value : TraceCode.Read(OwnerOf(occurrence), occurrence.Slot, signature.Type, value);
    }

    private string OwnerOf(Occurrence occurrence) => occurrence.Position == 0 ? "this"
        : production.ChildAt(occurrence.Position) is var child && child.IsList ? $"{Node(child)}[{Index}]"
        : Node(child);

    private string Reader(Child child, Slot slot) => layout.Find(child.Symbol.Type, slot)!.Reader;

    private string LastOr(LastOr last)
    {
        var (child, incoming) = (production.ChildAt(last.Last.Position), ValueOf(last.Incoming, null));
        if (child.IsList)
        {
            return LastOf(child, last.Last.Slot, Count(child), incoming);
        }

        var store = layout.Find(child.Symbol.Type, last.Last.Slot)!;
        var isThere = store.HasBystanders ? $"{Node(child)}?.{store.Threads}() == true" : $"{Node(child)} is not null";
        return $"{isThere} ? {Node(child)}.{store.Reader} : {incoming}";
    }

    /// <summary>A chain's value after the first so many elements of a list.</summary>
    private string LastOf(Child list, Slot end, string count, string incoming)
    {
        var store = layout.Find(list.Symbol.Type, end)!;
        var last = store.HasBystanders ? $"{Runtime.Services}Elements.Last({Node(list)}, {count}, static __element => __element.{store.Threads}())" : $"{count} - 1";
        return $"({last}) switch {{ < 0 => {incoming}, var __last => {Node(list)}[__last].{store.Reader} }}";
    }
}
