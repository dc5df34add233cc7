using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>Lowers one production's part in collections. Bags are joined in constant time and flattened once, at the collector.</summary>
internal sealed class Gatherer(ImplicitRules rules, WrittenRules written, Hierarchy hierarchy, SlotTable slots)
{
    private readonly List<Collection> arriving =
    [
        .. written.Contributions.Select(contribution => contribution.Collection)
            .Where(collection => !hierarchy.AddressedCollections.Contains(collection.Attribute))
            .Concat(Sources(rules).SelectMany(branch => rules.Flow.Collections(branch.Type)))
            .GroupBy(collection => collection.Bag).Select(same => same.First()),
    ];

    public void Collect(Declared declared)
    {
        var production = rules.Side.Production;
        var mine = arriving.FindAll(collection => StopsHere(collection) && collection.Attribute.Attribute.Name == declared.Attribute.Name);
        if (mine is [var one, var other, ..])
        {
            rules.Findings.Add(new(
                Problem.ConflictingOptions,
                Place.OfMember(declared.Owner.Id, declared.Attribute.Name),
                $"Some contributions to {declared} name {one.Collector.Name} and others {other.Collector.Name}, "
                + $"and {production.Name} is both, so they have no one order. Name the same type in all of them."));
        }

        Occurrence? all = hierarchy.AddressedCollections.Contains(declared) ? AddPart(declared, "addressed", new Addressed(declared))
            : mine is [var first, ..] ? Gather(first, Part(first, "gathered", $"{first.Bag.Identifier}_all"))
            : null;

        // A child that stands for this node has collected in its place.
        if (rules.Side.Forward is { } forward && hierarchy.IsA(forward.Child.Type, declared.Owner.Id))
        {
            var forwarded = AddPart(declared, "forwarded", new ItemsOf(new(forward.Child.At(slots.Of(declared)))), forward.Origin);
            all = all is { } own ? AddPart(declared, "joined", new Join([own, forwarded])) : forwarded;
        }

        rules.AddLocal(slots.Of(declared), new Flatten(all, declared.Attribute.ItemType ?? "object"), Origin(declared));
    }

    public List<Collection> SendTheRest()
    {
        var rest = arriving.FindAll(collection => !StopsHere(collection));
        rest.ForEach(collection => Gather(collection, collection.Bag));
        return rest;
    }

    /// <summary>Where any contribution to a collection has a <c>to</c>, none goes up in a bag: its collector comes for it.</summary>
    public List<Sending> Address()
    {
        List<Sending> sendings = [];
        foreach (var own in written.Contributions.Where(own => hierarchy.AddressedCollections.Contains(own.Collection.Attribute)))
        {
            var (collection, formula, place) = own;
            var stem = FormattableString.Invariant($"{collection.Bag.Identifier}_own{sendings.Count + 1}");
            var value = own.To is null ? formula : formula with { When = null };
            var items = rules.AddLocal(Part(collection, "own", stem), value, origin: null, place);
            Occurrence? address = own.To is null
                ? null
                : rules.AddLocal(slots.AddressOf(collection, $"{stem}_to"), new Address(own.To, formula.When), origin: null, place);
            sendings.Add(new(collection, items, address));
        }

        return sendings;
    }

    private static IEnumerable<Branch> Sources(ImplicitRules rules) => rules.Side.Branches.Where(branch => branch.Contributes);

    private static string Origin(Declared declared) => $"[Collected] on {declared}";

    private bool StopsHere(Collection collection) => hierarchy.IsA(rules.Side.Production, collection.Collector.Id);

    private Occurrence Gather(Collection collection, Slot result)
    {
        var bag = collection.Bag;
        List<Occurrence> parts = [];
        foreach (var (_, formula, place) in written.Contributions.Where(contribution => contribution.Collection.Bag == bag))
        {
            var own = Part(collection, "own", FormattableString.Invariant($"{bag.Identifier}_own{parts.Count + 1}"));
            parts.Add(rules.AddLocal(own, formula, origin: null, place));
        }

        foreach (var branch in Sources(rules).Where(branch => rules.Flow.Collections(branch.Type).Any(sent => sent.Bag == bag)))
        {
            parts.Add(branch.Holder.IsList() ? GatherElements(collection, branch) : new(branch.Position, bag));
        }

        return rules.AddLocal(result, new Join(parts), Origin(collection.Attribute));
    }

    private Occurrence GatherElements(Collection collection, Branch list)
    {
        var all = Part(collection, $"{list.Name}'s", $"{list.Name}_{collection.Bag.Identifier}");
        return rules.AddLocal(all, new Join([new(list.Position, collection.Bag)]), Origin(collection.Attribute));
    }

    private Occurrence AddPart(Declared declared, string adjective, Formula value, string? origin = null)
    {
        var (name, identifier) = (declared.Attribute.Name, $"{slots.Of(declared).Identifier}_{adjective}");
        var type = declared.Attribute.ItemType ?? "object";
        var slot = slots.Hidden(SlotKind.Bag, identifier, $"{adjective} contributions to {declared}", identifier, type, name);
        return rules.AddLocal(slot, value, origin ?? Origin(declared));
    }

    private Slot Part(Collection collection, string adjective, string identifier)
    {
        var bag = collection.Bag;
        return slots.Hidden(SlotKind.Bag, identifier, $"{adjective} {bag.Name}", identifier, bag.Type, bag.Serves!);
    }
}
