using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Reads;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>The rules method that is being read, and what has been found wrong with it.</summary>
internal sealed class RuleScope(
    Semantics semantics, INamedTypeSymbol owner, MethodDeclarationSyntax method, bool knowsNulls, CancellationToken cancellation)
    : BoundMethod(semantics, owner, method, knowsNulls, cancellation)
{
    public string Id { get; } = semantics.Id(owner);

    public string Name => TypeParts.KeyOf(Method);

    /// <summary>Whether a check has needed to know which values may be null.</summary>
    public bool AskedAboutNulls { get; set; }

    /// <summary>The local functions beside the rules.</summary>
    public List<LocalFunctionStatementSyntax> SharedFunctions { get; } =
        [.. method.Body?.Statements.OfType<LocalFunctionStatementSyntax>() ?? []];

    /// <summary>All that the method's body holds.</summary>
    public List<IOperation> Operations => field ??= [.. Model.GetOperation(Method, Cancellation)?.Descendants() ?? []];

    /// <summary>The arguments that C# fills with the method's name, which a generated function doesn't have.</summary>
    public List<IArgumentOperation> CallerNames => field ??= [.. Operations.OfType<IArgumentOperation>().Where(IsCallerName)];

    public List<Finding> Findings { get; } = [];

    private List<string> Qualifier => field ??= Node is null
        ? QualifierOf(Semantics, Type, Name)
        : [Method.Identifier.ValueText, .. Type.Id().Replace("global::", "").Replace("@", "").Split('.')];

    /// <summary>A name for one of the method's functions, which no other rules method of the type or its bases can give.</summary>
    public string FunctionName(params IEnumerable<string> words) => RuleNames.Function(Qualifier, words);

    public void Report(Problem problem, SyntaxNode at, string message) =>
        Findings.Add(new(problem, new(PlaceKind.Span, Id, Name, at.SpanStart - Method.SpanStart, at.Span.Length), message));

    public ISymbol? SymbolOf(ExpressionSyntax expression) => Model.GetOperation(expression, Cancellation) switch
    {
        IMemberReferenceOperation reference => reference.Member,
        IParameterReferenceOperation reference => reference.Parameter,
        _ => Model.GetSymbolInfo(expression, Cancellation) is var info ? info.Symbol ?? info.CandidateSymbols.FirstOrDefault() : null,
    };

    /// <summary>Whether the symbol is a local function that the rules method declares beside its rules.</summary>
    public bool IsSharedFunction(ISymbol? symbol) =>
        symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction } && Symbols.Syntax(symbol)?.Parent == Method.Body;

    private static bool IsCallerName(IArgumentOperation argument) =>
        argument is { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
        && parameter.HasAttribute("CallerMemberNameAttribute")
        && argument.Value.ConstantValue.Value is string;

    /// <summary>It follows from declarations alone, so that an edit to one rules method renames nothing in another.</summary>
    private static List<string> QualifierOf(Semantics semantics, INamedTypeSymbol type, string method)
    {
        var needsMethod = type.GetMembers().OfType<IMethodSymbol>().Count(Library.IsRulesMethod) > 1;
        var looksLikeBase = needsMethod && type.BaseType.Lineage().Any(level => level.Name == method);
        var words = !semantics.IsFinal(type) || looksLikeBase ? type.NameAmongBases() : [];
        return needsMethod ? [.. words, method] : words;
    }
}
