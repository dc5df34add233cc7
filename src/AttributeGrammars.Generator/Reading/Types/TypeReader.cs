using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Json;
using AttributeGrammars.Generator.Reading.Members;
using AttributeGrammars.Generator.Reading.Results;
using AttributeGrammars.Generator.Reading.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Types;

/// <summary>Reads what a type declares, leaving its rules aside.</summary>
internal static class TypeReader
{
    public static TypeDeclarations Read(Semantics semantics, INamedTypeSymbol type)
    {
        var (id, parts, table) = (semantics.Id(type), TypeParts.Of(type), semantics.Members(type));
        var marked = AttributeReader.MarkedIn(type, parts, Library.IsAttribute);
        var refused = marked.FindAll(member => DeclarationErrors.IsRefused(semantics, member));
        var faults = marked.Except(refused).Select(member => (Member: member, Fault: FaultOf(semantics, member)))
            .ToLookup(pair => pair.Fault is not null);
        List<Finding> findings =
        [
            .. TypeChecks.Of(semantics, type, parts),
            .. table.Findings,
            .. Clones.Findings(semantics, type),
            .. faults[true].Select(pair => pair.Fault!),
        ];

        var locations = type.GetMembers().Where(member => member.IsFilled());
        var unresolved = marked.Concat(table.Constructor?.Parameters ?? []).Concat(locations).SelectMany(UnresolvedTypesOf).ToList();
        var isBroken = type.BaseType?.TypeKind == TypeKind.Error || refused.Count > 0 || DeclarationErrors.HasRepeats(semantics, parts)
            || unresolved.Exists(use => !GeneratedNames.MayBeType(semantics, use.Type.Name, use.Syntax));
        var parent = type.BaseType.Lineage().FirstOrDefault(semantics.IsNode);
        var (syntax, members) = new SyntaxReader(semantics, type, table).Read();
        var model = new NodeType(id, type.Name, type.Has(Library.Production))
        {
            Base = parent is null ? null : semantics.Id(parent),
            Shell = ShellOf(type),
            IsRecord = type.IsRecord,
            IsSealed = type.IsSealed,
            IsPublic = type.IsPublic(),
            Options = type.Marker(Library.Grammar) is { } options ? OptionsOf(semantics, options) : null,
            Members = members,
            Attributes = [.. faults[false].Select(pair => AttributeReader.Read(semantics, pair.Member))],
            Copying = CopyReader.Read(semantics, type, table) with { OnlyStores = table.Construction?.OnlyStores == true },
            HasOtherConstructors = type.InstanceConstructors.Count(constructor => !constructor.IsImplicitlyDeclared) > 1,
            HasOwnClone = Clones.IsDeclaredBy(semantics, type),
            OwnEvaluates = [.. OwnMethods(semantics, type, "Evaluate")],
            OwnReevaluates = [.. OwnMethods(semantics, type, "Reevaluate")],
            Syntax = syntax,
            Json = isBroken ? new() : new JsonReader(semantics, type, table).Read(),
            Defect = Finding.DefectOf(findings) ?? (isBroken ? TypeReading.BrokenDeclaration(type.Name) : null),
        };
        var usings = isBroken ? [] : unresolved.SelectMany(use => UsingReader.Flattened(semantics, type, use.Syntax));
        var takesParts = TakesParts(semantics, type);
        var malformed = faults[true].Select(pair => pair.Member).Concat(FilledReader.Malformed(semantics, type));
        var stores = table.Members.SelectMany(member => member.Stores);
        return new(model, [.. findings])
        {
            TakesParts = takesParts,
            StopsTheBuild = !takesParts && marked.Exists(AttributeReader.AwaitsBody)
                && findings is [{ Problem: not Problem.NotPartial }, ..],
            Stubs = StubReader.Read(semantics, malformed),
            Accessors = isBroken ? [] : [.. stores.Select(store => store.Accessor).OfType<Accessor>()],
            Record = isBroken ? null : RecordReader.Read(semantics, type, parts, isTopmost: parent is null || !semantics.IsLocal(parent)),
            UnresolvedTypes = [.. unresolved.Select(use => use.Type.Name).Distinct()],
            PlainNodes = model.Defect is null ? [.. new PlainNodes(semantics, type, table).Read()] : [],
            Usings = [.. semantics.ExternDirectives.Union(usings)],
            Outlines = [.. Outlines(semantics, type, parts)],
        };
    }

    /// <summary>
    /// A type that has attributes but is not marked as a node. They get bodies, so that the build goes on to say what is missing.
    /// </summary>
    public static TypeDeclarations ReadUnmarked(Semantics semantics, INamedTypeSymbol type)
    {
        var defect = $"{Problem.NotANode.Id()}: {type.Name} is neither a [Nonterminal] nor a [Production].";
        return Stubbed(semantics, type, defect, []) with { IsNode = false, TakesParts = TakesParts(semantics, type) };
    }

    public static TypeDeclarations Failed(Semantics semantics, INamedTypeSymbol type, Exception exception)
    {
        var finding = InternalErrors.Of(exception, type.Id(), $"reading {type.Name}");
        var parent = type.BaseType.Lineage().FirstOrDefault(Library.IsNode);
        var stubbed = Stubbed(semantics, type, Finding.DefectOf([finding])!, [finding]);
        return stubbed with { IsNode = type.IsNode(), Model = stubbed.Model with { Base = parent?.Id() } };
    }

