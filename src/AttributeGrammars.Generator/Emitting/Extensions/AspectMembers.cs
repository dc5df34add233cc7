using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using static AttributeGrammars.Generator.Emitting.Extensions.AspectNames;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>The fields and getters by which an aspect remembers one of its stores.</summary>
internal sealed class AspectMembers(CodeWriter code, LoweredGrammar grammar, AspectStore store, AspectTracing tracing)
{
    private const string Memo = StoreMembers.Memo;

    private readonly bool isMethod = store.Declaration.IsMethod;

    public void WriteFields()
    {
        code.Line($"public byte {store.StateField};");
        code.Line($"public {(isMethod ? $"{Runtime.Services}Row<{store.KeyType}, {store.Type}>?" : store.Type)} {store.ValueField};");
    }

    public void Write()
    {
        foreach (var attribute in store.Attributes)
        {
            WriteGetter(attribute);
        }

        WriteMemo();
        new AspectRules(code, store, tracing).Write(grammar.MaxIterations);
    }

    private void WriteGetter(AspectAttribute attribute)
    {
        var (node, reader) = (CSharpText.Identifier(attribute.Receiver.Name), $"__Read_{store.Identifier}");
        List<string> arguments = [.. attribute.Declaration.Parameters.Select(parameter => CSharpText.Identifier(parameter.Name))];
        code.Gap();
        code.Line($"{HeaderOf(attribute)} => {tracing.Read(node, arguments, $"{reader}({List(node, arguments)})")};");
        using var method = code.Block($"private static {store.Type} {reader}({List($"{attribute.Node} node", store.Parameters)})");
        code.Line($"ref var row = ref {Table}.Find(node.{ExtensibleMembers.Number}(), out var tree);");
        var (state, value, slow) = ($"ref row.{store.StateField}", $"row.{store.ValueField}", $"return {store.SlowRead("node")};");
        var rule = RuleCall($"node.{ExtensibleMembers.Parent}()", store.Arguments);
        if (isMethod)
        {
            code.Line(
                $"if ({Memo}.Find<{store.KeyType}, {store.Type}>({state}, ref {value}, tree, {store.Key}) is not {{ }} found) {slow}");
            code.Line($"if ({Memo}.IsKnown(ref found.State)) return found.Value;");
            code.Line($"if (!found.TryStart(tree)) {slow}");
            code.Line($"return found.Finish({rule}, tree);");
        }
        else
        {
            code.Line($"if ({Memo}.IsKnown({state})) return {value};");
            code.Line($"if (!{Memo}.TryStart({state}, tree)) {slow}");
            code.Line($"return {Memo}.Finish<{store.Type}>({rule}, {state}, ref {value});");
        }
    }

    private string RuleCall(string parent, IEnumerable<string> arguments) =>
        $"{store.Rule}({List(store.IsInherited ? $"node, {parent}" : "node", arguments)})";

    /// <summary>What the library reads it by, where the getter's own way is barred.</summary>
    private void WriteMemo()
    {
        var memo = isMethod ? $"MethodMemo<{store.Node}, {store.KeyType}, {store.Type}>" : $"PropertyMemo<{store.Node}, {store.Type}>";
        var rule = $"static {(isMethod ? "(node, key)" : "node")} => {RuleCall("node.Parent", store.ArgumentsIn("key"))}";
        var limit = isMethod ? FormattableString.Invariant($", {grammar.MaxCallDepth}") : "";
        code.Gap();
        using var holder = code.Block($"private static class {store.MemoHolder}");
        code.Line($"public static readonly {Runtime.Services}{memo} Memo = new({store.Name},");
        code.Line($"    static node => ref {RowOf}(node).{store.StateField}, static node => ref {RowOf}(node).{store.ValueField},");
        code.Line($"    {rule}, {(store.Fixpoints.Count == 0 ? "null" : store.Fixpoint)}{limit});");
    }
}
