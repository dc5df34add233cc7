using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Types;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Statements;

/// <summary>Checks a rule's value against its attribute. C# doesn't: it infers a <c>T</c> that is wide enough for both.</summary>
internal static class ValueChecks
{
    public static void Check(RuleScope scope, ExpressionSyntax function, ITypeSymbol expected, string target)
    {
        if (expected.TypeKind == TypeKind.Error)
        {
            return;
        }

        scope.AskedAboutNulls |= ForbidsNull(scope, function, expected);
        if (function is not AnonymousFunctionExpressionSyntax lambda)
        {
            var method = scope.SymbolOf(function) as IMethodSymbol ?? (scope.Model.GetTypeInfo(function).Type as INamedTypeSymbol)?.DelegateInvokeMethod;
            if (method is { ReturnType.TypeKind: not TypeKind.Error } && !scope.Semantics.Compilation.ClassifyConversion(method.ReturnType, expected).IsImplicit)
            {
                WrongType(scope, function, method.ReturnType, expected, target);
            }
            else if (method?.ReturnNullableAnnotation == NullableAnnotation.Annotated && ForbidsNull(scope, function, expected))
            {
                MaybeNull(scope, function, expected, target);
            }

            return;
        }

        var inferred = (scope.Model.GetOperation(lambda) as IAnonymousFunctionOperation)?.Symbol.ReturnType;
        var isWidened = !expected.Is(inferred);
        var checksNull = ForbidsNull(scope, function, expected) && inferred?.NullableAnnotation != NullableAnnotation.NotAnnotated;
        foreach (var value in lambda.AsyncKeyword.RawKind == 0 && (isWidened || checksNull) ? Results(lambda) : [])
        {
            var info = scope.Model.GetTypeInfo(value);
            if (info.Type?.TypeKind == TypeKind.Error || value is ThrowExpressionSyntax)
            {
                continue;
            }

            if (isWidened && !scope.Model.ClassifyConversion(value.SpanStart, value, expected).IsImplicit)
            {
                WrongType(scope, value, info.Type, expected, target);
            }
            else if (checksNull && info.Nullability.FlowState == NullableFlowState.MaybeNull)
            {
                MaybeNull(scope, value, expected, target);
            }
        }
    }

    /// <summary>A guess, from the names of what a method defines, at whether its checks will ask about nulls. A wrong one costs only time.</summary>
    public static bool MayAskAboutNulls(Semantics semantics, INamedTypeSymbol type, MethodDeclarationSyntax method)
    {
        List<INamedTypeSymbol> owners = [.. semantics.Members(type).Members.Select(member => member.Node).Append(type).SelectMany(Library.Lineage)];
        HashSet<string> names = [.. owners.SelectMany(owner => owner.GetMembers()).Where(member => member is IPropertySymbol or IMethodSymbol { IsPartialDefinition: true } && IsNeverNull(Storage.TypeOf(member))).Select(member => member.Name)];
        return semantics.Model(method.SyntaxTree).GetNullableContext(method.SpanStart).WarningsEnabled() && RuleCall.StatementsOf(method)
            .Select(statement => RuleCall.Of(statement, method.ParameterList.Parameters[0].Identifier.ValueText))
            .Any(call => call?.Attribute is { } attribute && (call.Kind is RuleKind.Contribute or RuleKind.ContributeAll || names.Contains(attribute.GetLastToken().ValueText)));
    }

    private static bool IsNeverNull(ITypeSymbol type) => type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated };

    private static IEnumerable<ExpressionSyntax> Results(AnonymousFunctionExpressionSyntax lambda) => lambda.ExpressionBody is { } value
        ? [value]
        : lambda.Body.DescendantNodes(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax)).OfType<ReturnStatementSyntax>().Select(statement => statement.Expression).OfType<ExpressionSyntax>();

    private static bool ForbidsNull(RuleScope scope, SyntaxNode at, ITypeSymbol type) =>
        IsNeverNull(type) && scope.Model.GetNullableContext(at.SpanStart).WarningsEnabled();

    private static void WrongType(RuleScope scope, ExpressionSyntax value, ITypeSymbol? actual, ITypeSymbol expected, string target) =>
        scope.Report(Problem.WrongType, value, $"{target} is {expected.Short()}, but this {(actual is null ? "value doesn't convert to it" : $"is {actual.Short()}")}. Convert the value, or change the attribute's type.");

    private static void MaybeNull(RuleScope scope, ExpressionSyntax value, ITypeSymbol expected, string target) =>
        scope.Report(Problem.MaybeNull, value, $"This may be null, but {target} is {expected.Short()}, which may not. Give a value for that case with '??', or declare it as {expected.Short()}?.");
}
