using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>
/// Knows the node types whose spans an edit may move. A rule must read such a span when it gets to it, or it would run again for one
/// that it never looked at.
/// </summary>
internal sealed class MovingSpans(Semantics semantics)
{
    private readonly HashSet<ISymbol> types = TiedTypes.With(semantics, "Incremental");

    /// <summary>Whether a member of a type is such a span.</summary>
    public static bool Has(Semantics semantics, INamedTypeSymbol type, ISymbol member) =>
        member.Has(Library.Location) && semantics.Shared(static semantics => new MovingSpans(semantics)).types.Contains(type);
}
