using System.Runtime.CompilerServices;
using AttributeGrammars.Core.Extensions.Format;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Binding;

/// <summary>The node types that a project's references publish in their contracts.</summary>
internal sealed class Imports
{
    private static readonly ConditionalWeakTable<Compilation, Imports> Known = new();
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<Stored>> KnownAssemblies = new();

    private readonly Dictionary<(string Assembly, string Id), NodeType> byName = [];

    private Imports(Compilation compilation)
    {
        var stored = compilation.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => UsesLibrary(assembly) && IsInGlobalScope(compilation, assembly))
            .SelectMany(assembly => KnownAssemblies.GetValue(assembly, Read)).ToList();
        var contracts = stored.Select(each => each.Contract).OfType<Contract>()
            .OrderBy(each => each.Id.Assembly, StringComparer.Ordinal).ToList();
        Problems = [.. stored.Select(each => each.Problem).Concat(contracts.Select(each => Mismatch(each, contracts))).OfType<string>()];
        var types = contracts.SelectMany(contract => contract.Types).ToList();
        Namesakes = FindNamesakes(types);
        var defect = Problems is [var first, ..] ? first : Namesakes;
        Types = [.. types.Select(type => defect is null ? type : type with { Defect = $"{Problem.OtherContract.Id()}: {defect}" })];
        foreach (var type in Types)
        {
            byName[(type.Published!.Contract.Assembly, type.Id)] = type;
        }
    }

    public EquatableArray<NodeType> Types { get; }

    /// <summary>Why the references can't work together, a message for each.</summary>
    public EquatableArray<string> Problems { get; }

    /// <summary>The same for two types of one name, which matter only to a project with a grammar of its own.</summary>
    public string? Namesakes { get; }

    public static Imports Of(Compilation compilation) => Known.GetValue(compilation, key => new(key));

    public NodeType? Find(ITypeSymbol? type) =>
        byName.Count > 0 && type?.ContainingAssembly is { } assembly && byName.TryGetValue((assembly.Name, type.Id()), out var found)
            ? found
            : null;

    private static bool UsesLibrary(IAssemblySymbol assembly) =>
        assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Any(reference => reference.Name == Library.Namespace);

    /// <summary>A contract spells its types from <c>global::</c> on.</summary>
    private static bool IsInGlobalScope(Compilation compilation, IAssemblySymbol assembly) =>
        compilation.GetMetadataReference(assembly)?.Properties.Aliases is not [_, ..] aliases || aliases.Contains("global");

    private static List<Stored> Read(IAssemblySymbol assembly) =>
    [
        .. from data in assembly.GetAttributes()
           where data.AttributeClass is { Name: "ContractAttribute", ContainingNamespace.Name: "CompilerServices" }
           where data.AttributeClass!.ContainingAssembly.Name == Library.Namespace
           select Read(assembly.Name, data),
    ];

    private static Stored Read(string assembly, AttributeData data)
    {
        if (data.ConstructorArguments is not [{ Value: ContractFormat.Version }, { Value: string text }])
        {
            return new(null, $"The grammar of {assembly} was compiled by a later AttributeGrammars, whose contracts this one can't read. "
                + "Update the package in this project.");
        }

        try
        {
            return new(ContractFormat.Read(text), null);
        }
        catch (Exception exception) when (exception is FormatException or OverflowException)
        {
            return new(null, $"The contract of {assembly} is damaged: {exception.Message} Rebuild {assembly}.");
        }
    }

    private static string? Mismatch(Contract contract, List<Contract> all)
    {
        var extension = contract.Id.Assembly;
        return contract.Needs.FirstOrDefault(needed => !all.Exists(other => other.Id == needed))?.Assembly switch
        {
            null => null,
            var host when all.Exists(other => other.Id.Assembly == host) =>
                $"{extension} was compiled against another version of {host}, whose grammar has a different contract. "
                + $"Rebuild {extension} against the {host} that this project references, or reference the version that it was built for.",
            var host => $"{extension} extends a grammar of {host}, but this project references no {host} that has it. "
                + $"Reference the version of {host} that {extension} was built for.",
        };
    }

    private static string? FindNamesakes(List<NodeType> types) =>
        types.Where(type => type.IsPublic).GroupBy(type => type.Id)
            .FirstOrDefault(same => same.Count() > 1)?.ToList() is [var one, var other, ..]
            ? $"{one.Published!.Contract.Assembly} and {other.Published!.Contract.Assembly} both have a node type {one.FullName}, "
                + "so generated code can't tell which is meant. Move one to another namespace."
            : null;

    private sealed record Stored(Contract? Contract, string? Problem);
}
