using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>
/// Which nodes and functions a value may be. A collection has the origin of its elements; a tuple, a pair
/// or an anonymous object has one for each part. Origins only grow, which is why following them ends.
/// </summary>
internal sealed class Origin : IEquatable<Origin>
{
    private const int DeepestParts = 6;

    private readonly int depth;

    private Origin(ImmutableArray<Source> sources, Origin[] parts) =>
        (Sources, Parts, depth) = (sources, parts, parts.Length == 0 ? 0 : parts.Max(part => part.depth) + 1);

    /// <summary>Of a value that holds no node, such as null or a number.</summary>
    public static Origin None { get; } = new(ImmutableArray<Source>.Empty, []);

    public static Origin Unknown { get; } = Of(new Elsewhere());

    /// <summary>All of them, those of the parts too.</summary>
    public ImmutableArray<Source> Sources { get; }

    /// <summary>Whether it may be the rule's node or one of its children.</summary>
    public bool IsThisOrChild => Sources.Any(source => source is Self or Child);

    private Origin[] Parts { get; }

    public static Origin Of(Source source) => new(ImmutableArray.Create(source), []);

    public static Origin OfParts(IEnumerable<Origin> parts)
    {
        var all = parts.ToArray();
        var sources = all.SelectMany(part => part.Sources).Distinct().ToImmutableArray();
        return sources.IsEmpty ? None : new(sources, all.Any(part => part.depth >= DeepestParts) ? [] : all);
    }

    public static Origin Union(IEnumerable<Origin> origins) => origins.Aggregate(None, (left, right) => left.Or(right));

    public Origin Part(int index, int count) => Parts.Length == count ? Parts[index] : Parts.Length == 0 ? this : new(Sources, []);

    public Origin Or(Origin other) =>
        other.Sources.IsEmpty || Equals(other) ? this
        : Sources.IsEmpty ? other
        : Parts.Length > 0 && Parts.Length == other.Parts.Length ? OfParts(Parts.Zip(other.Parts, (left, right) => left.Or(right)))
        : new(Sources.Union(other.Sources).ToImmutableArray(), []);

    public bool Equals(Origin? other) =>
        ReferenceEquals(this, other) || (other is not null && HasSameSources(other) && Parts.SequenceEqual(other.Parts));

    public override bool Equals(object? obj) => Equals(obj as Origin);

    public override int GetHashCode() => Sources.Aggregate(Parts.Length, (hash, source) => hash ^ source.GetHashCode());

    private bool HasSameSources(Origin other) => Sources.Length == other.Sources.Length && Sources.All(other.Sources.Contains);
}

internal abstract record Source
{
    /// <summary>Whether <c>Tree.Copy</c> made the value from that node, so that it has no place in the tree.</summary>
    public bool IsCopy { get; init; }
}

/// <summary>The node whose rule is being read.</summary>
internal sealed record Self : Source;

/// <summary>A child of that node, or an element of one of its lists.</summary>
/// <param name="Holder">The type that has it by this name, if that is narrower than the one that gives the rule.</param>
/// <param name="IsNeighbour">Whether it is the element that a chain's step starts from.</param>
internal sealed record Child(string Name, INamedTypeSymbol Node, INamedTypeSymbol? Holder, bool IsNeighbour = false) : Source;

/// <summary>Any other node.</summary>
internal sealed record Elsewhere : Source;

/// <summary>A lambda or a local function, with the call whose variables it shares.</summary>
internal sealed record Closure(IMethodSymbol Symbol, IOperation Body, Frame Frame) : Source;

internal sealed record MethodGroup(IMethodSymbol Method, Origin Receiver, IOperation Reference) : Source;
