using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Writes what <c>INode</c> asks about a node's structure, the same for every evaluator.</summary>
internal static class NodeMembers
{
    private const string AddChildren = $"void {Runtime.Node}.AddChildren({Runtime.Services}ChildList __children)";

    /// <summary>For a nonterminal at the top of a hierarchy. Each production implements the interface again.</summary>
    public static void WriteDefaults(CodeWriter code)
    {
        code.Line($"{AddChildren} {{ }}");
        code.Line($"{CopyWriter.Header} => throw {Runtime.Failures}.NotAProduction(this);");
    }

    /// <summary>For the type at the top of a hierarchy. It hides <c>object</c>'s, whose clone would answer with the original's attributes.</summary>
    public static void WriteClone(CodeWriter code, NodeType type)
    {
        if (!type.HasOwnClone)
        {
            var access = type.IsSealed ? "private" : "private protected";
            code.Line($"{access} new object MemberwiseClone() => {Runtime.Services}TreeCopier.Unevaluated(base.MemberwiseClone());");
        }
    }

    /// <param name="fieldOf">The expression for a computed child as it was last stored.</param>
    /// <param name="outlivesState">Whether that is a field that keeps its value in a clone, which must not pass for the child's parent.</param>
    public static void Write(CodeWriter code, Production production, Func<Child, string> fieldOf, bool outlivesState)
    {
        var computed = production.Children.Where(child => child.ComputedBy is not null).ToList();
        List<(Member Member, string Access)> held =
        [
            .. from member in production.Type.Members
               where member is { Node: not null, Access: not null } && member.Holder.CanHoldChildren()
               where member.Kind == MemberKind.Child || computed.Count > 0
               let child = production.Children.FirstOrDefault(child => child.Member?.Name == member.Name)
               select (member, child?.Holding?.Access ?? member.Access!),
        ];
        var additions = computed.Select(child => Addition("Add", child.Name, fieldOf(child), "Computed"));
        code.Method(AddChildren, [.. held.Select(entry => Addition(entry.Member, entry.Access)), .. additions]);
        new CopyWriter(code, production.Type, held) { Cleared = outlivesState ? computed.ConvertAll(child => fieldOf(child)) : [] }.Write();
    }

    private static string Addition(Member member, string access) => Addition(
        member.Holder.IsList() ? "AddEach" : "Add",
        member.Name,
        member.Holder == Holder.ImmutableArray ? $"{access}.IsDefault ? null : {access}" : access,
        member.Kind == MemberKind.Child ? null : "Part");

    private static string Addition(string method, string name, string value, string? role) =>
        $"__children.{method}({CSharpText.Literal(name)}, {value}{(role is null ? "" : $", {Runtime.Services}ChildRole.{role}")});";
}
