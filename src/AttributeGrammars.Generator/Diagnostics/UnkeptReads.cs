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
        ISymbol attribute = (context.Operation as IPropertyReferenceOperation)?.Property ?? (ISymbol)((IInvocationOperation)context.Operation).TargetMethod;
        var code = context.ContainingSymbol;
        if (attribute.AttributeMarkers().FirstOrDefault()?.Option("Keep") is not false || context.Operation.Syntax.SyntaxTree.IsOurOutput() || context.Operation.Parent is INameOfOperation)
        {
            return;
        }

        if (attribute.ContainingAssembly.Is(context.Compilation.Assembly) && ((code is IMethodSymbol method && method.IsRulesMethod()) || IsRunByRules(context, attribute)))
        {
            return;
        }

        context.ReportDiagnostic(Diagnostic.Create(
            Descriptors.Of(Problem.NotKept),
            context.Operation.Syntax.GetLocation(),
            $"{attribute.ContainingType.Name}.{attribute.Name} has Keep = false, so its value is gone after evaluation and only rules may read it. Remove Keep = false, or read an attribute that is kept."));
    }

    private static bool UsesOtherGrammars(Compilation compilation) =>
        compilation.SourceModule.ReferencedAssemblySymbols.SelectMany(assembly => assembly.Modules).Any(module => module.ReferencedAssemblies.Any(name => name.Name == Library.Namespace));

    /// <summary>While a rule of the grammar can't be read, the helpers that it calls are not known.</summary>
    private static bool IsRunByRules(OperationAnalysisContext context, ISymbol attribute)
    {
        var code = context.ContainingSymbol;
        var ids = (code is IMethodSymbol ? [code] : code.ContainingType.InstanceConstructors.Cast<ISymbol>()).Select(method => method.GetDocumentationCommentId()).ToList();
        var project = ProjectGrammars.Of(context.Compilation, context.CancellationToken);
        var owner = attribute.ContainingType.Id();
        return project.Types.SelectMany(type => type.Reading.Methods).Any(method => method.Helpers.Any(ids.Contains))
            || project.Grammars.Select(grammar => grammar.Grammar.Types).Any(types => types.Any(type => type.Id == owner) && types.Any(type => type.Defect is not null));
    }
}
