using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Checks a rule's value against its attribute. C# doesn't: it infers a <c>T</c> that is wide enough for both.</summary>
internal static class ValueChecks
{
    public static void Check(RuleScope scope, ExpressionSyntax function, ITypeSymbol expected, string target)
    {
        if (expected.TypeKind == TypeKind.Error)
        {
            return;
        }

        var form = TypeForms.Of(expected, scope.Semantics.WarnsOfNulls(function));
        scope.AskedAboutNulls |= form.ForbidsNullAnywhere;
        if (function is AnonymousFunctionExpressionSyntax lambda)
        {
            CheckResults(scope, lambda, expected, form, target);
        }
        else if ((scope.SymbolOf(function) as IMethodSymbol ?? InvokeMethodOf(scope, function)) is { } method)
        {
            CheckReturnType(scope, function, method, expected, target);
        }
    }

    private static IMethodSymbol? InvokeMethodOf(RuleScope scope, ExpressionSyntax function) =>
        (scope.Model.GetTypeInfo(function).Type as INamedTypeSymbol)?.DelegateInvokeMethod;

    private static void CheckReturnType(
        RuleScope scope, ExpressionSyntax function, IMethodSymbol method, ITypeSymbol expected, string target)
    {
        var returned = method.ReturnType;
        if (returned.TypeKind != TypeKind.Error && !scope.Semantics.Compilation.ClassifyConversion(returned, expected).IsImplicit)
        {
            WrongType(scope, function, returned, expected, target);
        }
        else if (method.ReturnNullableAnnotation == NullableAnnotation.Annotated && ForbidsNull(scope, function, expected))
        {
            MaybeNull(scope, function, expected, target);
        }
        else
        {
            CheckParts(scope, function, function, returned, expected, target);
        }
    }

