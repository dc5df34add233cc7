using AttributeGrammars.Core;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Finds what the members that C# would give a record must use, so that they can be written without the attributes.</summary>
internal static class RecordReader
{
    public static RecordMembers? Read(INamedTypeSymbol type, List<TypeDeclarationSyntax> parts, bool isTopmost)
    {
        if (!type.IsRecord)
        {
            return null;
        }

        var members = AttributeReader.MarkedIn(type, parts, member => !member.IsStatic)
            .OrderBy(member => Storage.Syntax(member) is not ParameterSyntax).ToList();
        var printable = members.FindAll(member => member is { DeclaredAccessibility: Accessibility.Public, IsOverride: false } and (IFieldSymbol or IPropertySymbol { IsIndexer: false, GetMethod: not null }));
        var printed = printable.FindAll(member => !member.IsAttribute() && !member.Has(Library.Location));
        var prints = printed.Count < printable.Count && !members.Exists(member => member is IMethodSymbol { Name: "PrintMembers", IsImplicitlyDeclared: false, Parameters.Length: 1 });
        var copies = isTopmost && !type.InstanceConstructors.Any(constructor => !constructor.IsImplicitlyDeclared && constructor.Parameters is [var original] && original.Type.Is(type));

        var backed = members.OfType<IFieldSymbol>().Select(field => field.AssociatedSymbol).ToList();
        var copied = members.Where(member => member switch
        {
            IFieldSymbol field => field.CanBeReferencedByName,
            IEventSymbol => Storage.Syntax(member) is VariableDeclaratorSyntax && !member.IsAbstract,
            _ => member.CanBeReferencedByName && backed.Exists(member.Is),
        });
        var hasRequired = type.Lineage().SelectMany(level => level.GetMembers()).Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });
        return prints || copies
            ? new(type.Name, type.BaseType is { SpecialType: not SpecialType.System_Object }, hasRequired, prints ? Names(printed) : null, copies ? Names(copied) : null)
            : null;
    }

    private static EquatableArray<string>? Names(IEnumerable<ISymbol> members) => new([.. members.Select(member => member.Name)]);
}
