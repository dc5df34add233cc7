using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Finds <c>base.X</c> in a rule for the node's own X. Anywhere else it is a plain read, as C# has it.</summary>
internal static class BaseReads
{
    public static HashSet<SyntaxNode> In(RuleScope scope, ExpressionSyntax function, ISymbol? attribute) =>
    [
        .. from access in attribute is null ? [] : function.DescendantNodesAndSelf().OfType<MemberAccessExpressionSyntax>()
           where access.Expression is BaseExpressionSyntax && scope.SymbolOf(access).Is(attribute)
           where !access.Ancestors().Any(Expressions.IsNameOf)
           select access,
    ];

    /// <summary>Puts another expression in a read's place. Where the read gives its name to a member, that keeps it.</summary>
    public static TextChange Replace(SyntaxNode read, string value)
    {
        var name = ((MemberAccessExpressionSyntax)read).Name;
        return new(read.Span, Expressions.NamesMember(read) ? $"new {{ {name} = {value} }}.{name}" : value);
    }
}
