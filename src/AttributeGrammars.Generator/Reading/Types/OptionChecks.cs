using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Checks an attribute's options against one another and against its type.</summary>
internal static class OptionChecks
{
    /// <summary>What is wrong with them, or null.</summary>
    public static (Problem Problem, string Message)? Fault(Semantics semantics, ISymbol member)
    {
        // C# reports a type that doesn't exist, unless another generator declares it.
        if (Symbols.TypeOf(member).TypeKind == TypeKind.Error)
        {
            return null;
        }

        return ComputeFault(member) is { } compute ? (Problem.MisplacedCompute, compute)
            : ForwardFault(semantics, member) is { } forward ? forward
            : OptionFault(semantics, member) is { } other ? (Problem.MalformedAttribute, other)
            : null;
    }

    private static string? ComputeFault(ISymbol member)
    {
        var (name, marker) = (member.Name, member.AttributeMarkers().First());
        return member.TimingOf() switch
        {
            Timing.Default => LazyChainEnd(member, marker) is not { } end ? null
                : $"{name} is chained to {end}, which a visit must hand on, so it can't wait for a read. Remove Compute from {end}.",
            < Timing.Default or > Timing.OnEveryRead => $"The Compute of {name} is not a ComputeMode. Give it one of that type's values.",
            _ when member.Has(Library.Inherited) =>
                $"{name} is inherited, so its parent hands it down, and only a synthesized attribute can wait for a read. "
                + "Remove Compute, or hand down what the value is made from, and make it in a synthesized attribute.",
            _ when marker.Option("Keep") is false =>
                $"Compute says when {name} is computed for its readers, and Keep = false that it has none but rules. Remove one of them.",
            Timing.OnEveryRead when member.IsComputedChild() =>
                $"The computed child {name} has a place in the tree, so it can't be built anew on every read. Remove Compute.",
            _ => null,
        };
    }

    private static string? LazyChainEnd(ISymbol start, AttributeData marker) =>
        marker.Option("Chain") is string end && start.ContainingType.MembersInLineage(end).Any(each => each.TimingOf() != Timing.Default)
            ? end
            : null;

    private static (Problem, string)? ForwardFault(Semantics semantics, ISymbol member)
    {
        if (!member.IsForward())
        {
            return null;
        }

        var (name, type, owner) = (member.Name, Symbols.TypeOf(member), member.ContainingType);
        var top = owner.Lineage().LastOrDefault(semantics.IsNode) ?? owner;
        if (member is IMethodSymbol || type.IsAnnotated() || !semantics.IsNode(type) || !((INamedTypeSymbol)type).IsA(top))
        {
            return (Problem.WrongForward,
                $"{name} stands for this {owner.Name}, so it must be a property that is always one {top.Name}, "
                + $"not {(member is IMethodSymbol ? "a method" : type.Short())}. Change it, or put HigherOrder in place of Forward.");
        }

        var all = owner.Lineage().Reverse().SelectMany(level => level.GetMembers());
        return all.First(Library.IsForward) is var first && !first.Is(member)
            ? (Problem.SecondForward,
                $"{owner.Name} already forwards to {first.Name}, and only one child can stand for a node. "
                + $"Choose between the two in the rule for {first.Name}, or give {name} HigherOrder in place of Forward.")
            : null;
    }

    private static string? OptionFault(Semantics semantics, ISymbol member)
    {
        var (name, type, marker) = (member.Name, Symbols.TypeOf(member), member.AttributeMarkers().First());
        if (member.Has(Library.Collected) && (AttributeReader.ItemType(type) is null || member is IMethodSymbol))
        {
            return $"The collection {name} must be a property of type IReadOnlyList<T>, not {type.Short()}.";
        }

        if (member.IsComputedChild())
        {
            return ComputedChildFault(semantics, member, marker);
        }

        if (marker.Option("Contributes") is true)
        {
            return $"Only a computed child has contributions to pass on. Add HigherOrder = true to {name}, or remove Contributes.";
        }

        return marker.Option("Chain") is string chain ? ChainFault(semantics, member, marker, chain) : null;
    }

    private static string? ComputedChildFault(Semantics semantics, ISymbol member, AttributeData marker)
    {
        var (name, type) = (member.Name, Symbols.TypeOf(member));
        var (item, holder) = Shapes.Split(type);
        if (!semantics.IsNode(item) || !holder.CanHoldChildren() || (holder.IsList() && (type.IsAnnotated() || item.IsAnnotated())))
        {
            return $"The computed child {name} must be a [Nonterminal] or a [Production] of this project, or an array, IReadOnlyList, "
                + $"List, ImmutableArray or ImmutableList of them that has no nulls, not {type.Short()}.";
        }

        if (member is IMethodSymbol && holder.IsList())
        {
            return $"The computed child {name} has parameters, so it is one node for each list of arguments, not {type.Short()}. "
                + "Put the list in a node.";
        }

        if (member is IMethodSymbol && marker.Option("Contributes") is true)
        {
            return $"Which children {name} has depends on what it was asked, so a collection would too. Remove Contributes.";
        }

        return marker.Option("Copy") is true
            ? $"The computed child {name} can't be copied from a child, whose node already has a place in the tree. Remove Copy."
            : null;
    }

    private static string? ChainFault(Semantics semantics, ISymbol member, AttributeData marker, string chain)
    {
        var (name, type, owner) = (member.Name, Symbols.TypeOf(member), member.ContainingType);
        if (marker.Option("Copy") is true)
        {
            return $"{name} can be copied or chained, but not both. Remove Copy or Chain.";
        }

        if (member is IMethodSymbol)
        {
            return $"An attribute with parameters can't be chained. Remove Chain from {name}.";
        }

        var end = owner.MembersInLineage(chain).OfType<IPropertySymbol>().FirstOrDefault(other => other.Has(Library.Synthesized));
        if (end is null || end.IsComputedChild())
        {
            return $"{name} is chained to '{chain}', which is not a synthesized attribute of {owner.Name}. "
                + $"Declare '[Synthesized] public partial {type.Short()} {chain} {{ get; }}' beside it.";
        }

        return semantics.Key(end.Type) != semantics.Key(type) && end.Type.TypeKind != TypeKind.Error
            ? $"{name} is {type.Short()}, but {chain}, to which it is chained, is {end.Type.Short()}. Give both the same type."
            : null;
    }
}
