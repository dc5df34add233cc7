using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The fields and getters by which a type remembers its slots.</summary>
internal class StoreMembers(DemandPlan plan, NodeType type)
{
    public const string Memo = Runtime.Services + "Memo";

    protected DemandPlan Plan => plan;

    protected NodeType Type => type;

    protected Text LinkedTree { get; } = NodeFields.ValueIn(type, LinkFields.LinkedTree);

    private string ForHeirs => Overriding.ForHeirs(plan.Hierarchy, type);

    public IEnumerable<Statement> Members()
    {
        var stores = plan.StoresOf(type);
        var remembered = stores.Where(store => store.IsRemembered).ToList();
        Statement[] memos = remembered.Count == 0 ? [] : [Line.Block($"private static class __Memos", remembered.Select(MemoField))];
        var bases = plan.Grammar.RefinementsIn(type).Select(BaseGetter);
        return [.. stores.SelectMany(store => Fields(store).Concat(Readers(store)).Concat(Hooks(store))), .. bases, .. memos];
    }

    public static string KeyOf(Store store) =>
        CSharpText.Tuple([.. store.Own.Parameters.Select(parameter => $"{Runtime.Services}Argument<{parameter.Type}>")]);

    /// <summary>The arguments that a row's key holds.</summary>
    public static List<Expression> ArgumentsIn(Store store, string key) =>
        [.. store.Own.Parameters.Select((_, i) => new Text($"{key}{ItemOf(store.Own, i)}.Value"))];

    protected virtual Expression IsKnown(Store store) => $"{Memo}.IsKnown(ref {store.State})";

    /// <summary>Runs the rule of a property, or else leaves that to the library by the slow statement.</summary>
    protected virtual Line[] Running(Store store, Expression rule, Expression slow) =>
    [
        new($"if (!{Memo}.TryStart(ref {store.State}, {LinkedTree})) {slow}"),
        new($"return {Memo}.Finish<{store.Own.Type}>({rule}, ref {store.State}, ref {store.Value});"),
    ];

    /// <summary>Finds the row for a method's arguments, and returns its value if it has one.</summary>
    protected virtual Line[] Finding(Store store, Expression slow) =>
    [
        new($"if ({Memo}.Find(ref {store.State}, ref {store.Value}, {LinkedTree}, key) is not {{ }} row) {slow}"),
        new($"if ({Memo}.IsKnown(ref row.State)) return row.Value;"),
    ];

    protected virtual Line[] RunningRow(Store store, Expression rule, Expression slow) =>
    [
        new($"if (!row.TryStart({LinkedTree})) {slow}"),
        new($"return row.Finish({rule}, {LinkedTree});"),
    ];

    protected virtual Expression AskParent(Store store, Text node, IReadOnlyList<Expression> arguments)
    {
        List<Expression> all = [Field(LinkFields.Child), plan.HasIndex(type) ? Field(LinkFields.Index) : $"0", .. arguments];
        return $"{Memo}.Source<{plan.SourceOf(store.Slot)}>({Field(LinkFields.Parent)}, {node}).For({all})";

        Expression Field(string name) => $"{node}.{NodeFields.ValueIn(type, name)}";
    }

    /// <summary>The object initializer of a slot's memo.</summary>
    protected virtual Expression Settings(Store store) => $"";

    /// <summary>The remembered value, which is computed first if need be.</summary>
    private AttributeValue Read(Store store, IReadOnlyList<Expression> arguments)
    {
        var slow = plan.NeedsSolver(store) ? $"{store.Memo}.Read(this)" : $"{store.Compute}()";
        Expression value = store.Own.IsMethod || !store.IsRemembered
            ? $"{store.Compute}({arguments})"
            : (Expression)$"{IsKnown(store)} ? {store.Value} : {slow}";
        return new(store.Slot, Text.This, store.Own.Type, value) { Arguments = arguments };
    }

    /// <summary>What picks an argument out of all of them, which are a tuple if there are several.</summary>
    private static string ItemOf(Signature signature, int index) =>
        signature.Parameters.Count == 1 ? "" : FormattableString.Invariant($".Item{index + 1}");

