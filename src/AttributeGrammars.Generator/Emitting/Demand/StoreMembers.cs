using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Writes the fields and getters by which a type remembers its slots.</summary>
internal sealed class StoreMembers(CodeWriter code, DemandLayout layout, NodeType type)
{
    private const string Memo = Runtime.Services + "Memo";

    private readonly string linkedTree = NodeFields.ValueIn(type, Fields.LinkedTree);

    public void Write()
    {
        foreach (var store in layout.StoresOf(type))
        {
            code.Gap();
            code.Comment(store.Declaration is null ? $"{store.Slot.Name}, which only passes through" : store.Slot.Name);
            WriteFields(store);
            WriteReaders(store);
            WriteHooks(store);
        }

        if (layout.StoresOf(type).Count > 0)
        {
            code.Gap();
            using var memos = code.Block("private static class __Memos");
            foreach (var store in layout.StoresOf(type))
            {
                code.Line(store.Own.IsMethod ? MethodMemo(store) : PropertyMemo(store));
            }
        }
    }

    private static string Tuple(IEnumerable<string> parts) => parts.ToList() is [var only] ? only : $"({string.Join(", ", parts)})";

    private static string KeyOf(Store store) => Tuple([.. store.Own.ParameterTypes.Select(parameter => $"{Runtime.Services}Argument<{parameter}>")]);

    private void WriteFields(Store store)
    {
        code.Line(Fields.Declaration(type, "private", store.Own.IsMethod ? $"{Runtime.Services}Row<{KeyOf(store)}, {store.Own.Type}>?" : store.Own.Type, store.ValueField));
        if (!type.IsRecord)
        {
            code.Line(Fields.Declaration(type, "internal", "byte", store.StateField));
        }
    }

    private void WriteReaders(Store store)
    {
        if (store.Declaration is not { } attribute)
        {
            code.Line($"{(store.Own.IsMethod ? "" : Runtime.HiddenFromDebugger + " ")}internal {store.Own.Type} {store.Reader}{store.Own.Parameters} => {Read(store, store.Own.Names)};");
        }
        else
        {
            var (name, names) = (CSharpText.Identifier(attribute.Name), attribute.Parameters.Select(parameter => CSharpText.Identifier(parameter.Name)).ToList());
            var parameters = attribute.IsMethod ? $"({string.Join(", ", store.Own.ParameterTypes.Zip(names, (parameter, called) => $"{parameter} {called}"))})" : "";
            code.Line($"{attribute.Modifiers} {attribute.Type} {name}{parameters} => {Read(store, names)};");
            if (!store.IsVisible)
            {
                var arguments = attribute.IsMethod ? $"({string.Join(", ", store.Shared.ArgumentsFor(store.Own))})" : "";
                var markers = (attribute.IsObsolete ? Runtime.Obsolete + " " : "") + (attribute.IsMethod ? "" : Runtime.HiddenFromDebugger + " ");
                code.Line($"{markers}internal {store.Shared.Type} {store.Reader}{store.Shared.Parameters} => this.{name}{arguments};");
            }
        }

        if (store.Own.IsMethod)
        {
            WriteLookUp(store);
        }
        else if (!store.HasFixpoint)
        {
            code.Line($"private {store.Own.Type} {store.Compute}() => {Memo}.TryStart(ref {store.State}, {linkedTree})");
            code.Line($"    ? {Memo}.Finish<{store.Own.Type}>({Rule(store, "this", [])}, ref {store.State}, ref {store.Value})");
            code.Line($"    : {store.Memo}.Read(this);");
        }
    }

    private string Read(Store store, IReadOnlyList<string> arguments) =>
        layout.Trace is null ? Remembered(store, arguments) : TraceCode.Read("this", store.Slot, store.Own.Type, Remembered(store, arguments), arguments);

    private static string Remembered(Store store, IEnumerable<string> arguments) => store.Own.IsMethod
        ? $"{store.Compute}({string.Join(", ", arguments)})"
        : $"{Memo}.IsKnown(ref {store.State}) ? {store.Value} : {(store.HasFixpoint ? $"{store.Memo}.Read(this)" : $"{store.Compute}()")}";

