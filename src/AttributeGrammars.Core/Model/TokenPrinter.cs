namespace AttributeGrammars.Core.Model;

/// <summary>The method that a [Token] names as its Print. It is no part of the token, because parsers must not depend on it.</summary>
/// <param name="Method">Fully qualified. It may be accessible only inside the production.</param>
/// <param name="Type">The type of the value that it is given, as C#.</param>
/// <param name="TakesNull">Whether that value may be null.</param>
internal sealed record TokenPrinter(string Method, string Type, bool TakesNull);