    private static string HiddenIfProperty(Store store) => store.Own.IsMethod ? "" : Runtime.HiddenFromDebugger + " ";

    private static string AccessTo(Store store) => store.IsExported ? Overriding.Public : "internal";

    protected virtual IEnumerable<Line> Fields(Store store)
    {
        if (!store.IsRemembered)
        {
            yield break;
        }

        var valueType = store.Own.IsMethod ? $"{Runtime.Services}Row<{KeyOf(store)}, {store.Own.Type}>?" : store.Own.Type;
        var heading = store.IsPassing ? $"{store.Slot.Name}, which only passes through" : store.Slot.Name;

        // Each production's descriptor lists its computed children.
        var access = store is { IsOverridden: true, Declaration.ComputedNode: not null } ? ForHeirs : "private";
        yield return LinkFields.Declaration(type, access, valueType, store.ValueField) with { Heading = heading };
        if (store.HasInstances)
        {
            var list = $"global::System.Collections.Generic.List<{store.Own.Type}>?";
            yield return LinkFields.Declaration(type, access, list, store.InstancesField);
        }

        if (!type.IsRecord)
        {
            yield return LinkFields.Declaration(type, Overriding.ForFields(plan.Hierarchy, type), "byte", store.StateField);
        }
    }

    private IEnumerable<Line> Readers(Store store)
    {
        var (own, shared) = (store.Own, store.Shared);
        Expression reader =
            $"{(store.IsExported ? "" : HiddenIfProperty(store))}{AccessTo(store)} {shared.Type} {store.Reader}{shared.ParameterList}";
        if (store.Declaration is not { } attribute)
        {
            yield return new($"{reader} => {Read(store, own.Parameters)};");
        }
        else
        {
            var arguments = attribute.Parameters.Select(parameter => new Text(CSharpText.Identifier(parameter.Name)));
            yield return new($"{NodeCode.HeaderOf(attribute)} => {Read(store, [.. arguments])};");
            if (!store.IsVisible)
            {
                Expression handedOn = attribute.IsMethod ? $"({shared.ArgumentsFor(own)})" : (Expression)$"";
                var marker = attribute.IsObsolete ? Runtime.Obsolete : null;
                yield return new($"{reader} => this.{CSharpText.Identifier(attribute.Name)}{handedOn};") { Attribute = marker };
            }
        }

        if (!store.IsRemembered)
        {
            yield return Unremembered(store);
        }
        else if (own.IsMethod)
        {
            yield return LookUp(store);
        }
        else if (!plan.NeedsSolver(store))
        {
            var running = Running(store, Rule(store, Text.This, []), $"return {store.Memo}.Read(this);");
            yield return Line.Block($"private {own.Type} {store.Compute}()", running);
        }
    }

    private Line BaseGetter(Refinement refinement)
    {
        var (store, getter) = (plan.Find(type, refinement.Slot)!, NodeCode.DeclarationOf(refinement));
        var names = getter.Parameters.Select(parameter => CSharpText.Identifier(parameter.Name));
        Expression read = getter.IsMethod ? $"{store.Reader}({names})" : (Expression)$"{store.Reader}";
        return new($"{HiddenIfProperty(store)}{NodeCode.HeaderOf(getter)} => {store.Shared.Convert(read, getter.Type)};");
    }

    private Line Unremembered(Store store)
    {
        const string EveryRead = Runtime.Services + "EveryRead";
        var (own, isReady) = (store.Own, plan.OnlyDescends ? "IsReadyToDescend" : "IsReady");
        var packed = own.IsMethod ? Expression.Tuple(own.Parameters) : $"0";
        var unpacked = own.Parameters.Select((_, i) => new Text($"key{ItemOf(own, i)}"));
        Expression rule = $"static (node, key) => {Rule(store, new("node"), [.. unpacked])}";

        // A recursion that only follows the tree ends, however deep that is.
        var limit = plan.OnlyDescends ? int.MaxValue : plan.Grammar.MaxCallDepth;
        return Line.Block($"private {own.Type} {store.Compute}({own.Declarations})",
        [
            new Line($"if ({EveryRead}.{isReady}({LinkedTree})) return {Rule(store, Text.This, own.Parameters)};"),
            new Line($"return {EveryRead}.Run(this, {CSharpText.Literal(store.Slot.Name)}, {packed}, {rule}, {limit});"),
        ]);
    }

