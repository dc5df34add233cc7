using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Json;

/// <summary>Reads what the JSON of a node type would hold.</summary>
internal sealed class JsonReader(Semantics semantics, INamedTypeSymbol type, MemberTable table)
{
    private const string Ignore = "JsonIgnoreAttribute";
    private const string PropertyName = "JsonPropertyNameAttribute";
    private const string ValidationFilter = "Microsoft.AspNetCore.Mvc.ModelBinding.Validation.IPropertyValidationFilter";

    private readonly string typeId = semantics.Id(type);
    private readonly List<Finding> obstacles = [];

    /// <summary>Whether the project references ASP.NET Core MVC.</summary>
    public static bool SeesModelValidation(Semantics semantics) =>
        semantics.Compilation.GetTypeByMetadataName(ValidationFilter) is not null;

    public NodeJson Read()
    {
        CheckFramework();
        CheckAttributes(type, Place.OfType(typeId));
        List<JsonMember> members = [];
        if (table.Constructor is { } constructor && type.Has(Library.Production))
        {
            members.AddRange(constructor.Parameters.Select(Read).OfType<JsonMember>());
            var others = SettableProperties().Where(property => !members.Exists(member => member.Name == property.Name)).ToList();
            members.AddRange(others.Select(Read).OfType<JsonMember>());
            CheckCall(constructor, members);
        }

        return new()
        {
            Members = [.. members],
            PrivateTo = Symbols.PrivateTo(type),
            Obstacles = [.. obstacles],
        };
    }

    private static IEnumerable<AttributeData> SerializerAttributes(ISymbol symbol) => symbol.GetAttributes().Where(data =>
        data.AttributeClass.Lineage().Any(level => level is { Name: "JsonAttribute", ContainingNamespace.Name: "Serialization" }));

    private static bool IsIgnored(ISymbol property) => SerializerAttributes(property).Any(data =>
        data is { AttributeClass.Name: Ignore, NamedArguments: [] });

    private static bool CanBeBoxed(ITypeSymbol value) =>
        !value.IsRefLikeType && !value.Components().Any(part => part.IsPointer() || part.TypeKind == TypeKind.Error);

    private static bool CanBeNull(ITypeSymbol value) =>
        value.IsReferenceType ? value.NullableAnnotation != NullableAnnotation.NotAnnotated : value.IsNullableValue();

    private void CheckFramework()
    {
        var asks = type.Marker(Library.Grammar)?.Option("Json") is true;
        if (asks && semantics.Compilation.GetTypeByMetadataName($"{Library.Namespace}.TreeJsonConverter") is null)
        {
            Refuse(Place.OfType(typeId), "Json = true needs .NET 8 or later. For this target, leave it out with #if NET8_0_OR_GREATER.");
        }
    }

    /// <summary>The tree's converter takes the place of the serializer's own, which is what reads these.</summary>
    private void CheckAttributes(ISymbol symbol, Place place)
    {
        var harmless = (string[])[PropertyName, "JsonIncludeAttribute"];
        if (SerializerAttributes(symbol).FirstOrDefault(data => !harmless.Contains(data.AttributeClass!.Name)) is { } unheeded)
        {
            Refuse(place, $"[{unheeded.AttributeClass!.Name.Replace("Attribute", "")}] on {symbol.Name} has no effect under Json = true. "
                + "Remove it. A converter for a value goes on the value's type, or in the serializer's options.");
        }
    }

    private void CheckCall(IMethodSymbol constructor, List<JsonMember> members)
    {
        if (!Symbols.CanBeCalled(constructor))
        {
            Refuse(Place.OfType(typeId),
                $"A {type.Name} is read from JSON by its constructor, so that can't be obsolete as an error, or take 'ref' or 'out'.");
        }

        bool IsSet(ISymbol required) => members.Exists(member => member.Role == JsonRole.RequiredProperty && member.Name == required.Name);
        if (Symbols.RequiredBy(constructor).FirstOrDefault(required => !IsSet(required)) is { Name: var unset })
        {
            Refuse(Place.OfType(typeId), $"A {type.Name} that is read from JSON gets no value for {unset}. "
                + "Remove 'required', or make it a public property that no parameter fills and that isn't ignored.");
        }
    }

