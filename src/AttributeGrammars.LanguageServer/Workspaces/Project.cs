namespace AttributeGrammars.Editors;

/// <summary>The files whose attributes can reach each other: those under one root of the user's, or a single one.</summary>
/// <param name="grouping">Makes that root. Null for a file that stands alone.</param>
internal sealed class Project(FileGrouping? grouping)
{
    /// <summary>For each file, its tree when the root was last made, and the user's node around that.</summary>
    private Dictionary<SourceFile, (object Tree, object Node)> linked = [];

    /// <summary>Ordered by name.</summary>
    public List<SourceFile> Files { get; set; } = [];

    /// <summary>Puts the files' present trees under the root. It must come between an edit and a read of attributes.</summary>
    public void Link()
    {
        if (grouping is null)
        {
            return;
        }

        var trees = Files.Select(file => (File: file, Tree: file.RootIfAny!)).Where(each => each.Tree is not null).ToList();
        if (trees.Count == linked.Count && trees.TrueForAll(each => IsLinked(each.File, each.Tree)))
        {
            return;
        }

        // A file that hasn't changed keeps its node, so the rules of that don't run again.
        var nodes = trees.ConvertAll(each =>
            IsLinked(each.File, each.Tree) ? linked[each.File].Node : grouping.FileNode(each.File.Name, each.Tree));
        var root = grouping.Root(nodes) as IIncrementalNode
            ?? throw new InvalidOperationException("The root that Files makes must be a node of the files' grammar.");
        Places.Link(root);
        linked = trees.Zip(nodes).ToDictionary(pair => pair.First.File, pair => (pair.First.Tree, pair.Second));
    }

    /// <summary>Where a node was parsed. Null for one that is in none of the files, such as a built-in declaration.</summary>
    public (SourceFile File, NodeText Text)? Find(object node)
    {
        var parsed = NodeFinder.OriginalOf(node);
        HashSet<object?> above = new(ReferenceEqualityComparer.Instance);
        for (var next = parsed as IIncrementalNode; next is not null; next = Places.ParentOf(next))
        {
            above.Add(next);
        }

        return Files.Find(file => above.Contains(file.RootIfAny)) is { } home && home.Syntax.Nodes.Find(parsed) is { } text
            ? (home, text)
            : null;
    }

    private bool IsLinked(SourceFile file, object tree) => linked.TryGetValue(file, out var last) && ReferenceEquals(last.Tree, tree);
}
