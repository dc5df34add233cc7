using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Finds the declarations that C# refuses. Generated code that repeated or used one would only repeat its error.</summary>
internal static class DeclarationErrors
{
    /// <summary>Not a partial member's missing body, nor a missing name: some generator may supply those.</summary>
    public static bool IsLasting(Diagnostic diagnostic) => diagnostic is
    {
        DefaultSeverity: DiagnosticSeverity.Error,
        Id: not ("CS9248" or "CS8795" or "CS0103" or "CS0117" or "CS0234" or "CS0246" or "CS0400" or "CS0426"),
    };

    /// <summary>Whether the member's own declaration is in error, or another repeats it.</summary>
    public static bool IsRefused(Semantics semantics, ISymbol member) =>
        member.ContainingType.GetMembers(member.Name).Select(Symbols.Syntax).OfType<SyntaxNode>()
            .Any(syntax => syntax.ContainsDiagnostics || semantics.ErrorsIn(syntax).Any(error => !IsInMarker(syntax, error)));

    /// <summary>Whether a member, a parameter or a list of parameters is written twice.</summary>
    public static bool HasRepeats(Semantics semantics, IEnumerable<TypeDeclarationSyntax> parts) =>
        parts.SelectMany(semantics.ErrorsIn).Any(error => error.Id is "CS0100" or "CS0102" or "CS0111" or "CS8863");

    private static bool IsInMarker(SyntaxNode syntax, Diagnostic error) =>
        syntax is MemberDeclarationSyntax member && member.AttributeLists.Span.Contains(error.Location.SourceSpan);
}
