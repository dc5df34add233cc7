using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Model;

/// <summary>How a production makes a twin of itself around copies of its children. By default it is cloned, field by field.</summary>
internal sealed record CopyPlan
{
    /// <summary>
    /// Whether the constructor makes the twin: because it only stores its parameters, or because it must link the new nodes.
    /// </summary>
    public bool CallsConstructor { get; init; }

    /// <summary>Whether the constructor does nothing but store its parameters. Nonterminals have this too.</summary>
    public bool OnlyStores { get; init; }

    /// <summary>False if the constructor is proved to put the children where they belong.</summary>
    public bool SetsChildren { get; init; } = true;

    /// <summary>
    /// The fields that the twin must then get from the original, since the constructor may have left something else there.
    /// </summary>
    public EquatableArray<StoredField> Restored { get; init; }

    /// <summary>The fields that hold plain nodes. Where those are the original's children, the twin's must be its own.</summary>
    public EquatableArray<StoredField> Redirected { get; init; }

    /// <summary>The members that an object initializer sets: the required ones, and those of a base in another assembly.</summary>
    public EquatableArray<string> Initialized { get; init; }

    /// <summary>The children behind a getter with code of its own. Only a look at the twin tells whether it got their copies.</summary>
    public EquatableArray<string> Checked { get; init; }

    /// <summary>Why no twin can be made, as a clause.</summary>
    public string? Obstacle { get; init; }
}

/// <summary>A field of a node, whether its user or the compiler declared it.</summary>
/// <param name="Owner">The type that declares it, in generated code.</param>
/// <param name="Name">Its name in metadata.</param>
internal sealed record StoredField(string Owner, string Name, Shape Shape)
{
    /// <summary>
    /// The field or property by which the code in question can read and assign it, with no accessor of the user's running.
    /// </summary>
    public string? Member { get; init; }

    /// <summary>
    /// Whether <c>UnsafeAccessor</c> can't reach it: the target framework has none, or generated code can't name its type.
    /// </summary>
    public bool NeedsReflection { get; init; }
}
