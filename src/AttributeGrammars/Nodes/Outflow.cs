using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node that is evaluated on demand, and from whose subtree contributions go up.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ISendingNode
{
    /// <summary>Adds the bags that go up to the outflow's collection.</summary>
    void Send(Outflow outflow);
}

/// <summary>Catches the contributions to one collection that leave the root of an evaluation, where they would be dropped.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Outflow
{
    [ThreadStatic]
    private static Outflow? current;

    private readonly INode root;
    private bool isEvaluated;

    private protected Outflow(INode root, string collection) => (this.root, Collection) = (root, collection);

    /// <summary>The collection's type and name.</summary>
    public string Collection { get; }

    /// <summary>Takes items that have left the root.</summary>
    public void Add<T>(Bag<T>? bag) => ((Outflow<T>)this).Items.AddRange(Bag.Flatten(bag));

    /// <summary>The outflow for which this thread is evaluating the node, if any.</summary>
    internal static Outflow? Of(INode? node) => current is { } outflow && ReferenceEquals(outflow.root, node) ? outflow : null;

    /// <summary>Says that an evaluation of the root begins, which replaces any before it.</summary>
    internal virtual void Restart() => isEvaluated = true;

    /// <returns>Whether the action has evaluated the root as a tree of its own.</returns>
    internal bool ListenDuring(Action evaluate)
    {
        var outer = current;
        current = this;
        try
        {
            evaluate();
            return isEvaluated;
        }
        finally
        {
            current = outer;
        }
    }
}

internal sealed class Outflow<T>(INode root, string collection) : Outflow(root, collection)
{
    public List<T> Items { get; } = [];

    internal override void Restart()
    {
        base.Restart();
        Items.Clear();
    }
}
