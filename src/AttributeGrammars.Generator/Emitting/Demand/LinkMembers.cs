using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Writes how a node learns its place in a tree and forgets its values.</summary>
internal sealed class LinkMembers(CodeWriter code, DemandLayout layout, NodeType type)
{
    public const string DemandNode = Runtime.Services + "IDemandNode";

    private const string Linker = Runtime.Services + "Linker __linker";
    private const string Parameters = $"({Linker}, object? __above, int __at, int __i)";
    private const string Link = $"void __Link{Parameters}";

    /// <summary>The statement that makes all of a node's values unknown.</summary>
    private string Forget() =>
        layout.AllStores(type).Any() ? $"{string.Concat(layout.AllStores(type).Select(store => $"{store.State} = "))}0;" : "";

    /// <summary>For the type at the top of a hierarchy.</summary>
    public void WriteShared()
    {
        code.Gap();
        code.Line(Fields.Declaration(type, "internal", $"{Runtime.Services}LinkedTree?", Fields.LinkedTree));
        if (layout.Inherits(type))
        {
            code.Line(Fields.Declaration(type, "internal", "object?", Fields.Parent));
            code.Line(Fields.Declaration(type, "internal", "ushort", Fields.Child));
            if (layout.HasIndex(type))
            {
                code.Line(Fields.Declaration(type, "internal", "int", Fields.Index));
            }
        }

        var states = layout.Hierarchy.Types.Where(below => type.IsRecord && layout.Hierarchy.IsA(below, type.Id)).SelectMany(layout.StoresOf).Select(store => store.StateField);
        foreach (var state in states.Distinct())
        {
            code.Line(Fields.Declaration(type, "internal", "byte", state));
        }

        code.Line($"ref {Runtime.Services}LinkedTree? {DemandNode}.LinkedTree => ref {Field(Fields.LinkedTree)};");
        code.Line($"void {DemandNode}.Link({Linker}, object? __above, int __at) => __Link(__linker, __above, __at, 0);");
        if (!type.IsProduction)
        {
            code.Line($"internal virtual {Link} => throw {Runtime.Failures}.NotAProduction(this);");
            code.Line($"void {DemandNode}.LinkChildren({Linker}) {{ }}");
            code.Line($"void {DemandNode}.Forget() {{ }}");
        }

        if (layout.LeavesOf(type) is { IsWorthwhile: true } leaves)
        {
            leaves.WriteMethod(code, $"void __LinkLeavesFirst{Parameters}", "__Link(__linker, __above, __at, __i)", hasResult: false);
        }
    }

    public void Write(Production production)
    {
        var children = production.Children.Where(child => child.Member is not null).ToList();
        var expands = children.Count < production.Children.Count;
        code.Gap();
        if (expands)
        {
            code.Line(Fields.Declaration(type, "private", "int", Fields.Depth));
        }

        var modifier = layout.Hierarchy.IsTop(type) ? "" : "override ";
        WriteBlock($"internal {modifier}{Link}", Linking(expands, children.Count > 0));
        if (children.Count > 0)
        {
            WriteBlock($"private void __LinkChildren({Linker})", children.SelectMany(child => Linking(child).Concat(NodeCode.Checks(production, child))));
        }

        code.Method($"void {DemandNode}.LinkChildren({Linker})", children.Count > 0 ? ["__LinkChildren(__linker);"] : []);
        code.Method($"void {DemandNode}.Forget()", Forget() is [_, ..] forget ? [forget] : []);
    }

    private void WriteBlock(string header, IEnumerable<string> statements)
    {
        using (code.Block(header))
        {
            statements.Where(statement => statement.Length > 0).ToList().ForEach(code.Line);
        }

        code.Gap();
    }

    private string Field(string name) => NodeFields.ValueIn(type, name);

    private IEnumerable<string> Linking(bool expands, bool hasChildren)
    {
        if (layout.Inherits(type))
        {
            yield return $"__linker.Adopt(this, ref {Field(Fields.LinkedTree)}, hasMoved: {Field(Fields.Parent)} != __above);";
            yield return $"{Field(Fields.Parent)} = __above;";
            yield return $"{Field(Fields.Child)} = (ushort)__at;";
            yield return layout.HasIndex(type) ? $"{Field(Fields.Index)} = __i;" : "";
        }
        else
        {
            yield return $"if (!__linker.Claim(this, ref {Field(Fields.LinkedTree)})) return;";
        }

        yield return Forget();
        yield return expands ? $"{Field(Fields.Depth)} = __linker.Depth;" : "";
        yield return hasChildren ? "if (__linker.IsDeep) __linker.Defer(this); else __LinkChildren(__linker);" : "";
    }

    private IEnumerable<string> Linking(Child child)
    {
        var (access, name) = (child.Holding!.Access, CSharpText.Literal($"{type.Name}.{child.Name}"));
        var method = layout.Hierarchy.IsTop(child.Symbol.Type) && layout.LeavesOf(child.Symbol.Type).IsWorthwhile ? "__LinkLeavesFirst" : "__Link";
        string LinkAt(string index) => FormattableString.Invariant($"{method}(__linker, this, {child.Position}, {index});");
        if (!child.IsList)
        {
            yield return child.Holder == Holder.Optional ? $"{access}?.{LinkAt("0")}" : $"{Runtime.Failures}.Present({access}, {name}).{LinkAt("0")}";
            yield break;
        }

        var list = $"__list_{child.Name}";
        yield return child.Holder == Holder.ImmutableArray
            ? $"var {list} = {access}.IsDefault ? throw {Runtime.Failures}.Null({name}) : {access};"
            : $"var {list} = {Runtime.Failures}.Present({access}, {name});";
        var count = child.Holder is Holder.Array or Holder.ImmutableArray ? "Length" : "Count";
        yield return $"for (int __i = 0, __count = {list}.{count}; __i < __count; __i++) {Runtime.Failures}.Present({list}[__i], {name}, __i).{LinkAt("__i")}";
    }
}
