using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>The inherited values of a root, for the root that replaces it. That one is evaluated with them when it is first read.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GivenValues
{
    /// <summary>Only a read that would otherwise fail looks here, so no node needs a field.</summary>
    private static readonly ConditionalWeakTable<INode, GivenValues> Waiting = new();

    private readonly Dictionary<string, object?> byKey;
    private readonly Action<INode>? evaluate;

    /// <param name="byKey">The values.</param>
    /// <param name="evaluate">Evaluates a root with values that are held elsewhere. Only the keys count then.</param>
    internal GivenValues(Dictionary<string, object?> byKey, Action<INode>? evaluate = null) =>
        (this.byKey, this.evaluate) = (byKey, evaluate);

    /// <summary>An argument for <c>Evaluate</c>. One that is not there is one that the node doesn't need.</summary>
    public T For<T>(string name) =>
        byKey.Where(pair => SlotKey.NameOf(pair.Key) == name).Select(pair => pair.Value).OfType<T>().FirstOrDefault()!;

    /// <summary>Leaves a root its inherited values, in the form of a call that evaluates a root with them.</summary>
    internal static void Await(INode root, Action<INode> evaluate)
    {
        if (root.Describe() is { NeedsNothing: false } descriptor)
        {
            new GivenValues(descriptor.NeededKeys.Distinct().ToDictionary(key => key, object? (_) => null), evaluate).HandTo(root);
        }
    }

    internal static GivenValues? WaitingFor(INode root) => Waiting.TryGetValue(root, out var given) ? given : null;

    /// <summary>Evaluates a root with the values that wait for it. False if none do.</summary>
    internal static bool TryEvaluate(INode root)
    {
        if (WaitingFor(root) is not { } given)
        {
            return false;
        }

        lock (given)
        {
            if (WaitingFor(root) is not null)
            {
                given.EvaluateOrKeep(root);
            }
        }

        return true;
    }

    /// <summary>Keeps a root whose own <c>Evaluate</c> has failed from answering for the old root's values.</summary>
    internal static void Forget(INode root) => Waiting.Remove(root);

    /// <summary>The names of the values that a node needs and that are not among these.</summary>
    internal List<string> LackedBy(INode node) =>
        [.. node.Describe().NeededKeys.Where(key => !byKey.ContainsKey(key)).Select(SlotKey.NameOf).Distinct()];

    /// <summary>Leaves them for an unevaluated root, if they are all that it needs.</summary>
    internal void HandTo(INode root)
    {
        Waiting.Remove(root);
        if (LackedBy(root).Count == 0)
        {
            Waiting.GetValue(root, _ => this);
        }
    }

    internal void Evaluate(INode root)
    {
        if (evaluate is not null)
        {
            evaluate(root);
        }
        else
        {
            root.EvaluateWith(this);
        }
    }

    /// <summary>After a failure the next read must fail in the same way.</summary>
    private void EvaluateOrKeep(INode root)
    {
        try
        {
            Evaluate(root);
            Waiting.Remove(root);
        }
        catch
        {
            HandTo(root);
            throw;
        }
    }
}
