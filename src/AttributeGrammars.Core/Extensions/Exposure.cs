using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Extensions;

/// <summary>Finds what the generated code of an extension would have to name, but couldn't.</summary>
internal static class Exposure
{
    public static IEnumerable<Finding> Check(LoweredGrammar grammar, Promises promises)
    {
        var exported = grammar.Hierarchy.OwnTypes.Where(type => type.IsPublic);
        return exported.SelectMany(type => OfSlots(grammar, promises.SymbolOf(type)).Concat(OfChildren(grammar.Hierarchy, type)));
    }

    private static string OrSeal(NodeType type) => type.IsProduction ? $", or seal {type.Name}" : "";

    private static IEnumerable<Finding> OfSlots(LoweredGrammar grammar, Symbol symbol)
    {
        var type = symbol.Type;
        foreach (var slot in symbol.Slots.Where(slot => slot.Kind != SlotKind.Signal && !grammar.Slots.IsPublic(slot)))
        {
            if (slot.InvolvesParent || grammar.Hierarchy.IsOpen(type))
            {
                var declared = slot.Destination ?? grammar.Slots.AnyDeclaration(slot);
                var hidden = declared.Owner.IsPublic
                    ? $"the type of {declared}"
                    : $"{declared.Owner.Name}, which declares {slot.Serves ?? slot.Name}";
                var (use, advice) = slot.InvolvesParent ? ("may hold", "") : ("may derive from", OrSeal(type));
                yield return new(Problem.NotPublic, Place.OfMember(declared.Owner.Id, declared.Attribute.Name),
                    $"An extension {use} {type.Name}, and must then be able to name {hidden}. Make that public{advice}.");
            }
        }
    }

    private static IEnumerable<Finding> OfChildren(Hierarchy hierarchy, NodeType type) =>
        from child in type.Members
        where hierarchy.IsOpen(type) && child.Kind == MemberKind.Child
        where hierarchy.Find(child.Node) is { IsPublic: false }
        select new Finding(Problem.NotPublic, child.IsParameter ? Place.OfParameter(type.Id, child.ParameterName) : Place.OfType(type.Id),
            $"An extension may derive from {type.Name}, and must then be able to name the type of its child {child.Name}. "
            + $"Make that public{OrSeal(type)}.");
}
