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
                        ? $"'{name}' is made by a source generator, and one generator can't see what another makes. Declare the type yourself as 'partial', or in a project that this one references."
                        : $"'{name}' is made by a source generator, so this rule can't be checked while code is generated. Read the attributes in the rule, and hand their values to a helper method of your own that uses '{name}'.");
                }
            }
        }
    }

    private static IEnumerable<SyntaxNode> LeftOut(INamedTypeSymbol type, TypeReading reading, string defect)
    {
        foreach (var method in reading.Methods)
        {
            bool IsScheduled(string name) => method.Functions.Any(function => function.Scheduled is not null && function.Name == name);
            var missing = method.Rules.Where(rule => IsScheduled(rule.Value.Name) && type.GetMembers(rule.Value.Name).IsEmpty);
            var numbers = method.BrokenStatements.Concat(missing.Select(rule => rule.Place.Start)).ToList();
            if (numbers.Count > 0 && Locator.Method(type, method.Name) is { } syntax)
            {
                var locals = syntax.Body?.Statements.OfType<LocalFunctionStatementSyntax>() ?? [];
                foreach (var code in RuleCall.StatementsOf(syntax).Where((_, i) => numbers.Contains(i)).Concat(locals))
                {
                    yield return code;
                }
            }
        }

        if (defect == TypeReading.BrokenDeclaration(type.Name))
        {
            foreach (var part in TypeParts.Of(type))
            {
                var parameters = part.Members.OfType<ConstructorDeclarationSyntax>().Select(constructor => constructor.ParameterList).Append(part.ParameterList).SelectMany(list => list?.Parameters ?? []);
                var used = part.Members.OfType<PropertyDeclarationSyntax>().Where(property => property.AttributeLists.Count > 0).Select(property => property.Type)
                    .Concat(parameters.Select(parameter => parameter.Type)).Append(part.BaseList?.Types.FirstOrDefault()?.Type);
                foreach (var code in used.OfType<TypeSyntax>())
                {
                    yield return code;
                }
            }
        }
    }

    private static SimpleNameSyntax? GeneratedName(SemanticModel model, SyntaxNode code, CancellationToken cancellation) =>
        code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().FirstOrDefault(name =>
            model.GetSymbolInfo(name, cancellation).Symbol is { DeclaringSyntaxReferences: { Length: > 0 } parts } symbol && !symbol.IsAttribute() && !symbol.Has(Library.Location)
            && symbol is not (INamespaceSymbol or IMethodSymbol { IsPartialDefinition: true } or IPropertySymbol { IsPartialDefinition: true })
            && parts.All(part => IsFromGenerator(part.SyntaxTree)));

    /// <summary>Roslyn doesn't say. A build gives generated files a path in its intermediate folder, and an editor a relative one.</summary>
    private static bool IsFromGenerator(SyntaxTree tree) =>
        !Path.IsPathRooted(tree.FilePath) || tree.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase)
        || tree.FilePath.Split('/', '\\').Any(folder => folder == "obj" || folder.EndsWith("Generator", StringComparison.Ordinal));

    private static bool IsSound(SemanticModel model, SyntaxNode code, CancellationToken cancellation) =>
        !model.GetDiagnostics(code.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.Span, cancellation).Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
        && !model.GetOperation(code, cancellation).DescendantsAndSelf().Any(operation => operation is IInvalidOperation or { Type.TypeKind: TypeKind.Error });
}
