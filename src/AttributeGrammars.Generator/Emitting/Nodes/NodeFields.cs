using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The fields that an evaluator adds to one type. In a record they are wrapped, to stay out of its equality.</summary>
internal sealed class NodeFields(NodeType owner)
{
    private readonly SortedDictionary<string, string> types = new(StringComparer.Ordinal);

    /// <summary>Those of the fields that <see cref="Private"/> was asked for.</summary>
    public IEnumerable<Statement> Declarations => types.Select(pair => Declaration(owner, "private", pair.Value, pair.Key));

    public static Line Declaration(NodeType owner, string modifiers, string type, string name) =>
        Declaration(owner, modifiers, type, name, wrapper: "Unobserved");

    /// <summary>Of the one field that says which evaluation a node belongs to. Through it the library tells equal records apart.</summary>
    public static Line EvaluationDeclaration(NodeType owner, string modifiers, string type, string name) =>
        Declaration(owner, modifiers, type, name, wrapper: "EvaluationField");

    /// <summary>The field's value, to read or to assign.</summary>
    public static Text ValueIn(NodeType owner, string name) => new(owner.IsRecord ? $"{name}.Value" : name);

    /// <summary>The value of a field that is declared only if some member uses it.</summary>
    public Text Private(string type, string name)
    {
        types[name] = type;
        return ValueIn(owner, name);
    }

    /// <summary>Without an initializer, the compiler would warn at the user's constructor that a reference is left null.</summary>
    private static Line Declaration(NodeType owner, string modifiers, string type, string name, string wrapper) => owner.IsRecord
        ? new($"{modifiers} {Runtime.Services}{wrapper}<{type}> {name};")
        : new($"{modifiers} {type} {name} = default!;");
}
