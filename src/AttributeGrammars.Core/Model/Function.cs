using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>
/// A rule's lambda, which is emitted once as a method of the type that gives the rule. Under static evaluation the method takes
/// <see cref="Inputs"/>. Under <c>Evaluation.OnDemand</c> it is an instance method that takes what the lambda takes and reads lazily.
/// </summary>
/// <param name="Name">The method's name: unique in the type and its bases, and callable from derived types.</param>
internal sealed record Function(string Name)
{
    /// <summary>Whether the inputs are all that it needs of the node, so that it can run with no tree.</summary>
    public bool IsStatic { get; init; }

    /// <summary>Whether it only returns its one input.</summary>
    public bool IsCopy { get; init; }

    public EquatableArray<Input> Inputs { get; init; }

    /// <summary>
    /// If it needs its node only for the attributes of these children, a static overload takes their results after the inputs.
    /// </summary>
    public EquatableArray<ChildResults> Treeless { get; init; }

    /// <summary>Every attribute that it may read, in helpers too.</summary>
    public EquatableArray<Read> Reads { get; init; }

    /// <summary>If it reads <c>base.X</c>, the name of the member that gives that to the forms which take no inputs.</summary>
    public string? BaseGetter { get; init; }

    /// <summary>The children that it may return, or give to a new node as a child. An empty name stands for the node itself.</summary>
    public EquatableArray<string> HandsOn { get; init; }

    /// <summary>Whether it may hand on a node that it takes out of a child, or shares by a <c>with</c> or a setter.</summary>
    public bool ReachesIntoChild { get; init; }

    /// <summary>Whether code that reading could not follow may read attributes. The getters then catch it at run time.</summary>
    public bool MayReadUnseen { get; init; }

    /// <summary>Whether it may hand work to other threads, whose getters know of no running evaluation.</summary>
    public bool MayUseThreads { get; init; }
}

/// <param name="Owner">For an attribute: empty for the node's own, else a plain child or a computed one that can't be null.</param>
/// <param name="Name">The attribute or the member.</param>
internal sealed record Input(InputKind Kind, string Owner = "", string Name = "");

/// <summary>A list or an optional child, the id of its node type, and the attributes that a function reads of it.</summary>
internal sealed record ChildResults(string Member, string Node, EquatableArray<string> Attributes);

internal enum InputKind
{
    Attribute,

    /// <summary>The value of a terminal member.</summary>
    Terminal,

    /// <summary>The position of the list element that is being defined.</summary>
    Index,

    /// <summary>The element that a chain's step starts from.</summary>
    Neighbour,

    NeighbourAttribute,

    /// <summary>What the next rule up the class hierarchy gives.</summary>
    Base,
}

/// <param name="Owner">For <see cref="ReadKind.Child"/>, the child, list or computed child.</param>
/// <param name="Type">The id of the type that declares the attribute. It may be narrower than the owner's.</param>
internal sealed record Read(ReadKind Kind, string Owner, string Attribute, string Type, Place Place)
{
    /// <summary>The id of the aspect that adds the attribute to <see cref="Type"/>, if one does.</summary>
    public string? Aspect { get; init; }

    /// <summary>Whether it calls the property, as helpers and reads of lists do, instead of being one of the function's inputs.</summary>
    public bool ThroughGetter { get; init; }

    /// <summary>Whether some runs of the rule don't make it: it is in a branch, or deferred, or has arguments.</summary>
    public bool IsConditional { get; init; }

    /// <summary>If set, only productions at or below this type make it: it is in an override of a helper.</summary>
    public string? OnlyIn { get; init; }

    /// <summary>Productions at or below these types don't make it: they override the helper that does.</summary>
    public EquatableArray<string> NotIn { get; init; }
}

internal enum ReadKind
{
    Self,

    /// <summary>Of a child, or of any elements of a list.</summary>
    Child,

    /// <summary>Of the element that a chain's step starts from.</summary>
    Neighbour,

    /// <summary>Of <c>base.X</c>, in a rule for the node's own X.</summary>
    Base,

    /// <summary>Of any other node. If that belongs to another grammar, it is a plain value.</summary>
    Remote,
}
