using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Plain facts about expressions, by spelling alone.</summary>
internal static class Expressions
{
    /// <summary>Without parentheses and <c>!</c>.</summary>
    public static ExpressionSyntax Bare(ExpressionSyntax expression) => expression switch
    {
        ParenthesizedExpressionSyntax inner => Bare(inner.Expression),
        PostfixUnaryExpressionSyntax inner when inner.IsKind(SyntaxKind.SuppressNullableWarningExpression) => Bare(inner.Operand),
        _ => expression,
    };

    public static bool IsNameOf(SyntaxNode code) =>
        code is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    /// <summary>The argument that sets an option of an attribute or, for null, the first that sets none.</summary>
    public static ExpressionSyntax? Argument(this AttributeSyntax attribute, string? option) =>
        attribute.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == option)?.Expression;

    /// <inheritdoc cref="Argument(AttributeSyntax, string?)"/>
    public static ExpressionSyntax? Argument(this AttributeData marker, string? option) =>
        (marker.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.Argument(option);

    /// <summary>Whether C# takes the name of a tuple's element, or of an anonymous object's member, from the expression.</summary>
    /// <param name="except">A tuple whose names don't matter.</param>
    public static bool NamesMember(SyntaxNode expression, SyntaxNode? except = null)
    {
        var context = expression.Parent is PostfixUnaryExpressionSyntax forgiven ? forgiven.Parent : expression.Parent;
        return context is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null }
            || (context is ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } && tuple != except);
    }
}
