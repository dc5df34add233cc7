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
        var copy = sources is [var source] ? $"{Keywords.Escape(source.Name)}.{Reading(attribute)}" : null;
        var message = $"{production.Name} has no rule for {attribute.Name}{why}.";
        return Missing(production, message, $"r.Define({name}, {Lambda(attribute)}", copy) with { Missing = TargetOf(null, declared) };
    }

    public static Finding ForChild(NodeType production, Branch child, Declared declared, bool canCopy)
    {
        var attribute = declared.Attribute;
        var subject = child.Holder.IsList() ? $"the {attribute.Name} of each of {child.Name}" : $"{child.Name}.{attribute.Name}";
        var copy = canCopy ? Reading(attribute) : null;
        var message = $"{production.Name} has no rule for {subject}.";
        return Missing(production, message, Opening(child, attribute), copy) with { Missing = TargetOf(child, declared) };
    }

    /// <summary>Only some of a child's types declare the attribute, so the parent has no way to name it.</summary>
    public static Finding OutOfReach(NodeType production, Branch child, Slot slot, Flow flow)
    {
        var needy = flow.PathToDeclaration(child.Type, slot).First().Production;
        return new(Problem.MissingRule, Place.OfType(production.Id),
            $"{production.Name}.{child.Name} may be a {needy.Name}, which inherits {slot.Name}, "
            + $"but {child.Type.Name} has no {slot.Name} for a rule to define. "
            + $"Declare {slot.Name} on {child.Type.Name}, or give it Copy = true.")
        {
            Missing = TargetOf(child, flow.DeclarationFor(child.Type, slot)),
        };
    }

    public static Finding NoSource(NodeType root, Slot slot, Flow flow, SlotTable slots)
    {
        var steps = flow.PathToDeclaration(root, slot).ToList();
        var last = steps[steps.Count - 1];
        var declared = flow.DeclarationFor(last.For?.Type ?? last.Production, slot);
        var path = string.Join(" → ", steps.Select(step => Spell(step.Production, step.For)));
        var end = slots.ChainEnd(slot);
        var what = end is null ? "is copied from above, but nothing gives it a value" : "is a chain, but nothing starts it";
        var message = $"{declared} {what} on the path from the root: {path}.";
        if (steps[0].For is not { } child || slots.DeclarationIn(child.Type, slot) is null)
        {
            var advice = $"Define it in one of these productions, or declare {slot.Name} on {root.Name}.";
            return new(Problem.MissingRule, Place.OfType(root.Id), $"{message} {advice}") { Missing = TargetOf(steps[0].For, declared) };
        }

        var opening = end is not null && child.Holder.IsList() ? ChainOpening(child, slot, end) : Opening(child, declared.Attribute);
        return Missing(root, message, opening, null) with { Missing = TargetOf(child, declared) };

        static string Spell(NodeType production, Branch? child) => child is null ? production.Name : $"{production.Name}.{child.Name}";
    }

    private static Target TargetOf(Branch? child, Declared declared) => new(child?.Name ?? "", declared.Attribute.Name, declared.Owner.Id);

    private static Finding Missing(NodeType production, string message, string opening, string? copy) =>
        new(Problem.MissingRule, Place.OfType(production.Id), $"{message} Add {opening} => {copy ?? "…"});")
        {
            Fix = $"{opening} => {copy ?? Unwritten});",
        };

    private static string Opening(Branch child, AttributeDeclaration attribute)
    {
        var (owner, name) = (Keywords.Escape(child.Name), Keywords.Escape(attribute.Name));
        if (child.ComputedBy?.Parameters is { } parameters)
        {
            return $"r.Define({owner}({string.Join(", ", parameters.Select(_ => "default!"))})!.{name}, {Lambda(attribute)}";
        }

        return child.Holder.IsList()
            ? $"r.DefineEach({owner}, each => each.{name}, {Lambda(attribute)}"
            : $"r.Define({owner}{(child.Holder != Holder.Optional ? "" : attribute.IsMethod ? "!" : "?")}.{name}, {Lambda(attribute)}";
    }

    private static string ChainOpening(Branch list, Slot start, Slot end)
    {
        var (owner, defined, read) = (Keywords.Escape(list.Name), Keywords.Escape(start.Name), Keywords.Escape(end.Name));
        return $"r.Chain({owner}, each => each.{defined}, next: previous => previous.{read}, first: ()";
    }

    private static string Lambda(AttributeDeclaration attribute) => $"({string.Join(", ", attribute.Parameters.Select(Declaration))})";

    private static string Declaration(Parameter parameter) => $"{parameter.Type.Replace("global::", "")} {Keywords.Escape(parameter.Name)}";

    private static string Reading(AttributeDeclaration attribute) => Keywords.Escape(attribute.Name)
        + (attribute.IsMethod ? $"({string.Join(", ", attribute.Parameters.Select(parameter => Keywords.Escape(parameter.Name)))})" : "");
}
