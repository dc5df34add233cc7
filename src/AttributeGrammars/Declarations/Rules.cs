using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AttributeGrammars;

/// <summary>
/// The vocabulary of rules. A node type states its rules in any <c>void</c> instance method whose only parameter is a
/// <see cref="Rules"/>. Such a method is read at compile time and never called.
/// </summary>
[SuppressMessage("Performance", "CA1822:Mark members as static", Justification = "Rules are spelled r.Define(...).")]
public sealed class Rules
{
    private Rules()
    {
    }

    /// <summary>Defines a synthesized attribute of this node, or an inherited attribute of a child.</summary>
    /// <param name="attribute">The attribute: <c>Value</c>, <c>Left.Scope</c> or <c>Else?.Scope</c>.</param>
    /// <param name="rule">Its value.</param>
    public void Define<T>(T attribute, Func<T> rule) => throw NeverCalled();

    /// <summary>Defines an attribute with one parameter. On demand, or with <see cref="ComputeMode.OnEveryRead"/>.</summary>
    /// <param name="attribute">The attribute: <c>Lookup</c> or <c>Body.Lookup</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void Define<T1, T>(Func<T1, T> attribute, Func<T1, T> rule) => throw NeverCalled();

    /// <summary>Defines an attribute with two parameters. On demand, or with <see cref="ComputeMode.OnEveryRead"/>.</summary>
    /// <param name="attribute">The attribute: <c>Lookup</c> or <c>Body.Lookup</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void Define<T1, T2, T>(Func<T1, T2, T> attribute, Func<T1, T2, T> rule) => throw NeverCalled();

