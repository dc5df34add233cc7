using AttributeGrammars.Core.Extensions;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads what an aspect declares, leaving its rules aside.</summary>
internal sealed class AspectReader(Semantics semantics, INamedTypeSymbol type)
{
    private static readonly string[] NodeOptions = ["HigherOrder", "Forward", "Contributes"];

    private readonly string id = semantics.Id(type);

    public TypeDeclarations Read()
    {
        var parts = TypeParts.Of(type);
        var marked = AttributeReader.MarkedIn(type, parts, Library.IsAttribute);
        var accepted = marked.FindAll(member => !DeclarationErrors.IsRefused(semantics, member));
        var faults = accepted.Select((member, i) => FaultOf(member, accepted.Take(i))).OfType<Finding>();
        var ofMethods = type.GetMembers().OfType<IMethodSymbol>().Select(FaultOfRules).OfType<Finding>();
        List<Finding> findings = FaultOfClass() is var (problem, message)
            ? [new(problem, Place.OfType(id), message)]
            : [.. faults, .. ofMethods];
        var methods = accepted.OfType<IMethodSymbol>().Where(method => method.IsExtensionMethod).ToList();
        var unresolved = accepted.Concat(methods.SelectMany(method => method.Parameters)).SelectMany(TypeReader.UnresolvedTypesOf).ToList();
        var isBroken = accepted.Count < marked.Count || methods.Exists(method => method.Parameters[0].Type.TypeKind == TypeKind.Error)
            || unresolved.Exists(use => !GeneratedNames.MayBeType(semantics, use.Type.Name, use.Syntax));
        var usings = isBroken ? [] : unresolved.SelectMany(use => UsingReader.Flattened(semantics, type, use.Syntax));
        var defect = Finding.DefectOf(findings) ?? (isBroken ? TypeReading.BrokenDeclaration(type.Name) : null);
        var (shell, takesParts) = (TypeReader.ShellOf(type), TypeReader.TakesParts(semantics, type));
        return new(new(id, type.Name, IsProduction: false) { Shell = shell, Defect = defect }, [.. findings])
        {
            IsNode = false,
            Aspect = new(id, type.Name, shell, defect is null ? [.. marked.Cast<IMethodSymbol>().Select(Read)] : []),
            TakesParts = takesParts,
            StopsTheBuild = !takesParts && findings is [{ Problem: not Problem.NotPartial }, ..],

            // Outside a static class C# refuses an extension method, and would refuse its stub again.
            Stubs = defect is null ? [] : StubReader.Read(semantics, type.IsStatic ? marked : marked.Except(methods)),
            UnresolvedTypes = [.. unresolved.Select(use => use.Type.Name).Distinct()],
            Usings = [.. semantics.ExternDirectives.Union(usings)],
            Outlines = defect is null ? [.. TypeReader.Outlines(semantics, type, parts)] : [],
        };
    }

    private static bool HasUnknownType(IMethodSymbol method) =>
        method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
            .SelectMany(TypeNames.Components).Any(part => part.TypeKind == TypeKind.Error);

    private static string? OptionFault(IMethodSymbol attribute)
    {
        var (name, marker) = (attribute.Name, attribute.AttributeMarkers().First());
        var refused = Array.Find(NodeOptions, option => marker.Option(option) is true)
            ?? (marker.Option("Chain") is not null ? "Chain" : null)
            ?? (attribute.TimingOf() == Timing.OnEveryRead ? "Compute" : null)
            ?? (attribute.Has(Library.Synthesized) && marker.Option("Copy") is true ? "Copy" : null);
        var isCollection = AttributeReader.ItemType(attribute.ReturnType) is not null && attribute.Parameters.Length == 1;
        if (refused is not null)
        {
            return $"The attribute {name} belongs to an aspect, where it can't have {refused}. Remove that, and write rules.";
        }

        return attribute.Has(Library.Collected) && !isCollection
            ? $"The collection {name} must take only a node, and give an IReadOnlyList<T>."
            : null;
    }

