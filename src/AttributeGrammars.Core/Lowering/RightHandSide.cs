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
                var holder = declared.Attribute.IsOptional ? Holder.Optional : Holder.One;
                branches.Add(new(branches.Count + 1, declared.Attribute.Name, type, holder, null, slots.Of(declared))
                {
                    Contributes = declared.Attribute.Contributes,
                });
            }
        }

        Branches = branches;
    }

    public NodeType Production { get; }

    public IReadOnlyList<Branch> Branches { get; }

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
}
