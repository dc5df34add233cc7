using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node whose tree follows edits, and so is linked in its own way.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IUpdatedNode : IDemandNode
{
    /// <summary>Gives the node a tree that is up to date, for a read of this attribute.</summary>
    void Prepare(string attribute);
}

/// <summary>The row of an attribute with parameters, where reads are recorded.</summary>
internal interface IRecordedRow
{
    Memo? Memo { get; set; }
}

/// <summary>A rule that is running in a tree which records reads.</summary>
internal readonly record struct RecordedRun(int Vertex, int FirstRead, bool IsSolving);
