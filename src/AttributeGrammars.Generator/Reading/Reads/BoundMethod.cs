using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>A rules method, with the model that binds it.</summary>
/// <param name="knowsNulls">Whether its model tells which values may be null.</param>
internal class BoundMethod(
    Semantics semantics, INamedTypeSymbol owner, MethodDeclarationSyntax method, bool knowsNulls, CancellationToken cancellation)
{
    public Semantics Semantics => semantics;

    /// <summary>The type that declares the method: a node type, or an aspect.</summary>
    public INamedTypeSymbol Owner => owner;

    /// <summary>In an aspect, the parameter that takes the place of <c>this</c>.</summary>
    public IParameterSymbol? Node { get; } = method.ParameterList.Parameters is [var node, _]
        ? semantics.Model(method.SyntaxTree).GetDeclaredSymbol(node, cancellation)
        : null;

    /// <summary>The node type that its rules are for.</summary>
    public INamedTypeSymbol Type => Node?.Type.OriginalDefinition as INamedTypeSymbol ?? owner;

    public MethodDeclarationSyntax Method => method;

    public CancellationToken Cancellation => cancellation;

    public SemanticModel Model { get; } = semantics.NewModel(method.SyntaxTree, knowsNulls);

    public MemberTable Members => field ??= semantics.Members(Type);

    /// <summary>Each model has operations of its own, so the method's code must come from one.</summary>
    public SemanticModel ModelOf(SyntaxNode code) => method.Contains(code) ? Model : semantics.Model(code.SyntaxTree);
}
