using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>
/// Finds the rules that use lists and optional children only to read their attributes. The same text then compiles, and means
/// the same, when each child is a small object that holds just those attributes, and Translate can run it without a tree.
/// </summary>
internal sealed class TreelessReader(RuleScope scope, List<(IOperation Read, HeldMember Child)> uses)
{
    /// <summary>Those that neither compare, print nor test the type of an element. With a function, Min and Max don't either.</summary>
    private static readonly HashSet<string> BlindOperators =
    [
        "Aggregate", "All", "Any", "Average", "Count", "ElementAt", "First", "FirstOrDefault", "Last", "LastOrDefault", "LongCount",
        "Max", "MaxBy", "Min", "MinBy", "OrderBy", "OrderByDescending", "Select", "SelectMany", "Single", "Skip", "SkipWhile", "Sum",
        "Take", "TakeWhile", "ThenBy", "ToArray", "ToList", "Where", "Zip",
    ];

    private readonly HashSet<(string Node, string Attribute)> attributes = [];

    /// <summary>The function's treeless form, and the children that it takes after its inputs. Null if it needs nodes.</summary>
    public (FunctionForm Form, List<ChildResults> Children)? Read(
        IAnonymousFunctionOperation lambda, FunctionForm scheduled, SyntaxNode body, List<TextChange> changes)
    {
        if (scope.Type.Marker(Library.Production)?.FirstArgument() is null
            || !uses.TrueForAll(use => !use.Read.IsImplicit && use.Child.Type.Is(use.Read.Type) && TakesParts(use.Child.Node))
            || body.DescendantNodes().OfType<TypeSyntax>().Any(NamesNodes)
            || !lambda.Body.Descendants().All(WorksOnResults))
        {
            return null;
        }

        var children = uses.Select(use => use.Child).Distinct().ToList();
        var renamed = uses.Select(use => new TextChange(use.Read.Syntax.Span, ParameterName(use.Child)));
        var form = scheduled with
        {
            Access = Accessibility.Internal,
            IsStatic = true,
            Parameters = [.. scheduled.Parameters, .. children.Select(child => new Parameter(ParameterName(child), TypeOf(child)))],
            Body = Excerpts.Of(scope, body, changes.Concat(renamed)),
        };
        return (form, children.ConvertAll(ResultsOf));
    }

    private static string ParameterName(HeldMember child) => $"__{child.Model.Name}";

    private static bool TakesParts(INamedTypeSymbol? node) =>
        node is { DeclaringSyntaxReferences.Length: > 0 } && node.Nesting().All(IsPlainPartial);

    private static bool IsPlainPartial(INamedTypeSymbol type) =>
        type is { IsGenericType: false, IsFileLocal: false }
        && Symbols.Syntax(type) is TypeDeclarationSyntax declaration
        && declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static string TypeOf(HeldMember child)
    {
        var results = GeneratedCode.ResultsType(child.Model.Node!);
        return child.Type switch
        {
            IArrayTypeSymbol => $"{results}[]",
            INamedTypeSymbol { IsGenericType: true } list => $"global::{list.ContainingNamespace}.{list.Name}<{results}>",
            _ => $"{results}?",
        };
    }

    private static bool IsNull(IOperation operation) => operation.ConstantValue is { HasValue: true, Value: null };

    private static bool TestsForNull(IPatternOperation pattern) => pattern switch
    {
        INegatedPatternOperation negated => TestsForNull(negated.Pattern),
        IConstantPatternOperation constant => IsNull(constant.Value),
        _ => false,
    };

    private static bool IsLoopWithVar(IOperation? operation) =>
        operation is IForEachLoopOperation { Syntax: ForEachStatementSyntax { Type.IsVar: true } };

    private ChildResults ResultsOf(HeldMember child)
    {
        var names = attributes.Where(read => read.Node == child.Node!.Id()).Select(read => read.Attribute);
        return new(child.Model.Name, child.Model.Node!, [.. names.OrderBy(name => name, StringComparer.Ordinal)]);
    }

    private bool WorksOnResults(IOperation operation) =>
        operation is not INameOfOperation && (!HoldsNodes(operation.Type) || IsNull(operation) || IsUsedBlindly(operation));

    private IEnumerable<string> NodesIn(ITypeSymbol? type) =>
        (type?.Components() ?? []).Where(part => uses.Exists(use => use.Child.Node.Is(part))).Select(TypeNames.Id);

    private bool HoldsNodes(ITypeSymbol? type) => NodesIn(type).Any();

    private bool NamesNodes(TypeSyntax type) => !type.IsVar && type.Parent is not MemberAccessExpressionSyntax
        && scope.Model.GetSymbolInfo(type, scope.Cancellation).Symbol is ITypeSymbol named && HoldsNodes(named);

    private bool IsUsedBlindly(IOperation value) => ComesFromChildren(value) && value.Parent switch
    {
        IPropertyReferenceOperation { Property: var property } read when read.Instance == value => value.Type.IsNode()
            ? IsAttribute(property, value.Type!)
            : property.Name is "Count" or "Length" or "IsEmpty" || property.IsIndexer,
        IArgumentOperation { Parent: IInvocationOperation call } => IsBlind(call),
        IConversionOperation { IsImplicit: true } conversion =>
            NodesIn(conversion.Type).SequenceEqual(NodesIn(value.Type))
            || IsLoopWithVar(conversion.Parent)
            || IsComparedWithNull(conversion),
        IConditionalAccessOperation access => access.Operation == value,
        IIsPatternOperation test => TestsForNull(test.Pattern),
        IForEachLoopOperation loop => IsLoopWithVar(loop),
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IVariableInitializerOperation => true,
        _ => IsComparedWithNull(value),
    };

    /// <summary>Whether a value that holds nodes would hold results instead: it is not a node that came from elsewhere.</summary>
    private bool ComesFromChildren(IOperation value) => value switch
    {
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } } => true,
        IInvocationOperation call => IsBlind(call),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => HoldsNodes(indexer.Instance?.Type),
        IConversionOperation conversion => HoldsNodes(conversion.Operand.Type),
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => !HoldsNodes(lambda.Symbol.ReturnType),
        ILocalReferenceOperation or IConditionalAccessInstanceOperation => true,
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => true,
        _ => uses.Exists(use => use.Read == value),
    };

    private bool IsBlind(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.ToDisplayString() is "System.Linq.Enumerable" or "System.Linq.ImmutableArrayExtensions"
        && BlindOperators.Contains(call.TargetMethod.Name)
        && call.Arguments.Any(argument => HoldsNodes(argument.Value.Type))
        && (call.TargetMethod.Name is not ("Min" or "Max") || call.Arguments.Any(argument => argument.Value is IDelegateCreationOperation));

    private static bool IsComparedWithNull(IOperation value) =>
        value.Parent is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test
        && (IsNull(test.LeftOperand) || IsNull(test.RightOperand));

    private bool IsAttribute(IPropertySymbol property, ITypeSymbol node)
    {
        attributes.Add((node.Id(), property.Name));
        return scope.Semantics.IsAttribute(property) && !property.Type.IsHiddenFromUsersOf(property.ContainingType);
    }
}