    private void WriteLookUp(Store store) => code.Method($"private {store.Own.Type} {store.Compute}{store.Own.Parameters}",
    [
        $"{KeyOf(store)} key = {Tuple([.. store.Own.Names.Select(argument => $"new({argument})")])};",
        $"if ({Memo}.Find(ref {store.State}, ref {store.Value}, {linkedTree}, key) is not {{ }} row) return {store.Memo}.Read(this, key);",
        $"if ({Memo}.IsKnown(ref row.State)) return row.Value;",
        $"if (!{Memo}.TryStart(ref row.State, {linkedTree})) return {store.Memo}.Read(this, key);",
        $"return {Memo}.Finish<{store.Own.Type}>({Rule(store, "this", store.Own.Names)}, ref row.State, ref row.Value);",
    ]);

    private void WriteHooks(Store store)
    {
        var slot = store.Slot;
        if (slot.IsInherited && store.Declaration is not null && layout.Grammar.Slots.AnyDeclaration(slot).Owner.Id == type.Id)
        {
            var parameters = string.Join(", ", ["int child", "int index", .. store.Shared.Declarations]);
            code.Line($"internal interface {DemandLayout.SourceName(slot)} {{ {store.Shared.Type} For({parameters}); }}");
        }

        // A production gives its own.
        if (type.IsProduction)
        {
            return;
        }

        if (!slot.IsInherited)
        {
            var signature = store.OfEquation;
            code.Line($"private protected virtual {signature.Type} {store.Define}({string.Join(", ", signature.Declarations)}) => throw {Runtime.Failures}.NotAProduction(this);");
        }

        if (store.HasFixpoint)
        {
            code.Line($"private protected virtual object? {store.Fixpoint}() => null;");
        }

        if (store.HasBystanders)
        {
            code.Line($"internal virtual bool {store.Threads}() => false;");
        }
    }

    /// <summary>Runs the equation: the node's own, or for an inherited slot its parent's.</summary>
    private string Rule(Store store, string node, IReadOnlyList<string> arguments)
    {
        if (!store.Slot.IsInherited)
        {
            var call = $"{store.Define}({string.Join(", ", arguments)})";
            return Signature.Convert(node == "this" && layout.LeavesOf(type) is { IsWorthwhile: true } leaves ? $"({leaves.Value(call)})" : $"{node}.{call}", store.OfEquation.Type, store.Own.Type);
        }

        string Field(string name) => $"{node}.{NodeFields.ValueIn(type, name)}";
        var all = string.Join(", ", [Field(Fields.Child), layout.HasIndex(type) ? Field(Fields.Index) : "0", .. arguments]);
        return Signature.Convert($"{Memo}.Source<{layout.SourceOf(store.Slot)}>({Field(Fields.Parent)}).For({all})", store.Shared.Type, store.Own.Type);
    }

    private string PropertyMemo(Store store)
    {
        var fixpoint = store.HasFixpoint ? $"static node => ({Runtime.Services}Fixpoint<{store.Own.Type}>?)node.{store.Fixpoint}()" : "null";
        return MemoField(store, $"PropertyMemo<{type.Id}, {store.Own.Type}>", $"static node => {Rule(store, "node", [])}, {fixpoint}");
    }

    private string MethodMemo(Store store)
    {
        List<string> arguments = store.Own.ParameterTypes.Count == 1 ? ["key.Value"] : [.. store.Own.ParameterTypes.Select((_, i) => FormattableString.Invariant($"key.Item{i + 1}.Value"))];
        return MemoField(store, $"MethodMemo<{type.Id}, {KeyOf(store)}, {store.Own.Type}>", $"static (node, key) => {Rule(store, "node", arguments)}");
    }

    private static string MemoField(Store store, string memo, string rule) =>
        $"public static readonly {Runtime.Services}{memo} Of{store.Stem} = new({CSharpText.Literal(store.Slot.Name)}, static node => ref node.{store.State}, static node => ref node.{store.Value}, {rule});";
}
