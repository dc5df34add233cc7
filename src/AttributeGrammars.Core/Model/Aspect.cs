using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>A static class that adds attributes to the nodes of an extensible grammar.</summary>
internal sealed record Aspect(string Id, string Name, TypeShell Shell, EquatableArray<AspectAttribute> Attributes)
{
    /// <summary>Ends the names of its attributes, which sets them apart from the nodes' own.</summary>
    public const string Suffix = "()";

    public EquatableArray<AspectRule> Rules { get; init; }

    /// <inheritdoc cref="NodeType.Defect"/>
    public string? Defect { get; init; }

    /// <summary>The ids of the node types that it names.</summary>
    public IEnumerable<string> Nodes => Attributes.Select(attribute => attribute.Node).Concat(Rules.Select(rule => rule.Node)).Distinct();

    public bool AddsTo(Grammar grammar) => grammar.Types.Select(type => type.Id).Intersect(Nodes).Any();
}

/// <param name="Node">The id of the node type that gets it.</param>
/// <param name="Receiver">The parameter that is marked <c>this</c>, which <paramref name="Declaration"/> leaves out.</param>
internal sealed record AspectAttribute(string Node, Parameter Receiver, AttributeDeclaration Declaration)
{
    public string MethodName => Declaration.Name.Substring(0, Declaration.Name.Length - Aspect.Suffix.Length);
}

/// <param name="Node">The id of the node type that the rules method takes.</param>
internal sealed record AspectRule(string Node, Rule Rule);
