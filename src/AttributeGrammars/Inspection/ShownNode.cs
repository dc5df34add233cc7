using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>A node at one place of a tree that is being shown. A shared node has several.</summary>
internal sealed class ShownNode(int number, ChildEntry entry, ShownNode? parent)
{
    public int Number => number;

    public ChildEntry Entry => entry;

    public ShownNode? Parent => parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public Inspector Facts { get; } = Inspector.ToShow(entry.Node);

    public List<ShownNode> Children { get; } = [];

    /// <summary>Whether some children are left out.</summary>
    public bool IsCut { get; private set; }

    /// <summary>Such as <c>Name(text: "x")</c>.</summary>
    public string Title
    {
        get
        {
            var name = Failures.NameOf(entry.Node);
            var terminals = Facts.Terminals.Select(terminal => $"{terminal.Name}: {ValueText.Of(terminal.Value)}");
            return Facts.Terminals.Count == 0 ? name : $"{name}({string.Join(", ", terminals)})";
        }
    }

    public static string LabelOf(ChildEntry child) =>
        child.Index < 0 ? child.Name : FormattableString.Invariant($"{child.Name}[{child.Index}]");

    /// <summary>The first so many, in pre-order. A node that contains itself is cut where it recurs.</summary>
    public static List<ShownNode> Under(INode root, int most)
    {
        List<ShownNode> nodes = [];
        var ancestors = new HashSet<INode>(NodeIdentity.Instance);
        ShownNode? open = null;
        Traversal.Run(root, Enter, Leave);
        return nodes;

        bool Enter(ChildEntry child)
        {
            if (open?.Facts.Has(child) == false)
            {
                return false;
            }

            if (nodes.Count == most || !ancestors.Add(child.Node))
            {
                open!.IsCut = true;
                return false;
            }

            nodes.Add(open = new(nodes.Count, child, open));
            open.Parent?.Children.Add(open);
            return true;
        }

        void Leave(INode node)
        {
            ancestors.Remove(node);
            open = open!.Parent;
        }
    }
}