    private Line LookUp(Store store)
    {
        var own = store.Own;
        var key = Expression.Tuple([.. own.Parameters.Select(Expression (argument) => $"new({argument})")]);
        Expression slow = $"return {store.Memo}.Read(this, key);";
        return Line.Block($"private {own.Type} {store.Compute}{own.ParameterList}",
        [
            new Line($"{KeyOf(store)} key = {key};"),
            .. Finding(store, slow),
            .. plan.NeedsSolver(store) ? [new Line(slow)] : RunningRow(store, Rule(store, Text.This, own.Parameters), slow),
        ]);
    }

    /// <summary>What other types implement to define the slot.</summary>
    private IEnumerable<Line> Hooks(Store store)
    {
        var slot = store.Slot;
        if (slot.IsInherited && store.Declaration is not null && plan.Grammar.Slots.AnyDeclaration(slot).Owner.Id == type.Id)
        {
            Expression method = $"{store.Shared.Type} {EquationMembers.SourceMethod(store.Shared)};";
            yield return new($"{AccessTo(store)} interface {StoreNames.SourceName(slot)} {{ {method} }}");
            if (plan.SkipsCopiesOf(slot))
            {
                yield return CopierMembers.InterfaceFor(slot, AccessTo(store));
            }
        }

        // A production gives its own.
        if (type.IsProduction)
        {
            yield break;
        }

        if (!slot.IsInherited)
        {
            yield return new($"{ForHeirs} virtual {store.EquationHeader} => {Runtime.NotAProduction};");
        }

        if (store.HasFixpoint)
        {
            yield return new($"{ForHeirs} virtual object? {store.Fixpoint}() => null;");
        }

        if (store.HasBystanders)
        {
            yield return new($"{Overriding.ForNodes(plan.Hierarchy, type)} virtual bool {store.Threads}() => false;");
        }
    }

    /// <summary>Runs the equation: the node's own, or for an inherited slot its parent's.</summary>
    private Expression Rule(Store store, Text node, IReadOnlyList<Expression> arguments)
    {
        if (!store.Slot.IsInherited)
        {
            Expression call = $"{store.Define}({arguments})";
            var leaves = node == Text.This ? plan.InlinedLeavesOf(type) : [];
            Expression value = leaves.Count > 0 ? LeafDispatch.Value(leaves, call) : $"{node}.{call}";
            return store.OfEquation.Convert(value, store.Own.Type);
        }

        return store.Shared.Convert(AskParent(store, node, arguments), store.Own.Type);
    }

    /// <summary>What the library reads the slot by, where the getter's own way is barred.</summary>
    private Line MemoField(Store store)
    {
        var (own, node) = (store.Own, new Text("node"));
        var memo = own.IsMethod ? $"MethodMemo<{type.Id}, {KeyOf(store)}, {own.Type}>" : $"PropertyMemo<{type.Id}, {own.Type}>";
        var fixpoint = store.HasFixpoint ? $"static node => ({Runtime.Services}Fixpoint<{own.Type}>?)node.{store.Fixpoint}()" : "null";
        Expression rule = $"static {(own.IsMethod ? "(node, key)" : "node")} => {Rule(store, node, ArgumentsIn(store, "key"))}, {fixpoint}";
        Expression fields = $"static node => ref node.{store.State}, static node => ref node.{store.Value}";
        var name = CSharpText.Literal(store.Slot.Name);
        Expression limit = own.IsMethod ? $", {plan.Grammar.MaxCallDepth}" : (Expression)$"";
        Expression value = $"new({name}, {fields}, {rule}{limit}){Settings(store)}";
        return new($"public static readonly {Runtime.Services}{memo} Of{store.Stem} = {value};");
    }
}
