using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Statements;

/// <summary>Copies code out of a rules method, keeping its lines and, where it can, its columns.</summary>
internal static class Excerpts
{
    /// <summary>The method that a local function beside the rules becomes.</summary>
    public static string NameOfShared(RuleScope scope, string name) => $"{scope.Prefix}_{RuleScope.Segment(name)}";

    public static Excerpt Of(RuleScope scope, SyntaxNode code, IEnumerable<TextChange> replacements)
    {
        var source = code.SyntaxTree.GetText();
        var text = new StringBuilder();
        var position = code.SpanStart;
        foreach (var change in replacements.Concat(Directives(code)).Concat(SharedFunctions(scope, code)).OrderBy(change => change.Span.Start).Where(change => change.Span.Start >= position))
        {
            var replaced = source.ToString(change.Span);
            text.Append(source.ToString(TextSpan.FromBounds(position, change.Span.Start))).Append(change.NewText);
            text.Append([.. replaced.Where((character, i) => i >= change.NewText!.Length || SyntaxFacts.IsNewLine(character)).Select(character => SyntaxFacts.IsNewLine(character) ? character : ' ')]);
            position = change.Span.End;
        }

        var start = source.Lines.GetLinePosition(code.SpanStart);
        text.Append(source.ToString(TextSpan.FromBounds(position, code.Span.End)));
        return new(text.ToString(), start.Line - source.Lines.IndexOf(scope.Method.SpanStart), start.Character);
    }

    /// <summary>A directive's other half may lie outside the code, and what it switches on and off would reach the code after it.</summary>
    private static IEnumerable<TextChange> Directives(SyntaxNode code) => !code.ContainsDirectives ? [] : code.DescendantTrivia()
        .Where(trivia => (trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia)) && code.Span.Contains(trivia.FullSpan))
        .Select(trivia => new TextChange(trivia.FullSpan, ""));

    private static IEnumerable<TextChange> SharedFunctions(RuleScope scope, SyntaxNode code)
    {
        var names = scope.SharedFunctions;
        foreach (var token in names.Count == 0 ? [] : code.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken) && names.Contains(token.ValueText)))
        {
            if (token.Parent is SimpleNameSyntax name ? scope.IsSharedFunction(scope.SymbolOf(name)) : token.Parent == code)
            {
                var isNamed = token.Parent is { Parent: ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } } };
                yield return isNamed
                    ? new(token.Parent!.Parent!.Parent!.Parent!.Span, SymbolDisplay.FormatLiteral(token.ValueText, quote: true))
                    : new(token.Span, NameOfShared(scope, token.ValueText));
            }
        }
    }
}
