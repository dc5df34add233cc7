using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>
/// The topmost node type gets a <c>MemberwiseClone</c> that hides <c>object</c>'s and makes its clone unevaluated.
/// This finds the calls that get past it.
/// </summary>
internal static class Clones
{
    private const string Name = "MemberwiseClone";

    public static bool IsDeclaredBy(Semantics semantics, INamedTypeSymbol type) =>
        type.Lineage().Any(level => level.SpecialType != SpecialType.System_Object && level.GetMembers(Name).Any(member =>
            semantics.Compilation.IsSymbolAccessibleWithin(member, type)));

    private static bool IsOnBase(IdentifierNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Expression: BaseExpressionSyntax };

    public static IEnumerable<Finding> Findings(Semantics semantics, INamedTypeSymbol type)
    {
        if (type.BaseType.Lineage().Any(Library.IsNode))
        {
            yield break;
        }

        var isHidden = !IsDeclaredBy(semantics, type);
        foreach (var level in type.Lineage().Where(semantics.IsLocal))
        {
            var parts = TypeParts.Of(level).Where(part => FileSummary.Of(part.SyntaxTree).Mentioned.Contains(Name));
            var calls = parts.SelectMany(part => part.DescendantNodes(node => node == part || node is not TypeDeclarationSyntax))
                .OfType<IdentifierNameSyntax>().Where(name => name.Identifier.ValueText == Name);
            var isOwn = level.Is(type);
            if (calls.FirstOrDefault(call => !(isOwn && isHidden) || IsOnBase(call)) is { } found)
            {
                var caller = found.FirstAncestorOrSelf<MemberDeclarationSyntax>() as MethodDeclarationSyntax;
                var id = semantics.Id(type);
                var place = isOwn && caller is not null ? Place.OfMember(id, caller.Identifier.ValueText) : Place.OfType(id);
                yield return new(Problem.EvaluatedClone, place,
                    $"{level.Name} calls object's own {Name}, whose copy of a {type.Name} answers with the attributes of the original. "
                    + $"Call {Name}() inside {type.Name} and without 'base.', which gives an unevaluated copy, or use Tree.Copy.");
                yield break;
            }
        }
    }
}
