using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Finds what a production's formulas read through getters, which compute it if they must.</summary>
/// <param name="member">The signature of the member that the code is in.</param>
/// <param name="target">The slot that is being defined; null in an effect.</param>
internal sealed class DemandValues(DemandPlan plan, Production production, Signature member, Slot? target) : ValueLocator
{
    private const string Elements = Runtime.Services + "Elements";

    /// <summary>The parameter with the position of the element whose inherited slot is asked for.</summary>
    public static Local IndexParameter { get; } = new("int", "__i");

    public override Expression Index => IndexParameter;

    /// <summary>The value of an equation, in a member with that signature.</summary>
    public static RuleValue Of(DemandPlan plan, Production production, Equation equation, Signature member)
    {
        var slot = equation.Target.Slot;
        var values = new DemandValues(plan, production, member, slot);
        var value = new FormulaCode(values).Of(equation);
        var isHandedOn = slot.HasPrivateType && equation.Value is Copy or LastOr;
        var typed = isHandedOn ? Signature.SharedFor(slot).Convert(value, member.Type) : value;
        return new(equation, values.OwnerOf(equation.Target), member.Type, typed) { Arguments = member.Parameters };
    }

    public static Expression Of(DemandPlan plan, Production production, Call effect) =>
        new FormulaCode(OutsideRules(plan, production)).Of(effect);

    public static DemandValues OutsideRules(DemandPlan plan, Production production) => new(plan, production, new("void", []), target: null);

    public override Expression ValueOf(Occurrence occurrence)
    {
        var (child, slot) = (production.ChildOf(occurrence), occurrence.Slot);
        if (plan.Find(production.TypeAt(occurrence), slot) is not { } store)
        {
            // What only this production's equations read is read once or twice, and isn't worth remembering.
            return $"({Inline(occurrence)})";
        }

        return child switch
        {
            null => Read(Text.This, store),
            { IsList: true } => $"{Elements}.Bags({NodeOf(child)}, static __element => __element.{store.Reader})",
            _ when store.HasBystanders => ChainEndOf(child, store),
            { Holder: Holder.Optional } when slot.Kind == SlotKind.Bag => Read($"{NodeOf(child)}?", store),
            _ => Read(NodeOf(child), store),
        };
    }

    public override Expression ValueOfLast(Occurrence last, Expression otherwise)
    {
        var child = production.ChildAt(last.Position);
        var (node, store) = (NodeOf(child), plan.Find(child.Symbol.Type, last.Slot)!);
        if (!child.IsList)
        {
            Expression isThere = store.HasBystanders ? $"{node}?.{store.Threads}() == true" : (Expression)$"{node} is not null";
            return new Choice(isThere, Read(node, store), otherwise);
        }

        var end = Cursor.AtLast(node, Cursor.CountOf(node, child.Holder));
        return store.HasBystanders
            ? $"{LastThatThreads(node, end.Count, store)} switch {{ < 0 => {otherwise}, var __last => {Read($"{node}[__last]", store)} }}"
            : new Choice($"{end.Count} > 0", Read(end.Element, store), otherwise);
    }

    public override Neighbour NeighbourIn(Equation chain)
    {
        var child = production.ChildAt(chain.Target.Position);
        var cursor = CursorIn(child);
        var (isMissing, node) = (cursor.IsAtStart(chain.IsBackward), cursor.Neighbour(chain.IsBackward).Element);
        if (chain.Step is Copy step && StoreOf(step.Source.Occurrence) is { HasBystanders: true } end)
        {
            isMissing = $"{LastThatThreads(cursor.List, Index, end)} is var __neighbour && __neighbour < 0";
            node = $"{cursor.List}[__neighbour]";
        }

        return new(isMissing, node, occurrence => Read(node, StoreOf(occurrence)));

        Store StoreOf(Occurrence occurrence) => plan.Find(child.Symbol.Type, occurrence.Slot)!;
    }

    public override Expression ItemsAddressedTo(Declared collection)
    {
        var scope = NodeFields.ValueIn(production.Type, LinkFields.Scope);
        return $"{scope}.ItemsFor<{collection.Attribute.ItemType!}>(this, {NodeCode.NameOf(collection)})";
    }

    public override Expression Invoke(Call call, Func<Argument, Expression> valueOf, Neighbour? neighbour)
    {
        // On demand, a function takes only what its lambda takes, and reads the rest itself.
        var index = call.Arguments.Where(argument => argument.Kind == InputKind.Index).Select(valueOf);
        var arguments =
            target?.Parameters is not null ? member.ArgumentsFor(Signature.DeclaredFor(target))
            : plan.PassesInputs ? call.Arguments.Select(Typed)
            : neighbour is not null ? index.Prepend(neighbour.Node!)
            : index;
        return $"{call.Function.Name}({arguments})";

        Expression Typed(Argument input) => input.Occurrence is { Slot: { HasPrivateType: true } slot }
            ? Signature.SharedFor(slot).Convert(valueOf(input), slot.Type)
            : valueOf(input);
    }

    /// <summary>The index of the last of the first so many elements that takes part in a chain, or -1.</summary>
    private static Expression LastThatThreads(Expression list, Expression count, Store end) =>
        $"{Elements}.Last({list}, {count}, static __element => __element.{end.Threads}())";

    /// <summary>Only a copy reads an attribute with parameters here, and it hands on its own arguments.</summary>
    private Expression Read(Expression node, Store store) =>
        store.Slot.Parameters is null ? $"{node}.{store.Reader}" : (Expression)$"{node}.{store.Reader}{member.ArgumentList}";

    /// <summary>A child that takes no part in the chain would only hand on what it is given.</summary>
    private Expression ChainEndOf(Child child, Store end)
    {
        var start = child.At(plan.Grammar.Slots.ChainStart(end.Slot)!);
        return $"({NodeOf(child)}.{end.Threads}() ? {Read(NodeOf(child), end)} : {Inline(start)})";
    }

    /// <summary>A child or a list. A computed child is computed.</summary>
    public Expression NodeOf(Child child)
    {
        if (child.Holding is { } holding)
        {
            return new Text(holding.Access);
        }

        var store = plan.Find(production.Type, child.ComputedBy!)!;
        return store.HasInstances ? store.Instances
            : store.IsVisible ? Read(Text.This, store)
            : $"({store.Shared.Convert(Read(Text.This, store), store.Slot.Type)})";
    }

    private Cursor CursorIn(Child list) => Cursor.At(NodeOf(list), Cursor.CountOf(NodeOf(list), list.Holder), Index);

    private Expression OwnerOf(Occurrence occurrence) => production.ChildOf(occurrence) switch
    {
        null => Text.This,
        { IsList: true } list => CursorIn(list).Element,
        var child => NodeOf(child),
    };

    private AttributeValue Inline(Occurrence occurrence)
    {
        var signature = Signature.SharedFor(occurrence.Slot);
        var value = Of(plan, production, production.EquationFor(occurrence)!, signature);
        return new(occurrence.Slot, OwnerOf(occurrence), signature.Type, value);
    }
}
