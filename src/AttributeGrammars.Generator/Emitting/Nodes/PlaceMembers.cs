using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>What a type has in an incremental grammar, for either evaluator: its place, and its comparisons of values.</summary>
internal static class PlaceMembers
{
    public const string Field = "__place";

    private const string Interface = Runtime.Services + "IIncrementalNode";
    private const string Place = Runtime.Services + "NodePlace";

    public static Text PlaceIn(NodeType type) => NodeFields.ValueIn(type, Field);

    public static IEnumerable<string> InterfacesOf(CheckedGrammar grammar, NodeType type) => HasPlace(grammar, type) ? [Interface] : [];

    public static IEnumerable<Statement> Of(CheckedGrammar grammar, NodeType type)
    {
        if (HasPlace(grammar, type))
        {
            var field = NodeFields.Declaration(type, $"{Runtime.HiddenFromDebugger} internal", Place, Field);
            yield return field with { Heading = "Its parent." };
            yield return new Line($"ref {Place} {Interface}.Place => ref {PlaceIn(type)};");
        }

        foreach (var member in grammar is { Defect: null, Lowered.IsIncremental: true } ? SameValues.MembersOf(grammar.Lowered, type) : [])
        {
            yield return member;
        }
    }

    private static bool HasPlace(CheckedGrammar grammar, NodeType type) =>
        grammar is { Defect: null, Lowered.IsIncremental: true } && grammar.Lowered.Hierarchy.IsTop(type);
}
