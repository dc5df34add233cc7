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
        if (error.Id is not ("CS0103" or "CS0117" or "CS0234" or "CS0246" or "CS0400" or "CS0411" or "CS0426" or "CS1061")
            || NameAt(error.Location) is not { } name)
        {
            return false;
        }

        var (text, model) = (name.Identifier.ValueText, semantics.Model(name.SyntaxTree));
        if (error.Id == "CS0411")
        {
            // Nothing can be inferred from a value of an unknown type.
            var inCall = name.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.DescendantNodes().OfType<SimpleNameSyntax>() ?? [];
            return inCall.Any(part => MayHaveGeneratedType(semantics, part));
        }

        var receiver = ReceiverOf(name);
        var owner = receiver is null
            ? model.GetEnclosingSymbol(name.SpanStart)?.ContainingType
            : model.GetTypeInfo(receiver).Type as INamedTypeSymbol;
        if (owner is not null && MayBeMember(semantics, owner, text))
        {
            return true;
        }

        var standsForType = SyntaxFacts.IsInNamespaceOrTypeContext(name)
            || error.Id is "CS0234" or "CS0400"
            || (name.Parent as MemberAccessExpressionSyntax)?.Expression == name;
        return standsForType && (receiver is null || owner is null) && MayBeType(semantics, text, name);
    }

    /// <summary>Not if a using directive is all that is missing, or if it looks like a slip in typing some name in scope.</summary>
    public static bool MayBeType(Semantics semantics, string name, SyntaxNode use)
    {
        if (name.Length <= 1 || !char.IsUpper(name[0]) || IsDeclaredSomewhere(semantics.Compilation, name))
        {
            return false;
        }

        var inScope = semantics.Model(use.SyntaxTree).LookupSymbols(use.SpanStart).Select(symbol => symbol.Name);
        return !IsNearAny(name, inScope.Concat(semantics.AttributeNames));
    }

    /// <summary>Whether another generator is to write one of its properties, and so perhaps a field that can't be seen.</summary>
    public static bool MayGetFields(INamedTypeSymbol type) => type.GetMembers().Any(member =>
        member is IPropertySymbol { IsStatic: false, IsPartialDefinition: true, PartialImplementationPart: null }
        && !member.IsAttribute() && !member.IsFilled());

    private static SimpleNameSyntax? NameAt(Location location) =>
        location.SourceTree?.GetRoot().FindToken(location.SourceSpan.End - 1).Parent?.FirstAncestorOrSelf<SimpleNameSyntax>();

    private static ExpressionSyntax? ReceiverOf(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
        QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
        MemberBindingExpressionSyntax binding => binding.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
        _ => null,
    };

    private static bool MayHaveGeneratedType(Semantics semantics, SimpleNameSyntax value)
    {
        var types = semantics.Model(value.SyntaxTree).GetTypeInfo(value).Type?.Components() ?? [];
        return types.Any(type => type.TypeKind == TypeKind.Error && MayBeType(semantics, type.Name, value));
    }

    private static bool MayBeMember(Semantics semantics, INamedTypeSymbol owner, string name)
    {
        if (semantics.IsNode(owner)
            && name is "Evaluate" or "EvaluateInParallel" or "Reevaluate" or "Parse" or "TryParse" or "Translate" or "Open")
        {
            return true;
        }

        return owner.Lineage().Any(level => semantics.IsLocal(level) && InvitesGenerators(level))
            && !IsNearAny(name, owner.Lineage().SelectMany(level => level.MemberNames));
    }

    private static bool IsDeclaredSomewhere(Compilation compilation, string type) => compilation.SourceModule.ReferencedAssemblySymbols
        .Prepend(compilation.Assembly).Any(assembly => assembly.TypeNames.Contains(type));

    private static bool InvitesGenerators(INamedTypeSymbol type) =>
        type.GetMembers().Prepend(type).SelectMany(symbol => symbol.GetAttributes()).Any(data => !IsFamiliar(data.AttributeClass));

    private static bool IsFamiliar(INamedTypeSymbol? attribute) => attribute.IsOurs() || attribute?.ContainingNamespace?.ToDisplayString()
        is "System" or "System.Diagnostics" or "System.Diagnostics.CodeAnalysis" or "System.Runtime.CompilerServices";

    private static bool IsNearAny(string name, IEnumerable<string> known) => known.Any(other => IsNear(name, other));

    /// <summary>Whether the name is the start of the other, or differs from it in one short stretch after the first letter.</summary>
    private static bool IsNear(string name, string other)
    {
        var start = SharedLength(name, other);
        var end = SharedLength(name.Skip(start).Reverse(), other.Skip(start).Reverse());
        var isCutShort = start == name.Length && other.Length - start < 6;
        var differing = Math.Max(name.Length, other.Length) - start - end;
        return isCutShort || (start > 0 && start + end > 2 && differing <= 2);
    }

    private static int SharedLength(IEnumerable<char> one, IEnumerable<char> other)
    {
        var matches = one.Zip(other, (left, right) => left == right);
        return matches.TakeWhile(isSame => isSame).Count();
    }
}
