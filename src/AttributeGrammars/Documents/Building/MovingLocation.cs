using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Holds a node's place in an incremental grammar, without taking part in a record's equality. In a document it counts from the start of
/// the node that was parsed, and so follows the edits. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct MovingLocation : IEquatable<MovingLocation>
{
    private readonly ParsedNode? parsed;

    /// <summary>With a parsed node, it is as if the text began with that.</summary>
    private readonly SourceSpan span;

    /// <summary>A place that stays as it is.</summary>
    public MovingLocation(SourceSpan span) => this.span = span;

    internal MovingLocation(ParsedNode parsed, TextPoint fromItsStart, int length) =>
        (this.parsed, span) = (parsed, fromItsStart.SpanOf(length));

    /// <summary>Null outside a document.</summary>
    internal ParsedNode? Parsed => parsed;

    /// <summary>Always true.</summary>
    public static bool operator ==(MovingLocation left, MovingLocation right) => left.Equals(right);

    /// <summary>Always false.</summary>
    public static bool operator !=(MovingLocation left, MovingLocation right) => !left.Equals(right);

    /// <summary>The place, as a property of a node gives it.</summary>
    public SourceSpan SpanOf(object node) => parsed is null ? span : SpanInDocument(node);

    /// <summary>Always true.</summary>
    public bool Equals(MovingLocation other) => true;

    /// <summary>Whether the object is a location too.</summary>
    public override bool Equals(object? obj) => obj is MovingLocation;

    /// <summary>Always 0.</summary>
    public override int GetHashCode() => 0;

    private SourceSpan SpanInDocument(object node)
    {
        var start = parsed!.Start;
        if (Observations.AreWanted)
        {
            Observations.Note(new SpanObservation(parsed, start));
        }
        else if (node is IIncrementalNode root && root.Place.Has(PlaceMarks.Watched))
        {
            // Its own span is right in any case, but those below it must be too from now on.
            Places.Link(root);
        }

        return (start + TextPoint.StartOf(span)).SpanOf(span.Length);
    }

    private sealed class SpanObservation(ParsedNode node, TextPoint start) : Observation
    {
        public override string Change => "a span moved";

        public override bool Holds() => node.Start == start;
    }
}