    /// <summary>Defines an attribute with three parameters. On demand, or with <see cref="ComputeMode.OnEveryRead"/>.</summary>
    /// <param name="attribute">The attribute: <c>Lookup</c> or <c>Body.Lookup</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void Define<T1, T2, T3, T>(Func<T1, T2, T3, T> attribute, Func<T1, T2, T3, T> rule) => throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="rule">Its value.</param>
    public void DefineEach<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<T> rule) => throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list, by position.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="rule">Its value for the child at an index.</param>
    public void DefineEach<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<int, T> rule) => throw NeverCalled();

    /// <summary>Defines an inherited attribute with one parameter of each child in a list. On demand only.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void DefineEach<TNode, T1, T>(IEnumerable<TNode> children, Func<TNode, Func<T1, T>> attribute, Func<T1, T> rule) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute with two parameters of each child in a list. On demand only.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void DefineEach<TNode, T1, T2, T>(IEnumerable<TNode> children, Func<TNode, Func<T1, T2, T>> attribute, Func<T1, T2, T> rule) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute with three parameters of each child in a list. On demand only.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="rule">Its value for given arguments.</param>
    public void DefineEach<TNode, T1, T2, T3, T>(
        IEnumerable<TNode> children, Func<TNode, Func<T1, T2, T3, T>> attribute, Func<T1, T2, T3, T> rule) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list from the child before it.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="first">Its value for the first child.</param>
    /// <param name="next">Its value for any other, given the child before.</param>
    public void Chain<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<T> first, Func<TNode, T> next) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list from the child before it, and by position.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="first">Its value for the first child.</param>
    /// <param name="next">Its value for any other, given the child before and the index of the child being defined.</param>
    [OverloadResolutionPriority(-1)]
    public void Chain<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<T> first, Func<TNode, int, T> next) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list from the child after it.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="last">Its value for the last child.</param>
    /// <param name="previous">Its value for any other, given the child after.</param>
    public void ChainBack<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<T> last, Func<TNode, T> previous) =>
        throw NeverCalled();

    /// <summary>Defines an inherited attribute of each child in a list from the child after it, and by position.</summary>
    /// <param name="children">The list of children.</param>
    /// <param name="attribute">The attribute: <c>s =&gt; s.Scope</c>.</param>
    /// <param name="last">Its value for the last child.</param>
    /// <param name="previous">Its value for any other, given the child after and the index of the child being defined.</param>
    [OverloadResolutionPriority(-1)]
    public void ChainBack<TNode, T>(IEnumerable<TNode> children, Func<TNode, T> attribute, Func<T> last, Func<TNode, int, T> previous) =>
        throw NeverCalled();

    /// <summary>Adds an item to a collection of the nearest enclosing node of a type, this node included.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Module m) =&gt; m.Errors</c>.</param>
    /// <param name="item">The item.</param>
    /// <param name="when">Whether to contribute. Always, if omitted.</param>
    public void Contribute<TNode, T>(Func<TNode, IReadOnlyList<T>> collection, Func<T> item, Func<bool>? when = null) =>
        throw NeverCalled();

    /// <summary>Adds an item to a collection of a given node, anywhere in the tree. On demand only.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Declaration d) =&gt; d.Uses</c>.</param>
    /// <param name="item">The item, computed when that node's collection is read.</param>
    /// <param name="when">Whether to contribute. Always, if omitted.</param>
    /// <param name="to">The node, or null for none. It is computed, after <c>when</c>, before any node's collection is read.</param>
    public void Contribute<TNode, T>(
        Func<TNode, IReadOnlyList<T>> collection, Func<T> item, [Optional] Func<bool>? when, Func<TNode?> to) =>
        throw NeverCalled();

    /// <summary>Adds items to a collection of the nearest enclosing node of a type, this node included.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Module m) =&gt; m.Errors</c>.</param>
    /// <param name="items">The items.</param>
    /// <param name="when">Whether to contribute. Always, if omitted.</param>
    public void ContributeAll<TNode, T>(Func<TNode, IReadOnlyList<T>> collection, Func<IEnumerable<T>> items, Func<bool>? when = null) =>
        throw NeverCalled();

    /// <summary>Adds items to a collection of a given node, anywhere in the tree. On demand only.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Declaration d) =&gt; d.Uses</c>.</param>
    /// <param name="items">The items, computed when that node's collection is read.</param>
    /// <param name="when">Whether to contribute. Always, if omitted.</param>
    /// <param name="to">The node, or null for none. It is computed, after <c>when</c>, before any node's collection is read.</param>
    public void ContributeAll<TNode, T>(
        Func<TNode, IReadOnlyList<T>> collection, Func<IEnumerable<T>> items, [Optional] Func<bool>? when, Func<TNode?> to) =>
        throw NeverCalled();

    /// <summary>Adds an item to a collection, unless it is null.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Module m) =&gt; m.Errors</c>.</param>
    /// <param name="item">The item, or null for none.</param>
    /// <param name="to">The node that collects it, on demand only. If omitted, the nearest enclosing one, this node included.</param>
    public void ContributeIfNotNull<TNode, T>(Func<TNode, IReadOnlyList<T>> collection, Func<T?> item, Func<TNode?>? to = null) =>
        throw NeverCalled();

    /// <summary>Adds an item of a value type to a collection, unless it is null.</summary>
    /// <param name="collection">The collecting type and its attribute: <c>(Module m) =&gt; m.Errors</c>.</param>
    /// <param name="item">The item, or null for none.</param>
    /// <param name="to">The node that collects it, on demand only. If omitted, the nearest enclosing one, this node included.</param>
    public void ContributeIfNotNull<TNode, T>(Func<TNode, IReadOnlyList<T>> collection, Func<T?> item, Func<TNode?>? to = null)
        where T : struct => throw NeverCalled();

    /// <summary>Runs an effect once for each evaluation: children before their parent, left to right.</summary>
    /// <param name="effect">The effect.</param>
    public void Do(Action effect) => throw NeverCalled();

    /// <summary>Lets an attribute of this node depend on itself. Its value is the least fixed point. On demand only.</summary>
    /// <param name="attribute">The attribute.</param>
    /// <param name="bottom">The value to start from.</param>
    /// <param name="equal">Whether two values are the same. If omitted, the type's own equality, and identity for nodes.</param>
    public void Fixpoint<T>(T attribute, Func<T> bottom, Func<T, T, bool>? equal = null) => throw NeverCalled();

    /// <summary>Lets an attribute of this node with one parameter depend on itself, for any arguments. On demand only.</summary>
    /// <param name="attribute">The attribute.</param>
    /// <param name="bottom">The value to start from, for given arguments.</param>
    /// <param name="equal">Whether two values are the same. If omitted, the type's own equality, and identity for nodes.</param>
    public void Fixpoint<T1, T>(Func<T1, T> attribute, Func<T1, T> bottom, Func<T, T, bool>? equal = null) => throw NeverCalled();

    /// <summary>Lets an attribute of this node with two parameters depend on itself, for any arguments. On demand only.</summary>
    /// <param name="attribute">The attribute.</param>
    /// <param name="bottom">The value to start from, for given arguments.</param>
    /// <param name="equal">Whether two values are the same. If omitted, the type's own equality, and identity for nodes.</param>
    public void Fixpoint<T1, T2, T>(Func<T1, T2, T> attribute, Func<T1, T2, T> bottom, Func<T, T, bool>? equal = null) =>
        throw NeverCalled();

    /// <summary>Lets an attribute of this node with three parameters depend on itself, for any arguments. On demand only.</summary>
    /// <param name="attribute">The attribute.</param>
    /// <param name="bottom">The value to start from, for given arguments.</param>
    /// <param name="equal">Whether two values are the same. If omitted, the type's own equality, and identity for nodes.</param>
    public void Fixpoint<T1, T2, T3, T>(Func<T1, T2, T3, T> attribute, Func<T1, T2, T3, T> bottom, Func<T, T, bool>? equal = null) =>
        throw NeverCalled();

    private static InvalidOperationException NeverCalled() => new("Rules are read at compile time and never called.");
}