    private JsonMember? Read(IParameterSymbol parameter)
    {
        var held = table.Members.FirstOrDefault(member => member.Model.ParameterName == parameter.Name);
        var place = Place.OfParameter(typeId, parameter.Name);
        if (held is null || !CanBeBoxed(parameter.Type) || StoreOf(held, parameter) is not var (store, access))
        {
            Refuse(place, $"{type.Name} can't be written as JSON, because it doesn't keep '{parameter.Name}' as {parameter.Type.Short()}. "
                + "Assign it to a property or a field of that type.");
            return null;
        }

        var property = type.MembersInLineage(store).OfType<IPropertySymbol>().FirstOrDefault();
        var name = property is not null && Symbols.SameName(property.Name, parameter.Name) ? property.Name : parameter.Name;
        return new(name, JsonRole.Parameter, held.Model.Given, access)
        {
            JsonName = property is null ? null : JsonNameOf(property, place),
            CanBeNull = held.IsChild ? held.Model.Given.Holder == Holder.Optional : CanBeNull(parameter.Type),
            Default = held.Model.Default,
        };
    }

    /// <summary>The table knows a terminal only where it has its parameter's type, but a list may be kept as another kind.</summary>
    private (string Name, string Access)? StoreOf(HeldMember held, IParameterSymbol parameter)
    {
        if (held.Model.Access is { } access && Fits(held.Type, parameter.Type))
        {
            return (held.Model.Name, access);
        }

        var namesake = Symbols.Holders(type).FirstOrDefault(member =>
            Symbols.SameName(member.Name, parameter.Name) && !Symbols.IsObsolete(member) && Fits(Symbols.TypeOf(member), parameter.Type));
        return namesake is null ? null : (namesake.Name, $"this.{CSharpText.Identifier(namesake.Name)}");
    }

    private JsonMember? Read(IPropertySymbol property)
    {
        var place = property.ContainingType.IsNode() ? Place.OfMember(property.ContainingType.Id(), property.Name) : Place.OfType(typeId);
        if (!CanBeBoxed(property.Type) || Symbols.IsObsolete(property))
        {
            Refuse(place, $"{property.Name} can be set, but JSON can't hold it. Mark it [JsonIgnore].");
            return null;
        }

        var role = property.IsRequired ? JsonRole.RequiredProperty : JsonRole.OptionalProperty;
        return new(property.Name, role, semantics.ShapeOf(property.Type), $"this.{CSharpText.Identifier(property.Name)}")
        {
            JsonName = JsonNameOf(property, place),
            CanBeNull = CanBeNull(property.Type),
        };
    }

    /// <summary>The public ones that hold something of their own, those of bases first.</summary>
    private IEnumerable<IPropertySymbol> SettableProperties() =>
        from property in type.MembersInLineage().OfType<IPropertySymbol>().GroupBy(property => property.Name, (_, same) => same.First())
        where property is { IsStatic: false, IsIndexer: false, GetMethod.DeclaredAccessibility: Accessibility.Public }
        where property.SetMethod?.DeclaredAccessibility == Accessibility.Public
        where !property.IsAttribute() && !property.IsFilled() && !IsIgnored(property)
        where table.Find(property) is not { Member.Model.IsParameter: true, MayHoldOtherNodes: false }
        orderby property.ContainingType.Lineage().Count()
        select property;

    private string? JsonNameOf(IPropertySymbol property, Place place)
    {
        CheckAttributes(property, place);
        return SerializerAttributes(property).FirstOrDefault(data => data.AttributeClass!.Name == PropertyName)?.FirstArgument();
    }

    /// <summary>Whether what is written of the one type can be read as the other.</summary>
    private bool Fits(ITypeSymbol held, ITypeSymbol given)
    {
        var (kept, taken) = (Shapes.Split(Shapes.WithoutNullable(held)), Shapes.Split(Shapes.WithoutNullable(given)));
        var (from, to) = kept.Holder.IsList() && taken.Holder.IsList() ? (kept.Item, taken.Item) : (held, given);
        var conversion = semantics.Compilation.ClassifyConversion(Shapes.WithoutNullable(from), Shapes.WithoutNullable(to));
        return conversion.IsIdentity || conversion.IsReference || conversion.IsBoxing;
    }

    private void Refuse(Place place, string message) => obstacles.Add(new(Problem.NoJson, place, message));
}
