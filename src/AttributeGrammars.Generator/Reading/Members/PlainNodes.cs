using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Finds the fields of a type that hold nodes which are not children, and that nobody has marked as meant that way.</summary>
internal sealed class PlainNodes(Semantics semantics, INamedTypeSymbol type, MemberTable table)
{
    private readonly string id = semantics.Id(type);

    public IEnumerable<PlainNodeHolder> Read()
    {
        // What a base that is no node declares has no other place to be reported.
        var levels = table.Fields.Levels.TakeWhile(level => level.Is(type) || !level.IsNode()).ToList();
        var captured = table.Members.SelectMany(member => member.Stores)
            .Where(store => store.Backing is IParameterSymbol).Select(store => store.Field!);
        var fields = table.Fields.All.Union(captured).Where(field => levels.Exists(field.Owner.Is) && field.Backing is not IEventSymbol);
        var holders = fields.Select(Read).OfType<PlainNodeHolder>();
        return holders.GroupBy(holder => holder.Finding.Place).Select(same => same.First());
    }

    private static bool IsExplained(MemberTable production, ISymbol backing)
    {
        var use = production.Holding(backing) ?? production.Find(backing);
        return use is { Member.IsMarked: true } or { IsChild: true, MayHoldOtherNodes: false };
    }

    private PlainNodeHolder? Read(NodeField field)
    {
        var backing = field.Backing;
        List<ITypeSymbol> nodes = [.. NodeReach.HeldUnmarked(semantics, field.Type)];
        var tables = semantics.TypesBelow(type).Prepend(type).Where(below => below.Has(Library.Production)).Select(semantics.Members);
        if (nodes.Count == 0 || new StoreReader(semantics, type, table.Fields, []).IsMarked(backing)
            || tables.All(production => IsExplained(production, backing) || IsBehindChild(production, field)))
        {
            return null;
        }

        var use = table.Holding(backing);
        var parameter = use is { IsChild: false, Member.Model: { IsParameter: true } model }
            ? model.ParameterName
            : (backing as IParameterSymbol)?.Name;
        var name = parameter ?? backing.Name;
        var place = !field.Owner.Is(type) && use?.Member.Model.IsParameter != true ? Place.OfType(id)
            : parameter is null ? Place.OfMember(id, name)
            : Place.OfParameter(id, name);
        var direct = field.Type.TypeKind == TypeKind.Delegate ? null : NodeReach.Held(semantics, field.Type).FirstOrDefault();
        var advice = use is { IsChild: true } ? $"Only {use.Member.Model.Name} is. Give it a constructor parameter of its own"
            : semantics.CanBeChild(field.Type) ? "Make it a parameter of the constructor"
            : "Pass the nodes to the constructor one by one, or in an IReadOnlyList, a List, an array, "
                + "an ImmutableArray or an ImmutableList";
        var message = $"{field.Owner.Name}.{name} can hold a {(direct ?? nodes[0]).Name}, which is no child there: "
            + "it isn't evaluated with this tree, and its contributions and effects are lost. "
            + $"{advice}, or mark it [Terminal] if it is meant as a plain value.";
        return new(new(Problem.NotAChild, place, message), direct is null ? [.. nodes.Select(semantics.Id)] : []);
    }

    /// <summary>Whether the field may be what the getter of a child returns, which can't be seen through.</summary>
    private static bool IsBehindChild(MemberTable production, NodeField field) =>
        production.Members.Any(member => member is { IsChild: true, Stores: [{ Field: null, Backing: IPropertySymbol getter }, ..] }
            && (getter.Is(field.Backing) || Mentions(getter, field.Backing.Name)));

    private static bool Mentions(IPropertySymbol property, string name) =>
        Symbols.Implementation(property)?.DescendantTokens().Any(token => token.ValueText == name) == true;
}
