using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>What a debugger shows of a node. It calls no attribute's getter, since that could start an evaluation.</summary>
/// <param name="node">The node.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NodeDebugView(object node)
{
    /// <summary>The attributes, the terminals, then the children.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    [SuppressMessage("Performance", "CA1819:Properties should not return arrays", Justification = "Debuggers unfold only arrays.")]
    public NodeDebugRow[] Rows
    {
        get
        {
            var facts = Inspector.ToShow(node);
            return
            [
                .. facts.Attributes.Select(RowOf),
                .. facts.Terminals.Select(terminal => new NodeDebugRow(terminal.Name, "terminal", terminal.Value)),
                .. Inspector.ChildrenOf((INode)node, withComputed: false).Select(RowOf),
            ];
        }
    }

    private static NodeDebugRow RowOf(AttributeValue attribute) =>
        new(attribute.Name, attribute.IsInherited ? "inherited" : "synthesized", attribute.Value);

    private static NodeDebugRow RowOf(ChildEntry child) => new(ShownNode.LabelOf(child), "child", child.Node);
}

/// <summary>One line of a <see cref="NodeDebugView"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerDisplay("{Text,nq}", Name = "{Name,nq}", Type = "{Kind,nq}")]
public sealed class NodeDebugRow
{
    internal NodeDebugRow(string name, string kind, object? value) => (Name, Kind, Value) = (name, kind, value);

    /// <summary>The member's name.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string Name { get; }

    /// <summary>"inherited", "synthesized", "terminal" or "child".</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string Kind { get; }

    /// <summary>The value in short.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string Text => ValueText.Of(Value);

    /// <summary>The value, to unfold.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public object? Value { get; }
}