    private static bool MayBeNode(ITypeSymbol type) => type is { TypeKind: TypeKind.Error } or { IsReferenceType: true };

    private static string? SignatureFault(IMethodSymbol method)
    {
        if (method.Parameters.Length - 1 > AttributeReader.MostParameters)
        {
            return $"The attribute {method.Name} has more than {AttributeReader.MostParameters} parameters besides its node. "
                + "Pass some of them as a tuple or a record.";
        }

        return AttributeReader.CanBeStored(method.ReturnType) && method.Parameters.All(AttributeReader.CanBeRemembered)
            ? OptionFault(method)
            : $"The attribute {method.Name} remembers its values, so it can't be void, or take or give references, spans or 'params'.";
    }

    private static string? ShapeFault(ISymbol member) => member switch
    {
        _ when member.AttributeMarkers().Skip(1).Any() => $"{member.Name} can be only one of [Synthesized], [Inherited] and [Collected].",
        IMethodSymbol { IsExtensionMethod: true, IsGenericMethod: false, RefKind: RefKind.None } method
            when AttributeReader.AwaitsBody(method) && MayBeNode(method.Parameters[0].Type) => SignatureFault(method),
        _ => $"The body of an aspect's attribute is generated. Declare it as 'static partial {Symbols.TypeOf(member).Short()} "
            + $"{member.Name}(this Node node);', with a node type for Node, and give its value in a rule.",
    };

    private (Problem, string)? FaultOfClass() => TypeChecks.ShellFault(semantics, type) ?? (type is { IsStatic: true, ContainingType: null }
        ? null
        : (Problem.UnsupportedNode, $"An aspect's attributes are extension methods, so {type.Name} must be static, and in no other type."));

    private Finding? FaultOf(ISymbol member, IEnumerable<ISymbol> earlier)
    {
        var place = Place.OfMember(id, member.Name);
        if (ShapeFault(member) is { } message)
        {
            return new(Problem.MalformedAttribute, place, message);
        }

        var node = member.ExtendedNode();
        if (!semantics.IsNode(node))
        {
            var named = ((IMethodSymbol)member).Parameters[0].Type;
            return named.TypeKind == TypeKind.Error ? null : AspectChecks.NotExtensible(place, named.Short());
        }

        var namesakes = earlier.Where(other => other.Name == member.Name).Select(Library.ExtendedNode).OfType<INamedTypeSymbol>();
        return namesakes.FirstOrDefault(other => other.IsA(node!) || node!.IsA(other)) is { } taken
            ? new(Problem.NameTaken, place,
                $"{taken.Name} already has an attribute {member.Name}. Rename this one, or remove it and give a rule for that one.")
            : null;
    }

    private Finding? FaultOfRules(IMethodSymbol method) => method switch
    {
        _ when method.IsAspectRules() => method.Parameters[0].Type is var node && !semantics.IsNode(node)
            ? AspectChecks.NotExtensible(Place.OfMember(id, method.Name), node.Name)
            : null,
        _ when method.Parameters.Any(parameter => parameter.Type.IsRules()) && !HasUnknownType(method) =>
            new(Problem.MalformedRule, Place.OfMember(id, method.Name),
                $"The rules in {method.Name} would be ignored. "
                + $"Declare it as 'static void {method.Name}(Node node, Rules r)', with a node type for Node."),
        _ => null,
    };

    private AspectAttribute Read(IMethodSymbol attribute)
    {
        var receiver = attribute.Parameters[0];
        var declaration = AttributeReader.Read(semantics, attribute.ReduceExtensionMethod(receiver.Type)!);
        return new(semantics.Id(receiver.Type), new(receiver.Name, semantics.Code(receiver.Type)), declaration with
        {
            Name = attribute.Name + Aspect.Suffix,
            IsMethod = declaration.Parameters.Count > 0,
            Timing = Timing.Default,
        });
    }
}
