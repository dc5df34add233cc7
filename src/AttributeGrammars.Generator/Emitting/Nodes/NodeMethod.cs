using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>
/// A method of one of the library's interfaces. Only the top of a hierarchy implements those, by virtual methods with reserved names.
/// If a derived type named an interface again, a user's member could come to implement it.
/// </summary>
internal sealed class NodeMethod(string owner, string result, string name, params Local[] parameters)
{
    public static NodeMethod RunEffects { get; } = new(Runtime.Node, "void", nameof(RunEffects));

    public Expression Call => $"__{name}({parameters})";

    private Expression Parameters => $"({parameters.Select(parameter => parameter.Declaration)})";

    /// <summary>The members by which a type gives the method this body.</summary>
    public IEnumerable<Statement> In(Hierarchy hierarchy, NodeType type, IReadOnlyList<Statement> body)
    {
        var isTop = hierarchy.IsTop(type);
        if (isTop)
        {
            yield return new Line($"{result} {owner}.{name}{Parameters} => {Call};");
        }

        var access = hierarchy.IsOpen(hierarchy.RootOf(type)) ? "protected" : "internal";
        var modifiers = (isTop, hierarchy.IsFinal(type)) switch
        {
            (true, true) => "private",
            (true, false) => $"{access} virtual",
            (false, true) when !type.IsSealed => $"{access} sealed override",
            _ => $"{access} override",
        };
        yield return Line.Method($"{modifiers} {result} __{name}{Parameters}", body);
    }

    /// <summary>The same for a method that does nothing unless a production says so.</summary>
    public IEnumerable<Statement> InIfNeeded(Hierarchy hierarchy, NodeType type, IReadOnlyList<Statement> body) =>
        body.Count > 0 || hierarchy.IsTop(type) ? In(hierarchy, type, body) : [];
}
