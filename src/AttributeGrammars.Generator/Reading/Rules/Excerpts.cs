using System.Text;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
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
        var changes = Refusal(scope, code).Concat(replacements).Concat(Directives(code))
            .Concat(SharedFunctions(scope, code)).Concat(CallerNames(scope, code));
        foreach (var change in changes.OrderBy(change => change.Span.Start).Where(change => change.Span.Start >= position))
        {
            text.Append(source.ToString(TextSpan.FromBounds(position, change.Span.Start)));
            AppendPadded(text, change.NewText!, source.ToString(change.Span));
            position = change.Span.End;
        }

        var start = source.Lines.GetLinePosition(code.SpanStart);
        text.Append(source.ToString(TextSpan.FromBounds(position, code.Span.End)));
        return new(text.ToString(), start.Line - source.Lines.IndexOf(scope.Method.SpanStart), start.Character);
    }

    /// <summary>What follows stays where it was, unless the new text is the longer.</summary>
    private static void AppendPadded(StringBuilder text, string replacement, string replaced)
    {
        text.Append(replacement);
        for (var i = 0; i < replaced.Length; i++)
        {
            if (SyntaxFacts.IsNewLine(replaced[i]))
            {
                text.Append(replaced[i]);
            }
            else if (i >= replacement.Length)
            {
                text.Append(' ');
            }
        }
    }

    /// <summary>A body that would mean something else in a generated file throws instead. Its rule has a warning.</summary>
    private static IEnumerable<TextChange> Refusal(RuleScope scope, SyntaxNode code)
    {
        if (FileTypes.Unnamed(scope, code) is var (_, type))
        {
            var body = code is LocalFunctionStatementSyntax local ? local.Body ?? (SyntaxNode)local.ExpressionBody!.Expression : code;
            var message = $"{Problem.HiddenFileType.Id()}: A rule of {scope.Type.Name} needs the 'file' type {type.Name}. "
                + "Make that internal.";
            var failure = $"throw new global::AttributeGrammars.EvaluationException({CSharpText.Literal(message)})";
            yield return new(body.Span, body is BlockSyntax ? $"{{ {failure}; }}" : failure);
        }
    }

    private static IEnumerable<TextChange> CallerNames(RuleScope scope, SyntaxNode code) =>
        from argument in scope.CallerNames
        let list = argument.Parent!.Syntax.ChildNodes().OfType<BaseArgumentListSyntax>().FirstOrDefault()
        where list is not null && !argument.Parent!.IsImplicit && code.Span.Contains(list.Span)
        group $"@{argument.Parameter!.Name}: {CSharpText.Literal(scope.Method.Identifier.ValueText)}" by list into named
        select new TextChange(new(named.Key.Span.End - 1, 0), (named.Key.Arguments.Count > 0 ? ", " : "") + string.Join(", ", named));

    /// <summary>A directive's other half may lie outside the code, and what it switches would reach the code after it.</summary>
    private static IEnumerable<TextChange> Directives(SyntaxNode code) => !code.ContainsDirectives ? [] : code.DescendantTrivia()
        .Where(trivia => (trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia)) && code.Span.Contains(trivia.FullSpan))
        .Select(trivia => new TextChange(trivia.FullSpan, ""));

    private static IEnumerable<TextChange> SharedFunctions(RuleScope scope, SyntaxNode code)
    {
        bool IsCandidate(SyntaxToken token) => token.IsKind(SyntaxKind.IdentifierToken)
            && scope.SharedFunctions.Exists(local => local.Identifier.ValueText == token.ValueText);

        foreach (var token in scope.SharedFunctions.Count == 0 ? [] : code.DescendantTokens().Where(IsCandidate))
        {
            if (token.Parent is SimpleNameSyntax name ? scope.IsSharedFunction(scope.SymbolOf(name)) : token.Parent == code)
            {
                yield return token.Parent is { Parent: ArgumentSyntax { Parent.Parent: { } call } } && Expressions.IsNameOf(call)
                    ? new(call.Span, CSharpText.Literal(token.ValueText))
                    : new(token.Span, scope.FunctionName(token.ValueText));
            }
        }
    }
}