    private static void CheckResults(
        RuleScope scope, AnonymousFunctionExpressionSyntax lambda, ITypeSymbol expected, TypeForm form, string target)
    {
        var inferred = (scope.Model.GetOperation(lambda) as IAnonymousFunctionOperation)?.Symbol.ReturnType;
        var isWidened = !expected.Is(inferred);
        var checksNull = ForbidsNull(scope, lambda, expected) && inferred?.NullableAnnotation != NullableAnnotation.NotAnnotated;
        foreach (var value in lambda.AsyncKeyword.RawKind == 0 && (isWidened || checksNull || form.Parts.Count > 0) ? Results(lambda) : [])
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
            else if ((info.Type ?? info.ConvertedType) is { } type)
            {
                CheckParts(scope, lambda, value, type, expected, target);
            }
        }
    }

    /// <summary>Checks the parameters of a rule against those of its attribute, which are passed by position.</summary>
    public static void CheckParameters(RuleScope scope, ExpressionSyntax function, IMethodSymbol signature, FunctionRole role)
    {
        if (role.Defined is not { } attribute)
        {
            return;
        }

        var own = TypeForms.ParametersOf(signature, scope.Semantics.WarnsOfNulls(function));
        var expected = TypeForms.ParametersOf(attribute);
        var at = (function as ParenthesizedLambdaExpressionSyntax)?.ParameterList ?? (SyntaxNode)function;
        var declared = $"({string.Join(", ", attribute.Parameters.Select(parameter => $"{parameter.Type.Short()} {parameter.Name}"))})";
        if (own.NamesMovedIn(expected).FirstOrDefault() is { } name)
        {
            scope.Report(Problem.MovedName, at,
                $"{role.Subject} takes {declared}, so {name} means another value here. Put the names in that order.");
        }
        else if (own.PartsMayBringNullTo(expected, includeInvariant: false))
        {
            scope.Report(Problem.MaybeNull, at,
                $"{role.Subject} takes {declared}, so this rule may get a null that it rules out. Give it those types.");
        }
    }

    /// <summary>
    /// A guess, from the names of what a method defines, at whether its checks will ask about nulls. A wrong one costs only time.
    /// </summary>
    public static bool MayAskAboutNulls(Semantics semantics, INamedTypeSymbol type, MethodDeclarationSyntax method)
    {
        if (!semantics.WarnsOfNulls(method))
        {
            return false;
        }

        var owners = semantics.Members(type).Members.Select(member => member.Node).Append(type);
        HashSet<string> names = [.. owners.SelectMany(Symbols.MembersInLineage).Where(MayForbidNull).Select(member => member.Name)];
        bool MayAsk(RuleCall? call) => call?.Attribute is { } attribute
            && (call.Kind.IsContribution() || names.Contains(attribute.GetLastToken().ValueText));

        var receiver = method.ParameterList.Parameters[^1].Identifier.ValueText;
        return RuleCall.StatementsOf(method).Any(statement => MayAsk(RuleCall.Of(statement, receiver)));
    }

    private static bool MayForbidNull(ISymbol member) =>
        member is IPropertySymbol or IMethodSymbol { IsPartialDefinition: true } && Symbols.TypeOf(member).Components().Any(IsNeverNull);

    private static bool IsNeverNull(ITypeSymbol type) =>
        type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated };

    private static IEnumerable<ExpressionSyntax> Results(AnonymousFunctionExpressionSyntax lambda)
    {
        if (lambda.ExpressionBody is { } value)
        {
            return [value];
        }

        var statements = lambda.Body.DescendantNodes(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax));
        return statements.OfType<ReturnStatementSyntax>().Select(statement => statement.Expression).OfType<ExpressionSyntax>();
    }

    private static bool ForbidsNull(RuleScope scope, SyntaxNode at, ITypeSymbol type) =>
        IsNeverNull(type) && scope.Model.GetNullableContext(at.SpanStart).WarningsEnabled();

    /// <summary>Checks what lies inside the value: the items of a list, or the elements of a tuple.</summary>
    private static void CheckParts(
        RuleScope scope, ExpressionSyntax function, ExpressionSyntax value, ITypeSymbol type, ITypeSymbol expected, string target)
    {
        var (given, form) = (TypeForms.Converted(type, expected), TypeForms.Of(expected, scope.Semantics.WarnsOfNulls(value)));
        string Opening() => $"{target} is {expected.Short()}, but this is {type.Short()}";
        if (given.PartsMayBringNullTo(form, includeInvariant: false) && !value.IsKind(SyntaxKind.SuppressNullableWarningExpression)
            && IsWidened(scope, function, expected, form))
        {
            scope.Report(Problem.MaybeNull, value,
                $"{Opening()}, so a null may get where none is expected. Leave the nulls out, or allow them in its type.");
        }

        // C# warns of the names that are written in a tuple. Those that it infers mean nothing: (at.Y, at.X) swaps on purpose.
        if (given.NamesMovedIn(form).FirstOrDefault() is { } name && value is not TupleExpressionSyntax
            && !value.DescendantNodes().OfType<TupleExpressionSyntax>().Any(tuple => tuple.Arguments.Any(part => part.NameColon is null)))
        {
            scope.Report(Problem.MovedName, value,
                $"{Opening()}. Values go by position, so {name} changes its meaning. Put the names in the same order.");
        }
    }

    /// <summary>
    /// Whether C# has made room for the nulls in the type that it inferred for the rule. If not, it warns of them itself.
    /// </summary>
    private static bool IsWidened(RuleScope scope, ExpressionSyntax function, ITypeSymbol expected, TypeForm form) =>
        function.FirstAncestorOrSelf<ArgumentSyntax>()?.Parent?.Parent is { } call
        && scope.Model.GetSymbolInfo(call).Symbol is IMethodSymbol { TypeArguments: [.., var inferred] } rule
        && (rule.Name == nameof(RuleKind.ContributeAll) ? TypeForms.Of(inferred).MayBringNullTo(form.Parts[0].Form)
            : TypeForms.Converted(inferred, expected).PartsMayBringNullTo(form, includeInvariant: false));

    private static void WrongType(RuleScope scope, ExpressionSyntax value, ITypeSymbol? actual, ITypeSymbol expected, string target)
    {
        var fault = actual is null ? "value doesn't convert to it" : $"is {actual.Short()}";
        scope.Report(Problem.WrongType, value,
            $"{target} is {expected.Short()}, but this {fault}. Convert the value, or change the attribute's type.");
    }

    private static void MaybeNull(RuleScope scope, ExpressionSyntax value, ITypeSymbol expected, string target) =>
        scope.Report(Problem.MaybeNull, value,
            $"This may be null, but {target} is {expected.Short()}, which may not. "
            + $"Give a value for that case with '??', or declare it as {expected.Short()}?.");
}
