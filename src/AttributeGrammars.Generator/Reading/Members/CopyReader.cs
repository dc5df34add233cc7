using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Chooses how <c>Tree.Copy</c> makes a twin of a production whose state equals the original's.</summary>
internal sealed class CopyReader(
    Semantics semantics, INamedTypeSymbol type, MemberTable table, IMethodSymbol constructor, Construction construction)
{
    private readonly StoreReader reader = new(semantics, type, table.Fields, []);
    private readonly List<HeldMember> parameters = [.. table.Members.Where(member => member.Model.IsParameter)];

    private bool HasChildren => table.Members.Any(member => member.IsChild);

    public static CopyPlan Read(Semantics semantics, INamedTypeSymbol type, MemberTable table) =>
        type.Has(Library.Production) && table is { Constructor: { } constructor, Construction: { } construction }
            ? new CopyReader(semantics, type, table, constructor, construction).Read()
            : new();

    private CopyPlan Read()
    {
        var obstacle = ObstacleToCall();
        List<string> required = [.. Symbols.RequiredBy(constructor).Select(member => member.Name).Distinct()];
        if (obstacle is null && required.Count == 0 && OnlyStoresParameters())
        {
            return new() { CallsConstructor = true, SetsChildren = false };
        }

        var hidden = table.Members.Where(member => member is { IsChild: true, Stores: [{ Field: null }, ..] }).ToList();
        var linked = table.Fields.All.Where(field => (field.IsFixed || hidden.Count > 0) && IsLinkedToNodes(field)).ToList();
        var isShared = construction.OwnUses.SharesNodes;
        if (hidden.Count == 0 && linked.Count == 0 && !isShared)
        {
            return new() { Redirected = Redirected(table.Fields.All) };
        }

        // The constructor would derive other nodes from a child that it has changed once already.
        var changed = linked.Count == 0 ? null : parameters.Find(IsChangedChild);
        if ((obstacle ?? (changed is null ? null : $"it changes '{changed.Model.ParameterName}'")) is { } reason)
        {
            var canClone = hidden.Count == 0 && linked.TrueForAll(HoldsNodesDirectly) && !(isShared && HasChildren);
            return canClone ? new() { Redirected = Redirected(table.Fields.All) } : new() { Obstacle = reason };
        }

        var restored = table.Fields.All.Except(linked).Where(field => table.Holding(field.Backing) is not { IsChild: true }).ToList();
        return new()
        {
            CallsConstructor = true,
            Restored = [.. restored.Select(reader.ForCopy)],
            Redirected = Redirected(restored),
            Initialized = [.. required.Union(SettableInOtherAssemblies())],
            Checked = [.. hidden.Where(member => member.Model.IsParameter).Select(member => member.Model.Name)],
        };
    }

    private static bool IsChangedChild(HeldMember member) =>
        member is { IsChild: true, Stores: [{ IsChanged: true, Field: not null }, ..] };

    private bool HoldsNodesDirectly(NodeField field) => semantics.ShapeOf(field.Type) is { Node: not null, Holder: not Holder.Sequence };

    /// <summary>A terminal that the constructor was given is shared, whatever it holds.</summary>
    private EquatableArray<StoredField> Redirected(IEnumerable<NodeField> fields) =>
        HasChildren ? [.. fields.Where(field => HoldsNodesDirectly(field) && !IsChildOrParameter(field)).Select(reader.ForCopy)] : [];

    private bool IsChildOrParameter(NodeField field) =>
        table.Holding(field.Backing) is { IsChild: true } or { Member.Model.IsParameter: true };

    private string? ObstacleToCall()
    {
        if (!Symbols.CanBeCalled(constructor) || Symbols.RequiredBy(constructor).Any(Symbols.IsObsolete))
        {
            return "its constructor is obsolete or takes a reference";
        }

        if (type.InstanceConstructors.Any(other => other.HasAttribute("OverloadResolutionPriorityAttribute")))
        {
            return "another constructor may have priority";
        }

        var lost = parameters.Find(member => !IsKept(member) || !CanBeGivenBack(member));
        return lost is null ? null : $"it doesn't keep its constructor's '{lost.Model.ParameterName}'";
    }

    private static bool IsKept(HeldMember member) =>
        member.Model.Access is not null && !(member.Stores[0].IsNamesake && member.Node is null);

    private bool CanBeGivenBack(HeldMember member)
    {
        var given = constructor.Parameters.FirstOrDefault(parameter => parameter.Name == member.Model.ParameterName)?.Type;
        var isCopiedList = member is { IsChild: true, Model: { Given.IsList: true, Shape.IsList: true } };
        var (from, to) = isCopiedList ? (Shapes.Split(member.Type).Item, Shapes.Split(given!).Item) : (member.Type, given);
        return to is not null && semantics.Compilation.ClassifyCommonConversion(from, to) is { IsImplicit: true, IsUserDefined: false };
    }

    private bool OnlyStoresParameters() =>
        construction.OnlyStores
        && parameters.TrueForAll(member => member.Stores is [{ IsAsGiven: true }])
        && table.Members.All(member => member.Model.IsParameter || member.Model.IsFilled)
        && table.Fields.All.All(field => table.Holding(field.Backing) is { Member.Model.IsParameter: true })
        && !table.Fields.Levels.Any(GeneratedNames.MayGetFields);

    /// <summary>Whether the field would go on referring to the original's nodes, as an index of its children or a lambda does.</summary>
    private bool IsLinkedToNodes(NodeField field) =>
        construction.OwnUses.MayDependOnNodes(field.Backing) && NodeReach.MayReferToNodes(semantics, field.Type)
        && table.Holding(field.Backing) is not { IsChild: true, Store.Field: not null }
            and not { IsChild: false, Store.IsNamesake: false, Member.Model.IsParameter: true };

    /// <summary>Their fields can't be seen.</summary>
    private IEnumerable<string> SettableInOtherAssemblies() => table.Fields.Names.Select(pair => pair.Name)
        .Where(member => !semantics.IsLocal(member) && reader.IsInScope(member) && !Symbols.IsObsolete(member))
        .Where(member => table.Find(member) is not { IsChild: true } && IsSettable(member))
        .Select(member => member.Name);

    private bool IsSettable(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false }
        || (member is IPropertySymbol { SetMethod: { } setter } && semantics.Compilation.IsSymbolAccessibleWithin(setter, type));
}
