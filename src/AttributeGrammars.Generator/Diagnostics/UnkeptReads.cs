using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>Finds reads of a <c>Keep = false</c> attribute in code that no rule runs.</summary>
internal static class UnkeptReads
{
    /// <summary>Looking at operations has a price, which a project that can't have such an attribute doesn't pay.</summary>
    public static bool ArePossible(Compilation compilation) =>
        compilation.SyntaxTrees.Any(tree => !tree.IsOurOutput() && FileSummary.Of(tree).SetsKeep) || UsesOtherGrammars(compilation);

    public static void Check(OperationAnalysisContext context)
    {
        var read = context.Operation;
        var attribute = (read as IPropertyReferenceOperation)?.Property ?? (ISymbol)((IInvocationOperation)read).TargetMethod;
        var isKept = attribute.AttributeMarkers().FirstOrDefault()?.Option("Keep") is not false;
        if (isKept || read.Syntax.SyntaxTree.IsOurOutput() || read.Parent is INameOfOperation)
        {
            return;
        }

        var isInRules = context.ContainingSymbol is IMethodSymbol method && method.HoldsRules();
        var isImported = Imports.Of(context.Compilation).Find(attribute.ContainingType) is not null;
        var isOwn = attribute.ContainingAssembly.Is(context.Compilation.Assembly);
        if ((isImported || isOwn) && (isInRules || IsRunByRules(context, attribute)))
        {
            return;
        }

        context.ReportDiagnostic(Diagnostic.Create(
            Descriptors.Of(Problem.NotKept),
            read.Syntax.GetLocation(),
            $"{attribute.ContainingType.Name}.{attribute.Name} has Keep = false, "
            + "so its value is gone after evaluation and only rules may read it. Remove Keep = false, or read an attribute that is kept."));
    }

    private static bool UsesOtherGrammars(Compilation compilation) => compilation.SourceModule.ReferencedAssemblySymbols
        .SelectMany(assembly => assembly.Modules).SelectMany(module => module.ReferencedAssemblies)
        .Any(reference => reference.Name == Library.Namespace);

    /// <summary>While a rule of the grammar can't be read, the helpers that it calls are not known.</summary>
    private static bool IsRunByRules(OperationAnalysisContext context, ISymbol attribute)
    {
        var code = context.ContainingSymbol;
        var methods = code is IMethodSymbol ? [code] : code.ContainingType.InstanceConstructors.Cast<ISymbol>();
        var ids = methods.Select(method => method.GetDocumentationCommentId()).ToList();
        var project = ProjectGrammars.Of(context.Compilation, context.CancellationToken);
        var owner = attribute.ContainingType.Id();
        bool IsOwnAndBroken(Grammar grammar) =>
            grammar.Types.Any(type => type.Id == owner) && grammar.Types.Any(type => type.Defect is not null);

        return project.Types.SelectMany(type => type.Reading.Methods).Any(method => method.Helpers.Any(ids.Contains))
            || project.Grammars.Any(known => IsOwnAndBroken(known.Grammar));
    }
}