    private static Finding? FaultOf(Semantics semantics, ISymbol attribute) =>
        AttributeReader.Fault(semantics, attribute) is var (problem, message)
            ? new(problem, Place.OfMember(semantics.Id(attribute.ContainingType), attribute.Name), message)
            : null;

    public static IEnumerable<(ITypeSymbol Type, SyntaxNode Syntax)> UnresolvedTypesOf(ISymbol symbol) =>
        Symbols.TypeOf(symbol).Components().Where(used => used.TypeKind == TypeKind.Error).Select(used => (used, Symbols.Syntax(symbol)!));

    public static IEnumerable<RulesOutline> Outlines(Semantics semantics, INamedTypeSymbol type, List<TypeDeclarationSyntax> parts) =>
        from method in TypeParts.RulesMethods(type, parts)
        group method by parts.Find(part => part == method.Parent) into part
        let positions = part.Select(method => part.Key.Members.IndexOf(method))
        select new RulesOutline(parts.IndexOf(part.Key), [.. positions], UsingReader.Around(semantics, part.First()));

    private static TypeDeclarations Stubbed(Semantics semantics, INamedTypeSymbol type, string defect, EquatableArray<Finding> findings)
    {
        var marked = AttributeReader.MarkedIn(type, TypeParts.Of(type), member => member.IsAttribute() || member.IsFilled());
        return new(new(type.Id(), type.Name, type.Has(Library.Production)) { Shell = ShellOf(type), Defect = defect }, findings)
        {
            Stubs = StubReader.Read(semantics, marked),
            Usings = [.. semantics.ExternDirectives],
        };
    }

    private static bool HasWholeName(INamespaceSymbol space) =>
        space.IsGlobalNamespace || (space.Name.Length > 0 && HasWholeName(space.ContainingNamespace));

    public static bool TakesParts(Semantics semantics, INamedTypeSymbol type) =>
        semantics.Compilation.LanguageVersion >= LanguageVersion.CSharp13
        && HasWholeName(type.ContainingNamespace)
        && type.Nesting().All(level => !level.IsFileLocal && level.Name.Length > 0 && TypeChecks.IsPartial(level));

    public static TypeShell ShellOf(INamedTypeSymbol type)
    {
        static string Header(INamedTypeSymbol level)
        {
            var keyword = (level.TypeKind, level.IsRecord) switch
            {
                (TypeKind.Interface, _) => "interface",
                (TypeKind.Struct, var isRecord) => isRecord ? "record struct" : "struct",
                (_, var isRecord) => isRecord ? "record" : "class",
            };
            var isContextualKeyword = SyntaxFacts.GetContextualKeywordKind(level.Name) != SyntaxKind.None;
            var name = isContextualKeyword ? "@" + level.Name : CSharpText.Identifier(level.Name);
            var parameters = level.Arity == 0 ? "" : $"<{string.Join(", ", level.TypeParameters.Select(Declaration))}>";
            return $"partial {keyword} {name}{parameters}";
        }

        static string Declaration(ITypeParameterSymbol parameter)
        {
            var variance = parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" };
            return variance + CSharpText.Identifier(parameter.Name);
        }

        var space = type.ContainingNamespace;
        return new(space.IsGlobalNamespace ? "" : space.ToDisplayString(), [.. type.Nesting().Reverse().Select(Header)]);
    }

    private static GrammarOptions OptionsOf(Semantics semantics, AttributeData marker) => new()
    {
        Require = marker.Option("Require") is int kind and >= 0 and <= (int)GrammarKind.NonCircular ? (GrammarKind)kind : null,
        OnDemand = marker.Option("Evaluation") is int evaluation ? evaluation != 0 : null,
        Parallel = marker.Option("Parallel") as bool?,
        Incremental = marker.Option("Incremental") as bool?,
        Extensible = marker.Option("Extensible") as bool?,
        MaxExpansionDepth = marker.Option("MaxExpansionDepth") as int?,
        MaxExpansionNodes = marker.Option("MaxExpansionNodes") as int?,
        MaxCallDepth = marker.Option("MaxCallDepth") as int?,
        Trace = marker.Option("Trace") as bool?,
        Json = marker.Option("Json") as bool?,
        SeesModelValidation = marker.Option("Json") is true && JsonReader.SeesModelValidation(semantics),
        MaxIterations = marker.Option("MaxIterations") as int?,
    };

    private static IEnumerable<string?> OwnMethods(Semantics semantics, INamedTypeSymbol type, string name)
    {
        var members = type.MembersInLineage(name)
            .Where(member => !member.IsAttribute() && semantics.Imports.Find(member.ContainingType) is null).ToList();

        // A production below a nonterminal only inherits the method, so it may have the name itself.
        var onlyInherits = type.Has(Library.Production) && type.BaseType.IsNode();
        if (members.Exists(member => member is not IMethodSymbol && member.ContainingType.Is(type)) || (type.Name == name && !onlyInherits))
        {
            return [null];
        }

        bool IsVisible(IMethodSymbol method) => method.ContainingType.Is(type) || method.DeclaredAccessibility != Accessibility.Private;
        string Key(IParameterSymbol parameter) => (parameter.RefKind == RefKind.None ? "" : "ref ") + semantics.Key(parameter.Type);
        return members.OfType<IMethodSymbol>().Where(method => method.Arity == 0 && IsVisible(method))
            .Select(method => string.Join(", ", method.Parameters.Select(Key)));
    }
}
