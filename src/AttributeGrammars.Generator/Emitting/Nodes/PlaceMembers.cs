using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>What a type has in an incremental grammar, for either evaluator: its places, and its comparisons of values.</summary>
internal static class PlaceMembers
{
    public const string Field = "__place";

    private const string Interface = Runtime.Services + "IIncrementalNode";
    private const string Located = Runtime.Services + "ILocatedNode";
    private const string Place = Runtime.Services + "NodePlace";

    public static Text PlaceIn(NodeType type) => NodeFields.ValueIn(type, Field);

    public static IEnumerable<string> InterfacesOf(CheckedGrammar grammar, NodeType type)
    {
        if (HasPlace(grammar, type))
        {
            yield return Interface;
        }

        if (LocationOf(grammar, type) is not null)
        {
            yield return Located;
        }
    }

    public static IEnumerable<Statement> Of(CheckedGrammar grammar, NodeType type)
    {
        if (HasPlace(grammar, type))
        {
            var field = NodeFields.Declaration(type, $"{Runtime.HiddenFromDebugger} internal", Place, Field);
            yield return field with { Heading = "Its parent." };
            yield return new Line($"ref {Place} {Interface}.Place => ref {PlaceIn(type)};");
        }

        if (LocationOf(grammar, type) is { } location)
        {
            yield return new Line($"{Runtime.Services}MovingLocation {Located}.Location => {NodeCode.LocationField(location.Name)};");
        }

        foreach (var member in grammar is { Defect: null, Lowered.IsIncremental: true } ? SameValues.MembersOf(grammar.Lowered, type) : [])
        {
            yield return member;
        }
    }

    /// <summary>Any leads to the parsed node, but a token's only if the token is there.</summary>
    private static FilledProperty? LocationOf(CheckedGrammar grammar, NodeType type) => grammar.Lowered.IsIncremental
        ? type.Syntax?.Filled.Where(property => !property.IsTrivia).OrderBy(property => property.Token is not null).FirstOrDefault()
        : null;

    private static bool HasPlace(CheckedGrammar grammar, NodeType type) =>
        grammar is { Defect: null, Lowered.IsIncremental: true } && grammar.Lowered.Hierarchy.IsTop(type);
}
