namespace AttributeGrammars.CompilerServices;

/// <summary>The values that a node holds at one moment, as its descriptor lists them. Taking them evaluates nothing.</summary>
internal sealed class Inspector
{
    private Inspector(INode node, bool awaitsUpdate)
    {
        var descriptor = node.Describe();
        var isSettled = node is not IIncrementalNode placed || placed.Place.Has(PlaceMarks.Settled);
        var areValid = isSettled && !awaitsUpdate && node is not IScheduledNode { HasValues: false };
        Attributes = [.. descriptor.AttributeList.Select(ValueOf)];
        Terminals = descriptor.TerminalList.ConvertAll(terminal => (terminal.Name, node.ValueAt(terminal.Number)));
        Dependencies = descriptor.Dependencies;

        AttributeValue ValueOf(AttributeDescriptor attribute, int number)
        {
            var value = node.ValueAt(number);
            return new(attribute.Key, attribute.IsInherited, areValid || value is MissingValue ? value : MissingValue.Unknown);
        }
    }

    public List<AttributeValue> Attributes { get; }

    public List<(string Name, object? Value)> Terminals { get; }

    /// <summary>What <see cref="Equations"/> parses.</summary>
    public string Dependencies { get; }

    public static Inspector Of(object node) => new((INode)node, awaitsUpdate: false);

    /// <summary>The same, without the values that an edit elsewhere in the tree may have outdated.</summary>
    public static Inspector ToShow(object node) => new(
        (INode)node,
        awaitsUpdate: node is IIncrementalNode placed && !Observations.AreWanted && !Places.TopOf(placed).Place.Has(PlaceMarks.Settled));

    public static List<ChildEntry> ChildrenOf(INode node, bool withComputed)
    {
        var children = ChildEntry.AllOf(node);
        var facts = withComputed && children.Exists(child => child.Role == ChildRole.Computed) ? Of(node) : null;
        children.RemoveAll(child => child.Role != ChildRole.Child && facts?.Has(child) != true);
        return children;
    }

    /// <summary>Whether the node's present tree has this child. A computed one may be left from an earlier evaluation.</summary>
    public bool Has(ChildEntry child) => child.Role == ChildRole.Child || (child.Role == ChildRole.Computed && HasValue(child));

    private bool HasValue(ChildEntry computed) =>
        Attributes.Exists(attribute => attribute.Name == computed.Name && attribute.Value != MissingValue.Unknown);
}

internal readonly record struct AttributeValue(string Key, bool IsInherited, object? Value)
{
    public string Name => SlotKey.NameOf(Key);
}
