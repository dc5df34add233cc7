using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Plain facts about declarations.</summary>
internal static class Symbols
{
    public static bool IsPrimary(IMethodSymbol constructor) => Syntax(constructor) is TypeDeclarationSyntax;

    public static ITypeSymbol TypeOf(ISymbol symbol) => symbol switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol field => field.Type,
        IEventSymbol @event => @event.Type,
        IMethodSymbol method => method.ReturnType,
        _ => ((IParameterSymbol)symbol).Type,
    };

    public static SyntaxNode? Syntax(ISymbol symbol) => symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    /// <summary>The declaration that has the body, which for a partial member is its second.</summary>
    public static SyntaxNode? Implementation(ISymbol symbol) =>
        Syntax((symbol as IMethodSymbol)?.PartialImplementationPart ?? (symbol as IPropertySymbol)?.PartialImplementationPart ?? symbol);

    public static EqualsValueClauseSyntax? Initializer(ISymbol member) =>
        (Syntax(member) as VariableDeclaratorSyntax)?.Initializer
        ?? (Syntax(member) as PropertyDeclarationSyntax)?.Initializer
        ?? (Implementation(member) as PropertyDeclarationSyntax)?.Initializer;

    public static bool IsThis(IOperation? operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    public static bool SameName(string left, string right) =>
        left.TrimStart('_').Equals(right.TrimStart('_'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The instance fields and readable properties that are neither attributes nor a record's own machinery.</summary>
    public static IEnumerable<ISymbol> Holders(INamedTypeSymbol owner) => owner.GetMembers()
        .Where(member => member is IFieldSymbol { IsImplicitlyDeclared: false } or IPropertySymbol { GetMethod: not null, Name: not "EqualityContract" })
        .Where(member => member is { IsStatic: false, CanBeReferencedByName: true } && !member.IsAttribute());

    public static bool IsRequired(ISymbol member) => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public static bool HasAttribute(this ISymbol symbol, string name) => symbol.GetAttributes().Any(data => data.AttributeClass?.Name == name);

    /// <summary>Whether a use of it is an error, which no pragma silences, except in code that is itself obsolete.</summary>
    public static bool IsObsolete(ISymbol? symbol) => symbol is not null && (
        symbol.GetAttributes().Any(data => data is { AttributeClass.Name: nameof(ObsoleteAttribute), ConstructorArguments: [_, { Value: true }] })
        || (symbol is IPropertySymbol property
            && (IsObsolete(property.GetMethod) || IsObsolete(property.SetMethod) || IsObsolete(property.OverriddenProperty))));

    /// <summary>Whether generated code can call it with plain values.</summary>
    public static bool CanBeCalled(IMethodSymbol constructor) =>
        !IsObsolete(constructor) && constructor.Parameters.All(parameter => parameter.RefKind is not (RefKind.Ref or RefKind.Out));

    /// <summary>The members that a call of the constructor must set in an object initializer.</summary>
    public static IEnumerable<ISymbol> RequiredBy(IMethodSymbol constructor) => constructor.HasAttribute("SetsRequiredMembersAttribute")
        ? []
        : constructor.ContainingType.Lineage().SelectMany(level => level.GetMembers()).Where(IsRequired);
}
