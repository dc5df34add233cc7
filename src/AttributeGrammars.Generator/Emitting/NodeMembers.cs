using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Parsing;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Writes what <c>INode</c> asks about a node's structure, the same for every evaluator.</summary>
internal static class NodeMembers
{
    private const string AddChildren = $"void {Runtime.Node}.AddChildren({Runtime.Services}ChildList __children)";
    private const string Copy = $"{Runtime.Node} {Runtime.Node}.Copy({Runtime.Services}TreeCopier __copies)";

    /// <summary>For a nonterminal at the top of a hierarchy. Each production implements the interface again.</summary>
    public static void WriteDefaults(CodeWriter code)
    {
        code.Line($"{AddChildren} {{ }}");
        code.Line($"{Copy} => throw {Runtime.Failures}.NotAProduction(this);");
    }

    /// <param name="fieldOf">The expression for a computed child as it was last stored.</param>
    /// <param name="reset">A statement that makes a clone named <c>__twin</c> unevaluated.</param>
    public static void Write(CodeWriter code, Production production, Func<Child, string> fieldOf, string reset)
    {
        var computed = production.Children.Where(child => child.ComputedBy is not null).ToList();
        var held = production.Type.Members
            .Where(member => member is { Node: not null, Access: not null } && (member.Kind == MemberKind.Child || computed.Count > 0))
            .OrderBy(member => !member.IsParameter).ToList();
        List<string> additions = [.. held.Select(Addition), .. computed.Select(child => Addition("Add", child.Name, fieldOf(child), "Computed"))];
        code.Method(AddChildren, additions);
        WriteCopy(code, production.Type, held, reset);
    }

    private static string Addition(Member member) => Addition(
        member.Holder.IsList() ? "AddEach" : "Add",
        member.Name,
        member.Holder == Holder.ImmutableArray ? $"{member.Access}.IsDefault ? null : {member.Access}" : member.Access!,
        member.Kind == MemberKind.Child ? null : "Part");

    private static string Addition(string method, string name, string value, string? role) =>
        $"__children.{method}({CodeWriter.Literal(name)}, {value}{(role is null ? "" : $", {Runtime.Services}ChildRole.{role}")});";

    private static void WriteCopy(CodeWriter code, NodeType type, List<Member> held, string reset)
    {
        var parameters = type.Members.Where(member => member.IsParameter).ToList();
        if (parameters.Find(parameter => parameter.Access is null) is not { } lost)
        {
            var settings = string.Join(", ", type.SettableMembers.Select(CodeWriter.Identifier).Concat(SyntaxEmitter.LocationFields(type)).Select(name => $"{name} = this.{name}"));
            var arguments = string.Join(", ", parameters.Select(parameter => held.Contains(parameter) ? CopyOf(parameter) : parameter.Access));
            code.Line($"{Copy} => new {type.Id}({arguments}){(settings.Length > 0 ? $" {{ {settings} }}" : "")};");
        }
        else if (held.Count == 0)
        {
            code.Method(Copy, [$"var __twin = ({type.Id})base.MemberwiseClone();", reset, "return __twin;"]);
        }
        else
        {
            code.Line($"{Copy} => throw {Runtime.Failures}.NotCopyable(this, {CodeWriter.Literal(lost.Name)});");
        }
    }

    private static string CopyOf(Member member) => member.Holder switch
    {
        Holder.One or Holder.Optional => $"__copies.Of({member.Access})",
        Holder.List => $"global::System.Linq.Enumerable.ToList(__copies.OfEach({member.Access}))",
        Holder.ImmutableArray or Holder.ImmutableList => $"global::System.Collections.Immutable.{member.Holder}.CreateRange(__copies.OfEach({member.Access}))",
        _ => $"__copies.OfEach({member.Access})",
    };
}
