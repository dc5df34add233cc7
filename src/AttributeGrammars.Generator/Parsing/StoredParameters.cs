using AttributeGrammars.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Parsing;

/// <summary>Tells whether rules see a parameter as it was passed. Translate runs no constructor, so it must know.</summary>
internal static class StoredParameters
{
    /// <summary>Whether the type or a base gives a member of the parameter's name any other value than the parameter.</summary>
    public static bool IsAltered(IParameterSymbol parameter)
    {
        var types = parameter.ContainingType.Lineage().ToList();
        var ofMembers = types.SelectMany(type => type.GetMembers()).Where(member => member is IPropertySymbol or IFieldSymbol && IsNamed(member.Name))
            .SelectMany(SyntaxOf).SelectMany(member => member.DescendantNodes()).Select(node => node switch
            {
                EqualsValueClauseSyntax initializer => initializer.Value,
                ArrowExpressionClauseSyntax { Parent: not AccessorDeclarationSyntax { Keyword.Text: not "get" } } getter => getter.Expression,
                ReturnStatementSyntax result => result.Expression,
                _ => null,
            });
        var constructors = types.SelectMany(type => type.InstanceConstructors).SelectMany(SyntaxOf).ToList();
        var assigned = constructors.OfType<ConstructorDeclarationSyntax>().SelectMany(body => body.DescendantNodes()).OfType<AssignmentExpressionSyntax>()
            .Where(assignment => IsParameter(assignment.Left)).Select(assignment => assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) ? assignment.Right : assignment);
        var passedOn = constructors
            .Select(constructor => (constructor as ConstructorDeclarationSyntax)?.Initializer?.ArgumentList
                ?? ((constructor as TypeDeclarationSyntax)?.BaseList?.Types.FirstOrDefault() as PrimaryConstructorBaseTypeSyntax)?.ArgumentList)
            .SelectMany(list => list?.Arguments ?? []).Select(argument => argument.Expression)
            .Where(argument => argument.DescendantNodes().OfType<ExpressionSyntax>().Any(IsParameter));
        return !ofMembers.OfType<ExpressionSyntax>().Concat(assigned).Concat(passedOn).All(IsParameter);

        bool IsNamed(string name) => name.TrimStart('_').Equals(parameter.Name.TrimStart('_'), StringComparison.OrdinalIgnoreCase);

        bool IsParameter(ExpressionSyntax expression) =>
            (expression is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } own ? own.Name : expression) is IdentifierNameSyntax name && IsNamed(name.Identifier.ValueText);
    }

    private static IEnumerable<SyntaxNode> SyntaxOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).Where(node => node is not ParameterSyntax);
}
