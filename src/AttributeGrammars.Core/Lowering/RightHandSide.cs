using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Lowering;

/// <summary>A production's children, and what the rules of each of its bases call them.</summary>
internal sealed class RightHandSide
{
    private readonly Dictionary<string, (string Speaker, Branch? Branch)> found = [];

    public RightHandSide(NodeType production, Hierarchy hierarchy, SlotTable slots)
    {
        Production = production;
        List<Branch> branches = [];
        foreach (var member in production.Members.Where(member => member.Kind == MemberKind.Child))
        {
            if (hierarchy.Find(member.Node) is { } type)
            {
                branches.Add(new(branches.Count + 1, member.Name, type, member.Holder, member, null)
                {
                    Holding = Holding.Of(member, hierarchy.Lineage(production)),
                });
            }
        }

        foreach (var declared in hierarchy.AttributesOf(production))
        {
            if (hierarchy.Find(declared.Attribute.ComputedNode) is { } type)
            {
                // The children for the arguments that have been asked so far form a list.
                var holder = declared.Attribute.IsMethod ? Holder.List : declared.Attribute.Computed!.Holder;
                branches.Add(new(branches.Count + 1, declared.Attribute.Name, type, holder, null, slots.Of(declared))
                {
                    Contributes = declared.Attribute.Contributes,
                });
                Forward ??= declared.Attribute.Forward ? new(branches[branches.Count - 1], declared) : null;
            }
        }

        Branches = branches;
    }

    public NodeType Production { get; }

    public IReadOnlyList<Branch> Branches { get; }

    public Forwarding? Forward { get; }

    public static Alias? AliasIn(Member member, string speaker, string name) =>
        member.Aliases.FirstOrDefault(alias => alias.Type == speaker && alias.Name == name);

    /// <summary>The member that rules in the given type call by this name.</summary>
    public Member? FindMember(string speaker, string name) =>
        Production.Members.FirstOrDefault(member => AliasIn(member, speaker, name) is not null)
        ?? Production.Members.FirstOrDefault(member => member.Name == name);

    public Branch? FindBranch(string speaker, string name)
    {
        if (name.Length == 0)
        {
            return null;
        }

        if (!found.TryGetValue(name, out var last) || last.Speaker != speaker)
        {
            found[name] = last = (speaker, SearchBranch(speaker, name));
        }

        return last.Branch;
    }

    private Branch? SearchBranch(string speaker, string name) => FindMember(speaker, name) is { } member
        ? Branches.FirstOrDefault(branch => ReferenceEquals(branch.Member, member))
        : Branches.FirstOrDefault(branch => branch.Name == name);
}

/// <summary>A <see cref="Child"/> before the symbols are known.</summary>
internal sealed record Branch(int Position, string Name, NodeType Type, Holder Holder, Member? Member, Slot? ComputedBy)
{
    public Holding? Holding { get; init; }

    /// <summary>Whether its contributions go on to its parent.</summary>
    public bool Contributes { get; init; } = true;

    /// <summary>Whether it is computed anew for each list of arguments.</summary>
    public bool HasParameters => ComputedBy?.Parameters is not null;

    public Occurrence At(Slot slot) => new(Position, slot);
}

/// <summary>The computed child that stands for its parent.</summary>
internal sealed record Forwarding(Branch Child, Declared Declaration)
{
    public string Origin => $"Forward = true on {Declaration}";

    /// <summary>The child's declaration of a synthesized attribute of the parent, if the child can answer for that.</summary>
    public Declared? Answering(Declared own, Hierarchy hierarchy) => Answering(Child.Type, own, hierarchy);

    public static Declared? Answering(NodeType child, Declared own, Hierarchy hierarchy) =>
        hierarchy.Attribute(child, own.Attribute.Name) is { Attribute: { Kind: AttributeKind.Synthesized, ComputedNode: null } } its
        && own.Attribute is { Kind: AttributeKind.Synthesized, ComputedNode: null } && its.Attribute.TypeKey == own.Attribute.TypeKey
            ? its
            : null;
}
