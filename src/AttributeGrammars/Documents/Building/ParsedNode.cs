namespace AttributeGrammars.CompilerServices;

/// <summary>A node of a document, with what it was made from and where it now stands. Revisions share it as they share the node.</summary>
/// <param name="serial">Tells it from the document's other nodes, in the fingerprint of its parent.</param>
/// <param name="fingerprint">Of its rule and its cells.</param>
internal sealed class ParsedNode(int serial, ulong fingerprint)
{
    private Passage? origin;
    private TextPoint fromOrigin;

    public int Serial => serial;

    public ulong Fingerprint => fingerprint;

    /// <summary>Null if its constructor refused it.</summary>
    public object? Value { get; set; }

    /// <summary>Whether it was refused, or the value of one of its tokens was.</summary>
    public bool HasErrors { get; set; }

    /// <summary>How far after its start the token that names it begins. Negative if it has none, or that was inserted.</summary>
    public int NameOffset { get; set; } = -1;

    /// <summary>Where it begins in the current revision, or else in the last current one that had it.</summary>
    public TextPoint Start => origin is null ? fromOrigin : origin.CurrentStart + fromOrigin;

    /// <summary>Makes it move with the passage in which it begins.</summary>
    public void PlaceIn(Passage passage, int index) => (origin, fromOrigin) = (passage, passage.PointAt(index));

    /// <summary>Makes it stay at one place.</summary>
    public void PlaceAt(TextPoint start) => (origin, fromOrigin) = (null, start);
}
