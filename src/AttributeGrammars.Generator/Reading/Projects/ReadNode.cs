using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Projects;

/// <summary>A node type of one compilation, and what was read from it.</summary>
internal sealed class ReadNode(Compilation compilation, TypeDeclarationSyntax declaration, TypeReading reading)
{
    public TypeReading Reading => reading;

    /// <summary>Bound only when asked for: most types have nothing to report.</summary>
    public INamedTypeSymbol Symbol => field ??= compilation.GetSemanticModel(declaration.SyntaxTree).GetDeclaredSymbol(declaration)!;
}
