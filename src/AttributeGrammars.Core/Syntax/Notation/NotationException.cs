using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>A mistake at some characters of a syntax string or a pattern.</summary>
internal sealed class NotationException(string message, int start, int length) : Exception(message)
{
    public Finding At(Place place, Problem problem) => new(problem, place with { Start = start, Length = length }, Message);
}
