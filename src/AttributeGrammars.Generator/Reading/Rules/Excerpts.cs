using System.Text;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <summary>Copies code out of a rules method, keeping its lines and, where it can, its columns.</summary>
internal static class Excerpts
{
    public static Excerpt Of(RuleScope scope, SyntaxNode code, IEnumerable<TextChange> replacements)
    {
        var source = code.SyntaxTree.GetText();
        var text = new StringBuilder();
        var position = code.SpanStart;
        var changes = Refusal(scope, code).Concat(replacements).Concat(Directives(code)).Concat(SharedFunctions(scope, code)).Concat(CallerNames(scope, code));
        foreach (var change in changes.OrderBy(change => change.Span.Start).Where(change => change.Span.Start >= position))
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

    /// <summary>A body that would mean something else in a generated file throws instead. Its rule has a warning.</summary>
    private static IEnumerable<TextChange> Refusal(RuleScope scope, SyntaxNode code)
    {
        if (FileTypes.Unnamed(scope, code) is var (_, type))
        {
            var body = code is LocalFunctionStatementSyntax local ? local.Body ?? (SyntaxNode)local.ExpressionBody!.Expression : code;
            var message = $"{Problem.HiddenFileType.Id()}: A rule of {scope.Type.Name} needs the 'file' type {type.Name}. Make that internal.";
            var failure = $"throw new global::AttributeGrammars.EvaluationException({SymbolDisplay.FormatLiteral(message, quote: true)})";
            yield return new(body.Span, body is BlockSyntax ? $"{{ {failure}; }}" : failure);
        }
    }

    private static IEnumerable<TextChange> CallerNames(RuleScope scope, SyntaxNode code) =>
        from argument in scope.CallerNames
        let list = argument.Parent!.Syntax.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault()
        where list is not null && !argument.Parent!.IsImplicit && code.Span.Contains(list.Span)
        group $"@{argument.Parameter!.Name}: {SymbolDisplay.FormatLiteral(scope.Name, quote: true)}" by list into named
        select new TextChange(new(named.Key.Span.End - 1, 0), (named.Key.Arguments.Count > 0 ? ", " : "") + string.Join(", ", named));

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
                    : new(token.Span, scope.FunctionName(token.ValueText));
            }
        }
    }
}
