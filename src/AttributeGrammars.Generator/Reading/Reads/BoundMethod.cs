using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>A rules method, with the model that binds it.</summary>
/// <param name="knowsNulls">Whether its model tells which values may be null.</param>
internal class BoundMethod(
    Semantics semantics, INamedTypeSymbol type, MethodDeclarationSyntax method, bool knowsNulls, CancellationToken cancellation)
{
    public Semantics Semantics => semantics;

    public INamedTypeSymbol Type => type;

    public MethodDeclarationSyntax Method => method;

    public CancellationToken Cancellation => cancellation;

    public SemanticModel Model { get; } = semantics.NewModel(method.SyntaxTree, knowsNulls);

    public MemberTable Members { get; } = semantics.Members(type);

    /// <summary>Each model has operations of its own, so the method's code must come from one.</summary>
    public SemanticModel ModelOf(SyntaxNode code) => method.Contains(code) ? Model : semantics.Model(code.SyntaxTree);
}
