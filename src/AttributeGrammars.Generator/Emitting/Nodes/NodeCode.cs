using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>Code about a node's members that evaluators, parsers and copies share.</summary>
internal static class NodeCode
{
    /// <summary>An argument for the right-hand side's constructor. With exactly the parameter's type, it can't mean another.</summary>
    public static string Argument(NodeType type, Member parameter, string value) =>
        type.HasOtherConstructors ? $"({parameter.Given.Type})({value})" : value;

    public static string LocationField(string property) => $"__location_{property}";

    /// <summary>The fields behind a production's [Location] and [Trivia] properties, those of its bases too.</summary>
    public static IEnumerable<string> LocationFields(NodeType production) => production.Members
        .Where(member => member.IsFilled)
        .Select(member => LocationField(member.Name));

    /// <summary>What messages call a child, as a literal.</summary>
    public static string NameOf(Production production, Child child) => CSharpText.Literal($"{production.Type.Name}.{child.Name}");

    /// <summary>What the library knows a collection by, as a literal.</summary>
    public static string NameOf(Declared collection) =>
        CSharpText.Literal($"{collection.Owner.FullName}.{collection.Attribute.Name}");

    /// <summary>A child or a list, which throws if it is missing.</summary>
    public static Expression Present(Production production, Child child, Expression value) =>
        $"{Runtime.Failures}.Present({value}, this, {NameOf(production, child)})";

    /// <summary>The element at a cursor's index, which throws if it is null.</summary>
    public static Expression PresentElement(Production production, Child list, Cursor cursor) =>
        $"{Runtime.Failures}.Present({cursor.List}[{cursor.Index}], this, {NameOf(production, list)}, {cursor.Index})";

    /// <summary>The statement that throws if a child or a list is missing.</summary>
    public static Expression NullCheck(Production production, Child child, Expression value) => child.Holder == Holder.ImmutableArray
        ? $"if ({value}.IsDefault) throw {Runtime.Failures}.Null(this, {NameOf(production, child)});"
        : (Expression)$"{Present(production, child, value)};";

    /// <summary>The statements that throw if the fields that rules read a child through no longer agree.</summary>
    public static IEnumerable<Expression> AliasChecks(Production production, Child child)
    {
        foreach (var other in child.Holding?.Checked ?? [])
        {
            var names = $"this, {NameOf(production, child)}, {CSharpText.Literal(other.Name)}";
            yield return $"{Runtime.Services}HeldTwice.{CheckOf(child, other)}({other.Access}, {child.Holding!.Access}, {names});";
        }
    }

    /// <summary>The header of the part that implements an attribute.</summary>
    public static string HeaderOf(AttributeDeclaration attribute)
    {
        var parameters = attribute.Parameters.Select(parameter => $"{parameter.Type} {CSharpText.Identifier(parameter.Name)}");
        var list = attribute.IsMethod ? $"({string.Join(", ", parameters)})" : "";
        return $"{attribute.Modifiers} {attribute.Type} {CSharpText.Identifier(attribute.Name)}{list}";
    }

    /// <summary>How the getter for a rule's <c>base.X</c> is declared.</summary>
    public static AttributeDeclaration DeclarationOf(Refinement refinement) =>
        refinement.Attribute.Attribute with { Name = refinement.Getter, Modifiers = "private" };

    private static string CheckOf(Child child, Alias other) => child.Holder switch
    {
        _ when other.Kind == AliasKind.OtherNodes => "Within",
        Holder.One => "Same",
        Holder.Optional => "SameOrAbsent",
        _ => "Among",
    };
}
