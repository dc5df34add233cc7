using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Whether a user's own member stands in the way of the generated <c>Evaluate</c>. An overload doesn't.</summary>
internal static class EvaluateClash
{
    public static bool In(LoweredGrammar grammar, NodeType type) =>
        type.OwnEvaluates.Count > 0 && (type.OwnEvaluates.Contains(null) || type.OwnEvaluates.Contains(Parameters(grammar, type)));

    public static IEnumerable<Finding> Findings(LoweredGrammar grammar) => grammar.Hierarchy.Types
        .Where(type => In(grammar, type) && !grammar.Hierarchy.Lineage(type).Skip(1).Any(parent => In(grammar, parent)))
        .Select(type => Describe(type, Parameters(grammar, type).Replace("global::", "")));

    private static Finding Describe(NodeType type, string parameters) => new(
        Problem.NameTaken,
        Place.OfMember(type.Id, "Evaluate"),
        $"{type.Name} gets a generated method Evaluate({parameters}) that computes its attributes, "
        + "and C# allows no second Evaluate like it. Rename yours.");

    private static string Parameters(LoweredGrammar grammar, NodeType type)
    {
        var inputs = grammar.Inputs[type.Id].Select(slot => (slot.Name, grammar.Slots.AnyDeclaration(slot).Attribute.TypeKey));
        return string.Join(", ", inputs.Distinct().Select(input => input.TypeKey));
    }
}
