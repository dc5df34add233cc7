using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>
/// The members of a node type of another assembly, as its contract gives them, tied to the symbols that can be seen of it.
/// </summary>
internal static class ImportedMembers
{
    /// <summary>Empty for a type that is in no contract.</summary>
    public static List<HeldMember> Of(Semantics semantics, INamedTypeSymbol? type) =>
        semantics.Imports.Find(type) is { } model ? [.. model.Members.Select(member => Held(semantics, type!, model.Id, member))] : [];

    /// <summary>The members that a constructor takes, in order. Null unless it is the right-hand side of a type in a contract.</summary>
    public static List<HeldMember>? GivenTo(Semantics semantics, IMethodSymbol constructor)
    {
        var given = Of(semantics, constructor.ContainingType).FindAll(member => member.Model.IsParameter);
        var names = given.Select(member => member.Model.ParameterName);
        var isSame = names.SequenceEqual(constructor.Parameters.Select(parameter => parameter.Name));
        return isSame && semantics.IsNode(constructor.ContainingType) ? given : null;
    }

    private static HeldMember Held(Semantics semantics, INamedTypeSymbol type, string id, Member member)
    {
        var own = member.Aliases.Where(alias => alias.Type == id && alias.Outside is not null);
        List<MemberStore> stores = [.. own.Select(alias => StoreOf(type, alias, alias.Outside!)).OfType<MemberStore>()];
        var held = stores.FirstOrDefault()?.Type ?? semantics.Compilation.ObjectType;
        var node = member.Node is null ? null : Shapes.Split(held).Item.OriginalDefinition as INamedTypeSymbol;
        return new(member, held, node, stores, IsMarked: member is { Kind: MemberKind.Terminal, Node: not null });
    }

    /// <summary>Its backing is the member of its name, or else the property that was generated for derived types to read it by.</summary>
    private static MemberStore? StoreOf(INamedTypeSymbol type, Alias alias, OutsideView view)
    {
        var name = view.IsPublic ? alias.Name : view.InheritedAccess?.Split('.')[^1].TrimStart('@');
        if (name is null || type.MembersInLineage(name).FirstOrDefault(each => each is IFieldSymbol or IPropertySymbol) is not { } backing)
        {
            return null;
        }

        var held = Symbols.TypeOf(backing);
        var owner = type.Lineage().FirstOrDefault(level => level.Id() == view.Field?.Owner);
        return new(backing, alias.Name, held)
        {
            Access = view.InheritedAccess,
            InheritedAccess = view.InheritedAccess,
            Field = owner is null ? null : new(backing, held, owner, view.Field!.Name, view.Field.IsStable),
            IsOpen = backing is IPropertySymbol { GetMethod: { } getter } && Helpers.IsVirtual(getter),
            IsAsGiven = alias.IsAsGiven,
            IsChanged = view.IsChanged,
        };
    }
}
