using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>The getters that the running rule is known to call. Its visit follows their changes, so they need no record.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SeenReads
{
    private readonly List<(object? Node, string Attribute)> ofNodes = [];
    private readonly List<(IEnumerable<object> List, string Attribute)> ofLists = [];

    /// <summary>It outlasts a rule, since one that runs for each element of a list may read a single element of another.</summary>
    private readonly Dictionary<object, HashSet<object>> elements = [];

    internal SeenReads()
    {
    }

    /// <summary>Adds an attribute of a node, which may be absent.</summary>
    public SeenReads Of(object? node, string attribute)
    {
        ofNodes.Add((node, attribute));
        return this;
    }

    /// <summary>Adds an attribute of all the elements of a list.</summary>
    public SeenReads OfEach(IEnumerable<object> list, string attribute)
    {
        ofLists.Add((list, attribute));
        return this;
    }

    internal bool Contains(object node, string attribute)
    {
        lock (elements)
        {
            return ofNodes.Exists(read => read.Attribute == attribute && ReferenceEquals(read.Node, node))
                || ofLists.Exists(read => read.Attribute == attribute && ElementsOf(read.List).Contains(node));
        }
    }

    internal void Clear()
    {
        ofNodes.Clear();
        ofLists.Clear();
    }

    internal void ForgetLists() => elements.Clear();

    private HashSet<object> ElementsOf(IEnumerable<object> list) =>
        elements.TryGetValue(list, out var known) ? known : elements[list] = new(list, NodeIdentity.Instance);
}
