using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Lowering;

/// <summary>The wording of each way that a rule can be missing, and the statement that would supply it.</summary>
internal static class MissingRules
{
    private const string Unwritten = "throw new System.NotImplementedException()";

    /// <param name="sources">The plain children that have an attribute like it.</param>
    public static Finding ForSelf(NodeType production, Declared declared, List<Branch> sources)
    {
        var attribute = declared.Attribute;
        var why = !attribute.Copy ? ""
            : sources.Count == 0 ? $", and no plain child has a {attribute.Name} to copy"
            : $", and it can't be copied, as {string.Join(" and ", sources.Select(source => source.Name))} each have one";
        var name = Keywords.Escape(attribute.Name);
        return Missing(production, $"{production.Name} has no rule for {attribute.Name}{why}.", $"r.Define({name}, {Lambda(attribute)}",
            sources is [var source] ? $"{Keywords.Escape(source.Name)}.{Reading(attribute)}" : null);
    }

    public static Finding ForChild(NodeType production, Branch child, Declared declared, bool canCopy)
    {
        var attribute = declared.Attribute;
        var subject = child.Holder.IsList() ? $"the {attribute.Name} of each of {child.Name}" : $"{child.Name}.{attribute.Name}";
        return Missing(production, $"{production.Name} has no rule for {subject}.", Opening(child, attribute), canCopy ? Reading(attribute) : null);
    }

    /// <summary>Only some of a child's types declare the attribute, so the parent has no way to name it.</summary>
    public static Finding OutOfReach(NodeType production, Branch child, Slot slot, Flow flow)
    {
        var needy = flow.PathToDeclaration(child.Type, slot).First().Production;
        return new(Problem.MissingRule, Place.OfType(production.Id),
            $"{production.Name}.{child.Name} may be a {needy.Name}, which inherits {slot.Name}, but {child.Type.Name} has no {slot.Name} for a rule to define. Declare {slot.Name} on {child.Type.Name}, or give it Copy = true.");
    }

    public static Finding NoSource(NodeType root, Slot slot, Flow flow, SlotTable slots)
    {
        var steps = flow.PathToDeclaration(root, slot).ToList();
        var last = steps[steps.Count - 1];
        var declared = slots.DeclarationIn(last.For?.Type ?? last.Production, slot) ?? slots.AnyDeclaration(slot);
        var path = string.Join(" → ", steps.Select(step => step.For is null ? step.Production.Name : $"{step.Production.Name}.{step.For.Name}"));
        var what = slots.ChainEnd(slot) is null ? $"{declared} is copied from above, but nothing gives it a value" : $"{declared} is a chain, but nothing starts it";
        var message = $"{what} on the path from the root: {path}.";
        return steps[0].For is { } child && slots.DeclarationIn(child.Type, slot) is not null
            ? Missing(root, message, slots.ChainEnd(slot) is { } end && child.Holder.IsList() ? ChainOpening(child, slot, end) : Opening(child, declared.Attribute), null)
            : new(Problem.MissingRule, Place.OfType(root.Id), $"{message} Define it in one of these productions, or declare {slot.Name} on {root.Name}.");
    }

    private static Finding Missing(NodeType production, string message, string opening, string? copy) =>
        new(Problem.MissingRule, Place.OfType(production.Id), $"{message} Add {opening} => {copy ?? "…"});") { Fix = $"{opening} => {copy ?? Unwritten});" };

    private static string Opening(Branch child, AttributeDeclaration attribute)
    {
        var (owner, name) = (Keywords.Escape(child.Name), Keywords.Escape(attribute.Name));
        return child.Holder.IsList()
            ? $"r.DefineEach({owner}, each => each.{name}, {Lambda(attribute)}"
            : $"r.Define({owner}{(child.Holder != Holder.Optional ? "" : attribute.IsMethod ? "!" : "?")}.{name}, {Lambda(attribute)}";
    }

    private static string ChainOpening(Branch list, Slot start, Slot end) =>
        $"r.Chain({Keywords.Escape(list.Name)}, each => each.{Keywords.Escape(start.Name)}, next: previous => previous.{Keywords.Escape(end.Name)}, first: ()";

    private static string Lambda(AttributeDeclaration attribute) =>
        $"({string.Join(", ", attribute.Parameters.Select(parameter => $"{parameter.Type.Replace("global::", "")} {Keywords.Escape(parameter.Name)}"))})";

    private static string Reading(AttributeDeclaration attribute) => Keywords.Escape(attribute.Name)
        + (attribute.IsMethod ? $"({string.Join(", ", attribute.Parameters.Select(parameter => Keywords.Escape(parameter.Name)))})" : "");
}
