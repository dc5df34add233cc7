using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>A type's children and terminal values, and the fields that hold each.</summary>
/// <param name="Constructor">The one that is the right-hand side.</param>
/// <param name="Construction">What that does.</param>
internal sealed record MemberTable(
    FieldTable Fields, IMethodSymbol? Constructor, Construction? Construction, IReadOnlyList<HeldMember> Members)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The member that a read of a field, a property or a parameter gives.</summary>
    /// <param name="isVirtualCall">False for <c>base.X</c>.</param>
    public MemberUse? Find(ISymbol symbol, bool isVirtualCall = true)
    {
        if (symbol is not (IFieldSymbol or IPropertySymbol or IParameterSymbol) || symbol.ContainingType is not { } owner
            || !Fields.Levels.Any(level => level.OriginalDefinition.Is(owner.OriginalDefinition)))
        {
            return null;
        }

        var backing = Fields.BackingOf(symbol, isVirtualCall);
        return isVirtualCall || !Fields.IsOpen(backing) ? Holding(backing) : null;
    }

    public MemberUse? Holding(ISymbol backing)
    {
        foreach (var member in Members)
        {
            if (member.Stores.FirstOrDefault(store => store.Backing.Is(backing)) is { } store)
            {
                return new(member, store);
            }
        }

        return null;
    }
}

/// <param name="Node">The type of the nodes that it holds.</param>
/// <param name="Stores">Where it is kept. The first is the one that <see cref="Member.Access"/> reads.</param>
/// <param name="IsMarked">Whether it is a <c>[Terminal]</c>.</param>
internal sealed record HeldMember(Member Model, ITypeSymbol Type, INamedTypeSymbol? Node, IReadOnlyList<MemberStore> Stores, bool IsMarked)
{
    public bool IsChild => Model.Kind == MemberKind.Child;
}

/// <summary>One of the fields, or of the getters that can't be seen through, in which a member is kept.</summary>
/// <param name="Backing">As <see cref="FieldTable"/> gives it.</param>
/// <param name="Name">Unique among the type's stores.</param>
internal sealed record MemberStore(ISymbol Backing, string Name, ITypeSymbol Type)
{
    /// <summary>Null for a getter.</summary>
    public NodeField? Field { get; init; }

    /// <summary>An expression that gives it in the type.</summary>
    public string? Access { get; init; }

    /// <summary>An expression that gives it in a derived type.</summary>
    public string? InheritedAccess { get; init; }

    /// <summary>The generated property that those expressions need.</summary>
    public Accessor? Accessor { get; init; }

    /// <summary>Whether it is a property that each production must resolve for itself.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Whether the constructor is proved to leave its parameter there.</summary>
    public bool IsAsGiven { get; init; }

    /// <summary>Whether it gets something that is made from the parameter.</summary>
    public bool IsChanged { get; init; }

    /// <summary>Whether only its name ties it to the parameter.</summary>
    public bool IsNamesake { get; init; }

    /// <summary>
    /// Whether it starts out with what a child's first store holds. If that is made from the parameter once and for all, the
    /// parameter may lie inside it, and be evaluated there.
    /// </summary>
    public bool IsSameNodeAs(MemberStore first) => ReferenceEquals(this, first)
        || (!IsChanged && Access is not null && first is not { IsChanged: true, Field: null or { IsFixed: true } });
}

/// <summary>A member, as read through one of its stores.</summary>
internal sealed record MemberUse(HeldMember Member, MemberStore Store)
{
    public bool IsChild => Member.IsChild;

    /// <summary>
    /// Whether the evaluator may hand the rule what it would read. For a child, lowering then makes sure that it visits the node
    /// in this store. A terminal must not change while the rule, or a function that it returns, runs.
    /// </summary>
    public bool CanBeInput => IsChild ? Store.IsSameNodeAs(Member.Stores[0]) : Store is { Field.IsStable: true, InheritedAccess: not null };

    public bool MayHoldOtherNodes => MemberBuilder.MayHoldOtherNodes(Store, Member.Stores[0]);
}
