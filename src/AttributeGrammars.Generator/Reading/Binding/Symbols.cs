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

    /// <summary>Whether the member is reached through <c>base</c>, so that no override counts.</summary>
    public static bool IsBase(IOperation? instance) => instance?.Syntax is BaseExpressionSyntax;

    public static bool IsOfConstructor(this IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

    /// <summary>Whether the callee can write to its argument.</summary>
    public static bool IsRefOrOut(this IParameterSymbol parameter) => parameter.RefKind is RefKind.Ref or RefKind.Out;

    public static bool IsPointer(this ITypeSymbol type) => type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;

    /// <summary>Whether only the type that contains it, or that and its heirs, can use it.</summary>
    public static bool IsRestricted(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal;

    /// <summary>The id of the type outside which a type or a member can't be used, if there is one.</summary>
    public static string? PrivateTo(ISymbol symbol) =>
        symbol.ContainingType.Nesting().Prepend(symbol).FirstOrDefault(IsRestricted)?.ContainingType?.Id();

    /// <summary>The members of the type, then those of its bases.</summary>
    public static IEnumerable<ISymbol> MembersInLineage(this INamedTypeSymbol? type) =>
        type.Lineage().SelectMany(level => level.GetMembers());

    /// <inheritdoc cref="MembersInLineage(INamedTypeSymbol?)"/>
    public static IEnumerable<ISymbol> MembersInLineage(this INamedTypeSymbol? type, string name) =>
        type.Lineage().SelectMany(level => level.GetMembers(name));

    public static bool SameName(string left, string right) =>
        left.TrimStart('_').Equals(right.TrimStart('_'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The instance fields and readable properties that are neither attributes, nor generated, nor a record's machinery.</summary>
    public static IEnumerable<ISymbol> Holders(INamedTypeSymbol owner) => owner.GetMembers()
        .Where(member => member is IFieldSymbol { IsImplicitlyDeclared: false }
            or IPropertySymbol { GetMethod: not null, Name: not "EqualityContract" })
        .Where(member => member is { IsStatic: false, CanBeReferencedByName: true } && !member.IsAttribute())
        .Where(member => member.Name is not ['_', '_', ..] || !owner.IsNode());

    public static bool IsRequired(ISymbol member) => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(data => data.AttributeClass?.Name == name);

    /// <summary>Whether a use of it is an error, which no pragma silences, except in code that is itself obsolete.</summary>
    public static bool IsObsolete(ISymbol? symbol) => symbol is not null && (
        symbol.GetAttributes().Any(IsObsoleteAsError)
        || (symbol is IPropertySymbol property
            && (IsObsolete(property.GetMethod) || IsObsolete(property.SetMethod) || IsObsolete(property.OverriddenProperty))));

    /// <summary>Whether generated code can call it with plain values.</summary>
    public static bool CanBeCalled(IMethodSymbol constructor) =>
        !IsObsolete(constructor) && !constructor.Parameters.Any(IsRefOrOut);

    /// <summary>The members that a call of the constructor must set in an object initializer.</summary>
    public static IEnumerable<ISymbol> RequiredBy(IMethodSymbol constructor) => constructor.HasAttribute("SetsRequiredMembersAttribute")
        ? []
        : constructor.ContainingType.MembersInLineage().Where(IsRequired);

    private static bool IsObsoleteAsError(AttributeData data) =>
        data is { AttributeClass.Name: nameof(ObsoleteAttribute), ConstructorArguments: [_, { Value: true }] };
}
