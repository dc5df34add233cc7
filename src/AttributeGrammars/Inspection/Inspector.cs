using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node that can say what it holds.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IInspectable
{
    /// <summary>Describes the node, evaluating nothing.</summary>
    void Inspect(Inspector inspector);
}

/// <summary>Receives a node's description.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Inspector
{
    private Inspector()
    {
    }

    /// <summary>Stands for a value that has not been computed.</summary>
    public static object Unknown { get; } = new Absence("not evaluated");

    /// <summary>Stands for a value that is not stored.</summary>
    public static object NotKept { get; } = new Absence("not kept");

    /// <summary>Stands for the values of an attribute with parameters.</summary>
    public static object Method { get; } = new Absence("has parameters");

    internal List<AttributeValue> Attributes { get; } = [];

    internal List<(string Name, object? Value)> Terminals { get; } = [];

    /// <summary>What <see cref="Equations"/> parses.</summary>
    internal string Dependencies { get; private set; } = "";

    /// <summary>Adds the attributes that one type declares.</summary>
    /// <param name="names">
    /// With spaces between, each a <see cref="SlotKey"/> after <c>&lt;</c> if it is inherited and <c>&gt;</c> if not.
    /// </param>
    /// <param name="areValid">False if the values are left over from an evaluation that no longer counts.</param>
    /// <param name="values">One for each name.</param>
    public void AddAttributes(string names, bool areValid, object?[] values)
    {
        Attributes.AddRange(names.Split(' ').Select(Describe));

        AttributeValue Describe(string name, int index)
        {
            var value = areValid || values[index] is Absence ? values[index] : Unknown;
            return new(name.Substring(1), IsInherited: name[0] == '<', value);
        }
    }

    /// <summary>Adds what a production has besides attributes and children.</summary>
    /// <param name="dependencies">What each rule reads.</param>
    /// <param name="terminals">Their names, with spaces between.</param>
    /// <param name="values">One for each terminal.</param>
    public void SetProduction(string dependencies, string terminals = "", object?[]? values = null)
    {
        Dependencies = dependencies;
        Terminals.Clear();
        Terminals.AddRange(terminals.Split(' ').Zip(values ?? [], (name, value) => (name, value)));
    }

    internal static Inspector Of(object node)
    {
        var inspector = new Inspector();
        (node as IInspectable)?.Inspect(inspector);
        return inspector;
    }

    internal static List<ChildEntry> ChildrenOf(INode node, bool withComputed)
    {
        var children = new ChildList();
        node.AddChildren(children);
        var facts = withComputed && children.Entries.Exists(child => child.Role == ChildRole.Computed) ? Of(node) : null;
        children.Entries.RemoveAll(child => child.Role != ChildRole.Child && facts?.Has(child) != true);
        return children.Entries;
    }

    /// <summary>Whether the node's present tree has this child. A computed one may be left from an earlier evaluation.</summary>
    internal bool Has(ChildEntry child) => child.Role == ChildRole.Child || (child.Role == ChildRole.Computed && HasValue(child));

    private bool HasValue(ChildEntry computed) =>
        Attributes.Exists(attribute => attribute.Name == computed.Name && ReferenceEquals(attribute.Value, computed.Node));
}

internal readonly record struct AttributeValue(string Key, bool IsInherited, object? Value)
{
    public string Name => SlotKey.NameOf(Key);
}

/// <summary>A key is an attribute's name; where that doesn't set it apart in its grammar, <c>#</c> and an identifier follow.</summary>
internal static class SlotKey
{
    public static string NameOf(string key) => key.Split('#')[0];
}

/// <summary>Why there is no value to show.</summary>
internal sealed class Absence(string reason)
{
    public override string ToString() => $"({reason})";
}
