using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// What the nodes of one type hold. Generated code fills it once, by a chain of calls, and never changes it again.
/// A node's values are numbered in the order in which they are listed here: the attributes, from the topmost base on, then the members.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NodeDescriptor
{
    private readonly List<string> needs = [];

    internal List<AttributeDescriptor> AttributeList { get; } = [];

    /// <summary>The members that hold nodes.</summary>
    internal ChildDescriptor[] ChildList { get; private set; } = [];

    internal List<(string Name, int Number)> TerminalList { get; } = [];

    /// <summary>What the production's rules read, packed for those who draw it.</summary>
    internal string Dependencies { get; private set; } = "";

    /// <summary>Whether a node needs no inherited value, so that it can be evaluated alone, and shared.</summary>
    internal bool NeedsNothing => needs.Count == 0;

    /// <summary>The keys of the inherited attributes that a node needs.</summary>
    internal IReadOnlyList<string> NeededKeys => needs;

    internal bool HasComputedChildren { get; private set; }

    internal bool HasParts { get; private set; }

    /// <summary>Whether the type is known to be a start symbol.</summary>
    internal bool IsStart { get; private set; }

    private int NextNumber => AttributeList.Count + ChildList.Length + TerminalList.Count;

    /// <summary>Starts the descriptor of a derived type, which has this one's attributes.</summary>
    public NodeDescriptor Derived()
    {
        var derived = new NodeDescriptor();
        AttributeList.ForEach(derived.Add);
        return derived;
    }

    /// <summary>Lists the attributes that the type declares.</summary>
    /// <param name="keys">With spaces between, each after <c>&lt;</c> if it is inherited and <c>&gt;</c> if not.</param>
    public NodeDescriptor Attributes(string keys)
    {
        Array.ForEach(keys.Split(' '), key => Add(new(key.Substring(1), IsInherited: key[0] == '<')));
        return this;
    }

    /// <summary>Names the inherited attributes that the type needs only to hand them down.</summary>
    /// <param name="keys">With spaces between.</param>
    public NodeDescriptor Passing(string keys)
    {
        needs.AddRange(keys.Split(' '));
        return this;
    }

    /// <summary>Says that the type is a start symbol, in a grammar where that matters.</summary>
    public NodeDescriptor Start()
    {
        IsStart = true;
        return this;
    }

    /// <summary>Lists a child, which may be absent.</summary>
    public NodeDescriptor Child(string name) => Add(name, ChildRole.Child, isList: false);

    /// <summary>Lists a list of children.</summary>
    public NodeDescriptor Children(string name) => Add(name, ChildRole.Child, isList: true);

    /// <summary>Lists a node in a terminal, from which the production may build a computed child.</summary>
    public NodeDescriptor Part(string name) => Add(name, ChildRole.Part, isList: false);

    /// <summary>Lists a list of such nodes.</summary>
    public NodeDescriptor Parts(string name) => Add(name, ChildRole.Part, isList: true);

    /// <summary>Lists a computed child.</summary>
    public NodeDescriptor Computed(string name) => Add(name, ChildRole.Computed, isList: false);

    /// <summary>Lists a list of computed children.</summary>
    public NodeDescriptor ComputedList(string name) => Add(name, ChildRole.Computed, isList: true);

    /// <summary>Lists a terminal.</summary>
    public NodeDescriptor Terminal(string name)
    {
        TerminalList.Add((name, NextNumber));
        return this;
    }

    /// <summary>Says what the production's rules read.</summary>
    public NodeDescriptor Rules(string dependencies)
    {
        Dependencies = dependencies;
        return this;
    }

    /// <summary>The names of the inherited attributes that a node needs, for a message.</summary>
    internal string Needs(string separator) => string.Join(separator, needs.Select(SlotKey.NameOf).Distinct());

    private void Add(AttributeDescriptor attribute)
    {
        AttributeList.Add(attribute);
        if (attribute.IsInherited)
        {
            needs.Add(attribute.Key);
        }
    }

    private NodeDescriptor Add(string name, ChildRole role, bool isList)
    {
        ChildList = [.. ChildList, new(name, NextNumber, role, isList)];
        HasComputedChildren |= role == ChildRole.Computed;
        HasParts |= role == ChildRole.Part;
        return this;
    }
}

internal sealed record AttributeDescriptor(string Key, bool IsInherited);

internal sealed record ChildDescriptor(string Name, int Number, ChildRole Role, bool IsList);

/// <summary>A key is an attribute's name; where that doesn't set it apart in its grammar, <c>#</c> and an identifier follow.</summary>
internal static class SlotKey
{
    public static string NameOf(string key) => key.Split('#')[0];
}
