using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>Reads the nullability and the names in a type.</summary>
internal static class TypeForms
{
    /// <param name="warns">Whether nullable warnings are on where the type is written. If not, it rules out no null.</param>
    public static TypeForm Of(ITypeSymbol type, bool warns = true)
    {
        var nullness = !type.IsReferenceType ? Nullness.Unknown
            : type.NullableAnnotation == NullableAnnotation.Annotated ? Nullness.Maybe
            : type.NullableAnnotation == NullableAnnotation.NotAnnotated && warns ? Nullness.Never
            : Nullness.Unknown;
        return new(nullness, type switch
        {
            IArrayTypeSymbol array => [new(Of(array.ElementType, warns), Variance.Out)],
            INamedTypeSymbol { IsTupleType: true } tuple => [.. tuple.TupleElements.Select(element => PartOf(element, warns))],
            INamedTypeSymbol named => [.. named.Nesting().SelectMany(level => Arguments(level, warns))],
            _ => [],
        });
    }

    /// <summary>A method as a function: its parameters, then its result.</summary>
    public static TypeForm Of(IMethodSymbol method, bool warns = true) =>
        new(Nullness.Unknown, [.. ParametersOf(method, warns).Parts, new(Of(method.ReturnType, warns), Variance.Out)]);

    public static TypeForm ParametersOf(IMethodSymbol method, bool warns = true)
    {
        var parts = method.Parameters.Select(parameter => new TypeFormPart(Of(parameter.Type, warns), Variance.In, parameter.Name));
        return new(Nullness.Unknown, [.. parts]);
    }

    /// <summary>The form that a value has once it is converted to the target. It has no parts if the conversion makes them anew.</summary>
    public static TypeForm Converted(ITypeSymbol value, ITypeSymbol target)
    {
        var (from, to) = (Shapes.WithoutNullable(value), Shapes.WithoutNullable(target));
        var parts = (from, to) switch
        {
            (IArrayTypeSymbol, IArrayTypeSymbol or INamedTypeSymbol { Arity: 1, TypeKind: TypeKind.Interface }) => Of(from).Parts,
            (INamedTypeSymbol named, _) when ViewAs(named, to) is { } view => Of(view).Parts,
            _ => default,
        };
        var form = new TypeForm(Of(value).Nullness, parts);
        return to.Is(target) ? form : new(Nullness.Unknown, [new(form, Variance.Out)]);
    }

    private static INamedTypeSymbol? ViewAs(INamedTypeSymbol type, ITypeSymbol target)
    {
        for (var level = type; level is not null; level = level.BaseType)
        {
            if (level.OriginalDefinition.Is(target.OriginalDefinition))
            {
                return level;
            }
        }

        return type.AllInterfaces.FirstOrDefault(contract => contract.OriginalDefinition.Is(target.OriginalDefinition));
    }

    private static TypeFormPart PartOf(IFieldSymbol element, bool warns) =>
        new(Of(element.Type, warns), Variance.Out, element.Is(element.CorrespondingTupleField) ? "" : element.Name);

    private static IEnumerable<TypeFormPart> Arguments(INamedTypeSymbol type, bool warns) => type.TypeArguments.Select((argument, i) =>
        new TypeFormPart(Of(argument, warns), type.TypeParameters[i].Variance switch
        {
            VarianceKind.In => Variance.In,
            VarianceKind.Out => Variance.Out,
            _ => type.IsNullableValue() ? Variance.Out : Variance.None,
        }));
}
