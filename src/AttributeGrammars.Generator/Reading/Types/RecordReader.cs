using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Finds what the members that C# would give a record must use, so that they can be written without the attributes.</summary>
internal static class RecordReader
{
    public static RecordMembers? Read(Semantics semantics, INamedTypeSymbol type, List<TypeDeclarationSyntax> parts, bool isTopmost)
    {
        if (!type.IsRecord)
        {
            return null;
        }

        var (printed, copied) = (Printed(type, parts), isTopmost ? Copied(semantics, type) : null);
        var hasBase = type.BaseType is { SpecialType: not SpecialType.System_Object };
        return printed is null && copied is null ? null : new(type.Name, hasBase, printed, copied)
        {
            HasRequiredMembers = type.MembersInLineage().Any(Symbols.IsRequired),
            MayHaveOtherFields = GeneratedNames.MayGetFields(type),
        };
    }

    private static EquatableArray<PrintedMember>? Printed(INamedTypeSymbol type, List<TypeDeclarationSyntax> parts)
    {
        var printable = AttributeReader.MarkedIn(type, parts, IsPrintable)
            .OrderBy(member => Symbols.Syntax(member) is not ParameterSyntax).ToList();
        var printed = printable.FindAll(member => !member.IsAttribute() && !member.IsFilled());
        var hasOwn = type.GetMembers("PrintMembers").Any(own => own is IMethodSymbol { IsImplicitlyDeclared: false, Parameters.Length: 1 });
        return hasOwn || printed.Count == printable.Count
            ? null
            : new([.. printed.Select(member => new PrintedMember(member.Name, ValueOf(member), Symbols.IsObsolete(member)))]);
    }

    private static bool IsPrintable(ISymbol member) =>
        member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public, IsOverride: false }
        and (IFieldSymbol or IPropertySymbol { IsIndexer: false, GetMethod: not null });

    /// <summary>Neither a span nor a pointer is an object.</summary>
    private static string ValueOf(ISymbol member)
    {
        var (value, type) = ($"this.{CSharpText.Identifier(member.Name)}", Symbols.TypeOf(member));
        return !type.IsRefLikeType && !type.IsPointer() ? $"(object?){value}"
            : type.GetMembers(nameof(ToString)).Any(method => method.IsOverride) ? $"{value}.ToString()"
            : CSharpText.Literal(type.ToDisplayString());
    }

    private static EquatableArray<StoredField>? Copied(Semantics semantics, INamedTypeSymbol type)
    {
        var fields = semantics.Fields(type);
        var reader = new StoreReader(semantics, type, fields, []);
        return type.InstanceConstructors.Any(own => !own.IsImplicitlyDeclared && own.Parameters is [var original] && original.Type.Is(type))
            ? null
            : new([.. fields.All.Where(field => field.Owner.Is(type)).Select(reader.ForConstructor)]);
    }
}
