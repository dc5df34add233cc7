using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Code about a node's members that evaluators, parsers and copies share.</summary>
internal static class NodeCode
{
    /// <summary>An argument for the right-hand side's constructor. With exactly the parameter's type, it can't mean another.</summary>
    public static string Argument(NodeType type, Member parameter, string value) =>
        type.HasOtherConstructors ? $"({parameter.Given.Type})({value})" : value;

    /// <summary>The statements that throw if the fields that rules read a child through no longer agree.</summary>
    public static IEnumerable<string> Checks(Production production, Child child) => (child.Holding?.Checked ?? []).Select(other =>
    {
        var method = other.Kind == AliasKind.OtherNodes ? "Within"
            : child.Holder switch { Holder.One => "Same", Holder.Optional => "SameOrAbsent", _ => "Among" };
        var names = $"{CSharpText.Literal($"{production.Type.Name}.{child.Name}")}, {CSharpText.Literal(other.Name)}";
        return $"{Runtime.Services}HeldTwice.{method}({other.Access}, {child.Holding!.Access}, {names});";
    });
}
