using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Whether a user's own member stands in the way of the generated <c>Evaluate</c> or <c>Reevaluate</c>. Overloads don't.</summary>
internal static class EvaluateClash
{
    public static bool In(LoweredGrammar grammar, NodeType type) => TakenName(grammar, type) is not null;

    public static IEnumerable<Finding> Findings(LoweredGrammar grammar) => grammar.Hierarchy.Types
        .Where(type => In(grammar, type) && !grammar.Hierarchy.Lineage(type).Skip(1).Any(parent => In(grammar, parent)))
        .Select(type => Describe(type, TakenName(grammar, type)!, Parameters(grammar, type).Replace("global::", "")));

    private static string? TakenName(LoweredGrammar grammar, NodeType type)
    {
        if (Clashes(type.OwnEvaluates))
        {
            return "Evaluate";
        }

        const string Reevaluate = nameof(Reevaluate);
        var isTaken = grammar.IsIncremental && (Clashes(type.OwnReevaluates) || grammar.Hierarchy.Attribute(type, Reevaluate) is not null);
        return isTaken ? Reevaluate : null;

        bool Clashes(IReadOnlyList<string?> own) => own.Count > 0 && (own.Contains(null) || own.Contains(Parameters(grammar, type)));
    }

    private static Finding Describe(NodeType type, string name, string parameters) => new(
        Problem.NameTaken,
        Place.OfMember(type.Id, name),
        $"{type.Name} gets a generated method {name}({parameters}) that computes its attributes, "
        + $"and C# allows no second {name} like it. Rename yours.");

    private static string Parameters(LoweredGrammar grammar, NodeType type)
    {
        var inputs = grammar.Inputs[type.Id].Select(slot => (slot.Name, grammar.Slots.AnyDeclaration(slot).Attribute.TypeKey));
        return string.Join(", ", inputs.Distinct().Select(input => input.TypeKey));
    }
}
