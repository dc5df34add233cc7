using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>
/// Guesses whether a name that doesn't resolve will be declared by a generator, whose output no generator sees. If so, the code
/// that uses it is copied as it is; if not, it is left out, so that the compiler reports the mistake once.
/// </summary>
internal static class GeneratedNames
{
    public static bool Explain(Semantics semantics, Diagnostic error)
    {
        if (error.Id is not ("CS0103" or "CS0117" or "CS0234" or "CS0246" or "CS0400" or "CS0411" or "CS0426" or "CS1061") || error.Location.SourceTree is not { } tree
            || tree.GetRoot().FindToken(error.Location.SourceSpan.End - 1).Parent?.FirstAncestorOrSelf<SimpleNameSyntax>() is not { } name)
        {
            return false;
        }

        var (text, model) = (name.Identifier.ValueText, semantics.Model(tree));
        if (error.Id == "CS0411")
        {
            // Nothing can be inferred from a value of an unknown type.
            return name.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.DescendantNodes().OfType<SimpleNameSyntax>()
                .Any(part => model.GetTypeInfo(part).Type?.Components().Any(type => type.TypeKind == TypeKind.Error && MayBeType(semantics, type.Name, part)) == true) == true;
        }

        var receiver = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            MemberBindingExpressionSyntax binding => binding.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
            _ => null,
        };
        var owner = receiver is null ? model.GetEnclosingSymbol(name.SpanStart)?.ContainingType : model.GetTypeInfo(receiver).Type as INamedTypeSymbol;
        if (owner is not null && semantics.IsNode(owner) && text is "Evaluate" or "EvaluateInParallel" or "Parse" or "TryParse" or "Translate")
        {
            return true;
        }

        if (owner.Lineage().Any(level => semantics.IsLocal(level) && InvitesGenerators(level)) && !IsNearAny(text, owner.Lineage().SelectMany(level => level.MemberNames)))
        {
            return true;
        }

        var standsForType = SyntaxFacts.IsInNamespaceOrTypeContext(name) || error.Id is "CS0234" or "CS0400" || (name.Parent as MemberAccessExpressionSyntax)?.Expression == name;
        return standsForType && (receiver is null || owner is null) && MayBeType(semantics, text, name);
    }

    /// <summary>Not if a using directive is all that is missing, or if it looks like a slip in typing some name in scope.</summary>
    public static bool MayBeType(Semantics semantics, string name, SyntaxNode use) =>
        name.Length > 1 && char.IsUpper(name[0])
        && !semantics.Compilation.SourceModule.ReferencedAssemblySymbols.Prepend(semantics.Compilation.Assembly).Any(assembly => assembly.TypeNames.Contains(name))
        && !IsNearAny(name, semantics.Model(use.SyntaxTree).LookupSymbols(use.SpanStart).Select(symbol => symbol.Name), semantics.AttributeNames);

    /// <summary>Whether another generator is to write one of its properties, and so perhaps a field that can't be seen.</summary>
    public static bool MayGetFields(INamedTypeSymbol type) => type.GetMembers().Any(member =>
        member is IPropertySymbol { IsStatic: false, IsPartialDefinition: true, PartialImplementationPart: null }
        && !member.IsAttribute() && !member.Has(Library.Location));

    private static bool InvitesGenerators(INamedTypeSymbol type) =>
        type.GetMembers().Prepend(type).SelectMany(symbol => symbol.GetAttributes())
            .Any(data => !data.AttributeClass.IsOurs() && data.AttributeClass?.ContainingNamespace?.ToDisplayString() is not ("System" or "System.Diagnostics" or "System.Diagnostics.CodeAnalysis" or "System.Runtime.CompilerServices"));

    private static bool IsNearAny(string name, params IEnumerable<string>[] known) => known.SelectMany(names => names).Any(other => IsNear(name, other));

    /// <summary>Whether the name is the start of the other, or differs from it in one short stretch after the first letter.</summary>
    private static bool IsNear(string name, string other)
    {
        var start = name.Zip(other, (left, right) => left == right).TakeWhile(same => same).Count();
        var end = name.Skip(start).Reverse().Zip(other.Skip(start).Reverse(), (left, right) => left == right).TakeWhile(same => same).Count();
        return (start == name.Length && other.Length - start < 6) || (start > 0 && start + end > 2 && Math.Max(name.Length, other.Length) - start - end <= 2);
    }
}
