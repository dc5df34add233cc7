using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Reads;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Finds a rule's uses of <c>file</c> types, which the generated file that it is compiled in can't see.</summary>
internal static class FileTypes
{
    /// <summary>The first name that means such a type or one of its members.</summary>
    public static (SyntaxNode At, INamedTypeSymbol Type)? Named(RuleScope scope, SyntaxNode code) => First(scope, () =>
        code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
            .Select(name => ((SyntaxNode)name, scope.Model.GetSymbolInfo(name, scope.Cancellation).Symbol)));

    /// <summary>The first call that C# makes without a name, as for a query. Elsewhere it would silently mean another method.</summary>
    public static (SyntaxNode At, INamedTypeSymbol Type)? Unnamed(RuleScope scope, SyntaxNode code) => First(scope, () =>
        scope.Operations.Where(operation => code.Span.Contains(operation.Syntax.Span))
            .SelectMany(operation => Called(operation).Select(member => (operation.Syntax, member))));

    private static (SyntaxNode, INamedTypeSymbol)? First(RuleScope scope, Func<IEnumerable<(SyntaxNode At, ISymbol? Symbol)>> uses)
    {
        foreach (var (at, symbol) in FileSummary.Of(scope.Method.SyntaxTree).HasFileTypes ? uses() : [])
        {
            if ((symbol as ITypeSymbol ?? symbol?.ContainingType)?.FileTypeIn() is { } type)
            {
                return (at, type);
            }
        }

        return null;
    }

    private static IEnumerable<ISymbol?> Called(IOperation operation) =>
        ImplicitCalls.Of(operation).Select(call => call.Method).Concat(BoundTo(operation));

    private static IEnumerable<ISymbol?> BoundTo(IOperation operation) => operation switch
    {
        IInvocationOperation call => [call.TargetMethod],
        IMemberReferenceOperation reference => [reference.Member],
        IBinaryOperation binary => [binary.OperatorMethod],
        IUnaryOperation unary => [unary.OperatorMethod],
        ICompoundAssignmentOperation compound => [compound.OperatorMethod],
        IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
        _ => Deconstructors(ReadFinder.DeconstructionOf(operation)),
    };

    private static IEnumerable<ISymbol?> Deconstructors(DeconstructionInfo info) =>
        info.Nested.SelectMany(Deconstructors).Append(info.Method);
}
