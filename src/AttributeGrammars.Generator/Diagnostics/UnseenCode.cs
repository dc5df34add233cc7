using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using AttributeGrammars.Generator.Reading.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>
/// Finds what the generator left out because it saw an error, though the compiler sees none: the missing names came from a generator.
/// Without this, such a grammar would build and then throw.
/// </summary>
internal static class UnseenCode
{
    public static IEnumerable<Diagnostic> In(SemanticModel model, ProjectGrammars project, CancellationToken cancellation)
    {
        foreach (var (type, reading) in project.TypesIn(model, cancellation).Select(node => (node.Symbol, node.Reading)))
        {
            if (type.GetMembers(GeneratedCode.DefectField) is not [IFieldSymbol { ConstantValue: string defect }])
            {
                continue;
            }

            foreach (var code in LeftOut(type, reading, defect).Where(code => code.SyntaxTree == model.SyntaxTree))
            {
                if (GeneratedName(model, code, cancellation) is { } name && IsSound(model, code, cancellation))
                {
                    yield return Diagnostic.Create(Descriptors.Of(Problem.InvisibleToGenerator), name.GetLocation(), code is TypeSyntax
                        ? $"'{name}' is made by a source generator, and one generator can't see what another makes. "
                            + "Declare the type yourself as 'partial', or in a project that this one references."
                        : $"'{name}' is made by a source generator, so this rule can't be checked while code is generated. "
                            + $"Read the attributes in the rule, and hand their values to a helper method of your own that uses '{name}'.");
                }
            }
        }
    }

    private static IEnumerable<SyntaxNode> LeftOut(INamedTypeSymbol type, TypeReading reading, string defect)
    {
        var rules = reading.Methods.SelectMany(method => LeftOut(type, method));
        return defect == TypeReading.BrokenDeclaration(type.Name) ? rules.Concat(TypeParts.Of(type).SelectMany(TypesNamedIn)) : rules;
    }

    private static IEnumerable<SyntaxNode> LeftOut(INamedTypeSymbol type, MethodReading method)
    {
        bool IsScheduled(string name) => method.Functions.Any(function => function.Scheduled is not null && function.Name == name);
        var missing = method.Rules.Where(rule => IsScheduled(rule.Value.Name) && type.GetMembers(rule.Value.Name).IsEmpty);
        var numbers = method.BrokenStatements.Concat(missing.Select(rule => rule.Place.Start)).ToList();
        if (numbers.Count == 0 || Locator.Method(type, method.Name) is not { } syntax)
        {
            return [];
        }

        var locals = syntax.Body?.Statements.OfType<LocalFunctionStatementSyntax>() ?? [];
        return RuleCall.StatementsOf(syntax).Where((_, i) => numbers.Contains(i)).Concat(locals);
    }

    private static IEnumerable<TypeSyntax> TypesNamedIn(TypeDeclarationSyntax part)
    {
        var marked = part.Members.OfType<PropertyDeclarationSyntax>().Where(property => property.AttributeLists.Count > 0);
        var parameters = part.Members.OfType<ConstructorDeclarationSyntax>().Select(constructor => constructor.ParameterList)
            .Append(part.ParameterList).SelectMany(list => list?.Parameters ?? []);
        return marked.Select(property => property.Type)
            .Concat(parameters.Select(parameter => parameter.Type))
            .Append(part.BaseList?.Types.FirstOrDefault()?.Type)
            .OfType<TypeSyntax>();
    }

    private static SimpleNameSyntax? GeneratedName(SemanticModel model, SyntaxNode code, CancellationToken cancellation) => code
        .DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
        .FirstOrDefault(name => IsDeclaredByGenerator(model.GetSymbolInfo(name, cancellation).Symbol));

    private static bool IsDeclaredByGenerator(ISymbol? symbol) =>
        symbol is { DeclaringSyntaxReferences: { Length: > 0 } parts } && !symbol.IsAttribute() && !symbol.IsFilled()
        && symbol is not (INamespaceSymbol or IMethodSymbol { IsPartialDefinition: true } or IPropertySymbol { IsPartialDefinition: true })
        && parts.All(part => IsFromGenerator(part.SyntaxTree));

    /// <summary>
    /// Roslyn doesn't say. A build gives generated files a path in its intermediate folder, and an editor a relative one.
    /// </summary>
    private static bool IsFromGenerator(SyntaxTree tree) =>
        !Path.IsPathRooted(tree.FilePath) || tree.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase)
        || tree.FilePath.Split('/', '\\').Any(folder => folder == "obj" || folder.EndsWith("Generator", StringComparison.Ordinal));

    private static bool IsSound(SemanticModel model, SyntaxNode code, CancellationToken cancellation)
    {
        var member = code.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        return !model.GetDiagnostics(member.Span, cancellation).Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            && !model.GetOperation(code, cancellation).DescendantsAndSelf().Any(IsInError);
    }

    private static bool IsInError(IOperation operation) => operation is IInvalidOperation or { Type.TypeKind: TypeKind.Error };
}
