using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node of an incremental grammar that is evaluated on demand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRecordedNode : IUpdatedNode, IIncrementalNode
{
    /// <summary>Where it stood when its tree was last brought up to date.</summary>
    ref RecordedLinks Links { get; }

    /// <summary>Whether its grammar has <see cref="GrammarAttribute.Trace"/>.</summary>
    bool IsTraced { get; }
}

/// <summary>The place that a node's values belong to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1051:Do not declare visible instance fields", Justification = "Each inherited rule reads them.")]
public struct RecordedLinks
{
    /// <summary>Its place in a list of children, if it is in one.</summary>
    public int Index;

    /// <summary>Which of its parent's children it is.</summary>
    public ushort Child;

    /// <summary>What defines its inherited attributes. Null for a part that no computed child holds at present.</summary>
    internal object? Above;

    internal int FirstVertex;

    internal LinkMarks Marks;

    /// <summary>About how deep it stands, for <see cref="RecordedCopiers"/>. Zero until that asks.</summary>
    internal byte Level;

    internal readonly bool Has(LinkMarks mark) => (Marks & mark) != 0;
}

[Flags]
internal enum LinkMarks : byte
{
    None = 0,

    /// <summary>It has been in some tree, and may have values from there.</summary>
    Used = 1,

    /// <summary>What can't wait for a read has been done in its subtree.</summary>
    Forced = 2,

    InComputedChild = 4,

    /// <summary>An edit brought it into the tree.</summary>
    New = 8,

    Invalidated = 16,
}
