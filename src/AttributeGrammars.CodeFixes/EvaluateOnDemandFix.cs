using System.Collections.Immutable;
using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace AttributeGrammars.CodeFixes;

/// <summary>Sets <c>Evaluation = Evaluation.OnDemand</c> on the start symbol, wherever that is.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class EvaluateOnDemandFix : CodeFixProvider
{
    private const string Option = "Evaluation";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(Problem.NeedsOnDemand.Id(), Problem.Unplanned.Id());

    /// <summary>There is none: one change mends all of a grammar's diagnostics.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        var root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        var declaration = root.FindNode(context.Span).FirstAncestorOrSelf<TypeDeclarationSyntax>();
        var id = declaration is null ? null : model.GetDeclaredSymbol(declaration, context.CancellationToken)?.Id();
        var project = ProjectGrammars.Of(model.Compilation, context.CancellationToken);

        var grammar = project.Grammars.FirstOrDefault(known => known.Grammar.Types.Any(type => type.Id == id));

        // Parallel evaluation needs a schedule, so the switch would only trade one error for another. Only a host has the choice.
        if (grammar is { Lowered.Options.Parallel: not true } && !grammar.Grammar.Imports.Any() && TypeToMark(grammar) is { } start)
        {
            var symbol = project.Types.First(type => type.Reading.Model.Id == start.Id).Symbol;
            var action = CodeAction.Create(
                $"Evaluate {start.Name} on demand",
                cancellation => SwitchAsync(context.Document.Project.Solution, symbol, cancellation),
                nameof(EvaluateOnDemandFix));
            context.RegisterCodeFix(action, context.Diagnostics);
        }
    }

    private static NodeType? TypeToMark(CheckedGrammar grammar) =>
        grammar.Grammar.Types.FirstOrDefault(type => type.Options?.OnDemand is not null) ?? ClassReport.Subject(grammar.Lowered);

    private static async Task<Solution> SwitchAsync(Solution solution, INamedTypeSymbol start, CancellationToken cancellation)
    {
        var value = ParseExpression($"global::AttributeGrammars.{Option}.OnDemand").WithAdditionalAnnotations(Simplifier.Annotation);
        var argument = AttributeArgument(NameEquals(Option), null, value);
        SyntaxNode before, after;
        if (start.Marker(Library.Grammar)?.ApplicationSyntaxReference is { } marker)
        {
            var attribute = (AttributeSyntax)await marker.GetSyntaxAsync(cancellation).ConfigureAwait(false);
            before = attribute;
            after = attribute.Argument(Option) is { } old
                ? attribute.ReplaceNode(old, value.WithTriviaFrom(old))
                : attribute.AddArgumentListArguments(argument);
        }
        else
        {
            var type = TypeParts.Of(start)[0];
            var added = Attribute(Edits.LibraryName("Grammar")).AddArgumentListArguments(argument);
            (before, after) = (type, Edits.Marked(type, added, Edits.LineBreak(type)));
        }

        var root = await before.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        var changed = solution.GetDocument(before.SyntaxTree)?.WithSyntaxRoot(root.ReplaceNode(before, after));
        return changed?.Project.Solution ?? solution;
    }
}
