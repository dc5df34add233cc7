using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Finds where a constructor puts its parameters.</summary>
internal sealed class Storage(Semantics semantics, INamedTypeSymbol type)
{
    public static bool IsPrimary(IMethodSymbol constructor) => Syntax(constructor) is TypeDeclarationSyntax;

    public static ITypeSymbol TypeOf(ISymbol symbol) => symbol switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol field => field.Type,
        IMethodSymbol method => method.ReturnType,
        _ => ((IParameterSymbol)symbol).Type,
    };

    public static SyntaxNode? Syntax(ISymbol symbol) => symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    public static bool SameName(string left, string right) => left.TrimStart('_').Equals(right.TrimStart('_'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The instance fields and readable properties that are not attributes.</summary>
    public static IEnumerable<ISymbol> Holders(INamedTypeSymbol owner) =>
        owner.GetMembers().Where(member => member is { IsStatic: false } and (IFieldSymbol { IsImplicitlyDeclared: false } or IPropertySymbol { IsIndexer: false, GetMethod: not null, ExplicitInterfaceImplementations: [] }) && !member.IsAttribute());

    /// <summary>The type's own fields and properties that are given the parameter.</summary>
    /// <param name="mayCopy">Whether a copy of a list counts as the list.</param>
    public IEnumerable<ISymbol> Receivers(IParameterSymbol parameter, bool mayCopy)
    {
        var constructor = Syntax(parameter.ContainingSymbol);
        if (constructor is ConstructorDeclarationSyntax ordinary)
        {
            var assigned = Assignments(ordinary).Where(pair => Names(pair.Value, parameter.Name, mayCopy)).Select(pair => semantics.Model(ordinary.SyntaxTree).GetSymbolInfo(pair.Target).Symbol);
            return assigned.Where(symbol => symbol is IFieldSymbol { IsStatic: false } or IPropertySymbol { IsStatic: false, IsIndexer: false }).OfType<ISymbol>();
        }

        return Holders(type).Where(holder => Syntax(holder) is ParameterSyntax ? holder.Name == parameter.Name : Names(Initializer(holder), parameter.Name, mayCopy));
    }

    /// <summary>The type's own properties that only return one of these.</summary>
    public IEnumerable<ISymbol> Forwarders(ICollection<ISymbol> symbols) =>
        Holders(type).Where(holder => Returned(holder) is { } value && symbols.Any(symbol => IsInScope(symbol) && Names(value, symbol.Name, mayCopy: false)));

    /// <summary>The parameters of the base constructor that are given the parameter.</summary>
    public IEnumerable<IParameterSymbol> BaseParameters(IParameterSymbol parameter, bool mayCopy)
    {
        var (call, arguments) = BaseCall(parameter.ContainingSymbol);
        for (var i = 0; i < arguments.Count; i++)
        {
            if (Names(arguments[i].Expression, parameter.Name, mayCopy) && semantics.Model(call!.SyntaxTree).GetSymbolInfo(call).Symbol is IMethodSymbol target)
            {
                var name = arguments[i].NameColon?.Name.Identifier.ValueText;
                if (target.OriginalDefinition.Parameters.FirstOrDefault(candidate => name is null ? candidate.Ordinal == i && (!candidate.IsParams || candidate.Type.Is(parameter.Type)) : candidate.Name == name) is { } found)
                {
                    yield return found;
                }
            }
        }
    }

    /// <summary>Whether a primary constructor's parameter goes into an initializer or to the base, so that capturing it would store it again.</summary>
    public bool IsConsumed(IParameterSymbol parameter) =>
        Holders(type).Select(Initializer).Append<SyntaxNode?>(BaseCall(parameter.ContainingSymbol).Call)
            .Any(code => code is not null && code.DescendantTokens().Any(token => token.IsKind(SyntaxKind.IdentifierToken) && token.ValueText == parameter.Name));

    private static bool IsInScope(ISymbol symbol) => symbol is not IParameterSymbol || IsPrimary((IMethodSymbol)symbol.ContainingSymbol);

    private static (SyntaxNode? Call, SeparatedSyntaxList<ArgumentSyntax> Arguments) BaseCall(ISymbol constructor) => Syntax(constructor) switch
    {
        TypeDeclarationSyntax { BaseList.Types: [PrimaryConstructorBaseTypeSyntax call, ..] } => (call, call.ArgumentList.Arguments),
        ConstructorDeclarationSyntax { Initializer: { } call } => (call, call.ArgumentList.Arguments),
        _ => default,
    };

    private static IEnumerable<(ExpressionSyntax Target, ExpressionSyntax Value)> Assignments(ConstructorDeclarationSyntax constructor) =>
        constructor.DescendantNodes().OfType<AssignmentExpressionSyntax>().SelectMany(assignment => assignment switch
        {
            { Left: TupleExpressionSyntax left, Right: TupleExpressionSyntax right } => left.Arguments.Zip(right.Arguments, (target, value) => (target.Expression, value.Expression)),
            _ => assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) && assignment.Parent is not InitializerExpressionSyntax ? [(assignment.Left, assignment.Right)] : [],
        });

    private static ExpressionSyntax? Initializer(ISymbol holder) => Syntax(holder) switch
    {
        PropertyDeclarationSyntax property => property.Initializer?.Value,
        VariableDeclaratorSyntax field => field.Initializer?.Value,
        _ => null,
    };

    private static ExpressionSyntax? Returned(ISymbol holder) => (holder is IPropertySymbol { GetMethod: { } getter } ? Syntax(getter) : null) switch
    {
        ArrowExpressionClauseSyntax arrow => arrow.Expression,
        AccessorDeclarationSyntax { Body.Statements: [ReturnStatementSyntax only] } => only.Expression,
        AccessorDeclarationSyntax accessor => accessor.ExpressionBody?.Expression,
        _ => null,
    };

    private static bool Names(ExpressionSyntax? value, string name, bool mayCopy) => value switch
    {
        IdentifierNameSyntax identifier => identifier.Identifier.ValueText == name,
        MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } access => access.Name.Identifier.ValueText == name,
        ParenthesizedExpressionSyntax inner => Names(inner.Expression, name, mayCopy),
        PostfixUnaryExpressionSyntax inner when inner.IsKind(SyntaxKind.SuppressNullableWarningExpression) => Names(inner.Operand, name, mayCopy),
        BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded => Names(guarded.Left, name, mayCopy),
        CollectionExpressionSyntax { Elements: [SpreadElementSyntax spread] } => mayCopy && Names(spread.Expression, name, mayCopy),
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ToArray" or "ToList" or "ToImmutableArray" or "ToImmutableList" or "AsReadOnly" } copy } =>
            mayCopy && Names(copy.Expression, name, mayCopy),
        _ => false,
    };
}
