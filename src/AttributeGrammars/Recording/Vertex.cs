namespace AttributeGrammars.CompilerServices;

/// <summary>Something that a rule reads or that reads: an attribute of one node, one of its effects, or an observation.</summary>
internal struct Vertex
{
    /// <summary>Null for an observation.</summary>
    public IRecordedNode? Node;

    /// <summary>A <see cref="Memo"/>, an <see cref="IRecordedRow"/>, an effect's position or an observation. Null if it is free.</summary>
    public object? Subject;

    /// <summary>Greater than that of all that it has read. Only the members of one fixed point may be level.</summary>
    public long Height;

    /// <summary>The first of its reads, which follow each other in the order in which its rule made them.</summary>
    public int FirstRead;

    /// <summary>The first of a list of the reads of it.</summary>
    public int FirstReader;

    /// <summary>The node's next vertex, or the next free one.</summary>
    public int Next;

    public VertexMarks Marks;

    public readonly AttributeInstance? Instance => Subject switch
    {
        Memo memo => new(memo, Node!),
        IRecordedRow row => new(row.Memo!, Node!, row),
        _ => null,
    };

    public readonly bool Has(VertexMarks mark) => (Marks & mark) != 0;
}

[Flags]
internal enum VertexMarks
{
    None = 0,

    /// <summary>Its rule has begun at some time, so there may be something to undo before it runs again.</summary>
    Used = 1,

    /// <summary>Something that it read has changed, or may have.</summary>
    Outdated = 2,

    /// <summary>Its rule is running again, or has thrown.</summary>
    Running = 4,

    /// <summary>What it read is being checked.</summary>
    Checking = 8,

    /// <summary>The present update has found or made it right.</summary>
    Checked = 16,

    /// <summary>The solver ran its rule. It may then support itself, so it can't run again alone.</summary>
    Solved = 32,

    /// <summary>Its rule has linked computed children.</summary>
    Expanded = 64,

    /// <summary>An effect that has run, and need not run again.</summary>
    Done = 128,
}

/// <summary>One read. It is void once its reader is zero.</summary>
internal struct Edge
{
    /// <summary>Zero if that has left the tree.</summary>
    public int Source;
    public int Reader;
    public int NextReader;
}
