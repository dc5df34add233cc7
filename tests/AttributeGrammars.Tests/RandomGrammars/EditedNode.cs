namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>What a test knows of a compiled node. Versions of a tree share these as they share the nodes.</summary>
internal sealed class EditedNode(TypeSketch type, int id, Dictionary<ChildSketch, List<EditedNode>> children)
{
    private object? compiled;

    public TypeSketch Type => type;

    public int Id { get; set; } = id;

    /// <summary>Without the computed ones.</summary>
    public Dictionary<ChildSketch, List<EditedNode>> Children => children;

    public object Compiled => compiled!;

    public IEnumerable<EditedNode> Subtree() => children.Values.SelectMany(nodes => nodes).SelectMany(node => node.Subtree()).Prepend(this);

    public List<EditedNode>? PathTo(EditedNode target) => target == this
        ? [this]
        : children.Values.SelectMany(nodes => nodes).Select(node => node.PathTo(target)).FirstOrDefault(path => path is not null)?.Prepend(this).ToList();

    /// <summary>A copy that isn't compiled yet.</summary>
    public EditedNode Twin(EditedNode? child = null, EditedNode? replacement = null) =>
        new(type, Id, children.ToDictionary(pair => pair.Key, pair => pair.Value.ConvertAll(node => node == child ? replacement! : node)));

    /// <summary>Constructs what isn't compiled yet.</summary>
    public object Build(Batch batch, Sketch sketch) =>
        compiled ??= batch.Construct(sketch, type, Id, child => [.. children[child].Select(node => node.Build(batch, sketch))]);

    /// <summary>Takes what isn't compiled yet from a tree that the product has made, which must share all the rest.</summary>
    public void Adopt(object node)
    {
        Assert.Same(compiled ?? node, node);
        if (compiled is null)
        {
            compiled = node;
            children.Values.SelectMany(nodes => nodes).Zip(Tree.Children(node)).ToList().ForEach(pair => pair.First.Adopt(pair.Second));
        }
    }

    public Shape ToShape() =>
        new(type, [.. type.Children.Select(child => child.IsComputed ? child.Built : [.. children[child].Select(node => node.ToShape())])]) { Id = Id };
}
