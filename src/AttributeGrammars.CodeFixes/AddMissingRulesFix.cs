using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace AttributeGrammars.CodeFixes;

/// <summary>Adds a production's missing rules: a copy where one fits, and otherwise one that throws until it is written.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddMissingRulesFix() : DocumentFix(Problem.MissingRule)
{
    private protected override bool CanFix(Diagnostic diagnostic) => Suggestion(diagnostic) is not null;

    private protected override string Title(ImmutableArray<Diagnostic> diagnostics) =>
        diagnostics.Length == 1 ? "Add the missing rule" : "Add the missing rules";

    private protected override SyntaxNode Fix(SyntaxNode root, ILookup<SyntaxNode, Diagnostic> found, SemanticModel model) =>
        root.ReplaceNodes(found.Select(at => at.Key).OfType<TypeDeclarationSyntax>(), (original, type) =>
        {
            var symbol = model.GetDeclaredSymbol(original)!;
            var lineBreak = Edits.LineBreak(original);
            var suggested = found[original].Select(diagnostic => Suggestion(diagnostic)!);
            var rules = suggested.Distinct().OrderBy(rule => rule, StringComparer.Ordinal).ToList();
            var existing = TypeParts.RulesMethods(symbol, [original]).LastOrDefault();
            if (existing is null)
            {
                type = WithBraces(type, lineBreak);
                var gap = type.Members.Count == 0 ? default : TriviaList(lineBreak);
                var added = WithRules(NewMethod(symbol), rules, lineBreak).WithLeadingTrivia(gap);
                return type.AddMembers(added).WithAdditionalAnnotations(original.Members.Count == 0 ? [Formatter.Annotation] : []);
            }

            var method = (MethodDeclarationSyntax)type.Members[original.Members.IndexOf(existing)];
            return type.ReplaceNode(method, WithRules(method, rules, lineBreak));
        });

    private static MethodDeclarationSyntax NewMethod(INamedTypeSymbol type)
    {
        var name = "Semantics";
        bool IsVisible(ISymbol member) => member.ContainingType.Is(type) || member.DeclaredAccessibility != Accessibility.Private;
        while (type.MembersInLineage(name).Any(IsVisible))
        {
            name = "More" + name;
        }

        // A parameter named r would hide a child of that name.
        var isTaken = type.InstanceConstructors.SelectMany(constructor => constructor.Parameters).Any(parameter => parameter.Name == "r");
        var receiver = Parameter(Identifier(isTaken ? "rules" : "r")).WithType(Edits.LibraryName("Rules"));
        return MethodDeclaration(PredefinedType(Token(SyntaxKind.VoidKeyword)), name).AddParameterListParameters(receiver);
    }

    private static TypeDeclarationSyntax WithBraces(TypeDeclarationSyntax type, SyntaxTrivia lineBreak)
    {
        if (type.Members.Count > 0)
        {
            return type;
        }

        var ending = type.GetTrailingTrivia();
        var open = Token(default, SyntaxKind.OpenBraceToken, TriviaList(lineBreak));
        var close = Token(type.CloseBraceToken.LeadingTrivia, SyntaxKind.CloseBraceToken, ending);
        var braced = type.WithSemicolonToken(default).WithOpenBraceToken(open).WithCloseBraceToken(close);
        var last = braced.OpenBraceToken.GetPreviousToken();
        return braced.ReplaceToken(last, last.WithTrailingTrivia(lineBreak));
    }

    private static MethodDeclarationSyntax WithRules(MethodDeclarationSyntax method, List<string> rules, SyntaxTrivia lineBreak)
    {
        var receiver = method.ParameterList.Parameters[0].Identifier.Text;
        var added = rules.Select(rule => ParseStatement(receiver + rule.Substring("r".Length))
            .WithTrailingTrivia(lineBreak).WithAdditionalAnnotations(Formatter.Annotation, Simplifier.Annotation));
        if (method.Body is { } body && body.OpenBraceToken.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia))
        {
            var lastRule = body.Statements.LastIndexOf(statement => statement is not LocalFunctionStatementSyntax);
            return method.WithBody(body.WithStatements(body.Statements.InsertRange(lastRule + 1, added)));
        }

        var written = method.ExpressionBody is { } only ? [ExpressionStatement(only.Expression)] : method.Body?.Statements ?? [];
        var block = Block(written.Select(statement => statement.WithTrailingTrivia(lineBreak)).Concat(added))
            .WithOpenBraceToken(Token(default, SyntaxKind.OpenBraceToken, TriviaList(lineBreak)))
            .WithCloseBraceToken(Token(default, SyntaxKind.CloseBraceToken, TriviaList(lineBreak)));
        var header = method.WithParameterList(method.ParameterList.WithTrailingTrivia(lineBreak));
        return header.WithExpressionBody(null).WithSemicolonToken(default).WithBody(block).WithAdditionalAnnotations(Formatter.Annotation);
    }
}
