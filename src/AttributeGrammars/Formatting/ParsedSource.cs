using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Formatting;

/// <summary>A text, and what the parser made of it.</summary>
/// <param name="Text">The text.</param>
/// <param name="Root">Its tree. It isn't null unless there are errors.</param>
/// <param name="Errors">Its syntax errors.</param>
/// <param name="Syntax">Its tokens and comments, and the places of its nodes.</param>
internal sealed record ParsedSource(string Text, object? Root, IReadOnlyList<SyntaxError> Errors, DocumentSyntax Syntax);
