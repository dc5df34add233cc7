using System.Collections.Immutable;
using System.Reflection.Metadata;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>
/// Finds the referenced libraries whose generated code calls an earlier runtime, and so would fail to load.
/// The generator reports them, because it also runs where analyzers don't.
/// </summary>
internal static class OutdatedLibraries
{
    private const string Services = Library.Namespace + ".CompilerServices";

    /// <summary>Raise it in each release that removes or changes anything in CompilerServices.</summary>
    private static readonly Version OldestCompatible = new(0, 2);

    /// <summary>Built from a clone, it is whatever the user's build says, and may be less than <see cref="OldestCompatible"/>.</summary>
    private static readonly Version Present = typeof(OutdatedLibraries).Assembly.GetName().Version;

    /// <summary>Each reference is read once, not after each edit.</summary>
    public static void Register(IncrementalGeneratorInitializationContext context)
    {
        var references = context.MetadataReferencesProvider.Select((reference, _) => Read(reference)).WithTrackingName("References");
        IncrementalValuesProvider<Outdated> outdated = references.Where(library => library is not null)!;
        context.RegisterSourceOutput(outdated.Collect(), Report);
    }

    private static void Report(SourceProductionContext output, ImmutableArray<Outdated> libraries)
    {
        if (libraries.IsEmpty)
        {
            return;
        }

        var names = Listed(libraries.Select(library => library.Name));
        var versions = Listed(libraries.Select(library => library.CompiledBy.ToString(3)));
        var message = $"Rebuild {names} with AttributeGrammars {Present.ToString(3)}. "
            + $"A grammar that was compiled by {versions} can't run with this version.";
        output.ReportDiagnostic(Diagnostic.Create(Descriptors.Of(Problem.OutdatedLibrary), Location.None, message));
    }

    private static string Listed(IEnumerable<string> words) =>
        Wording.Series([.. words.Distinct().OrderBy(word => word, StringComparer.Ordinal)]);

    /// <summary>A build references only files. The projects that an editor holds as source are passed over.</summary>
    private static Outdated? Read(MetadataReference reference)
    {
        try
        {
            var assembly = (reference as PortableExecutableReference)?.GetMetadata() as AssemblyMetadata;
            return assembly?.GetModules()[0].GetMetadataReader() is { IsAssembly: true } reader ? Read(reader) : null;
        }
        catch (Exception exception) when (exception is BadImageFormatException or IOException)
        {
            // The compiler reports the file.
            return null;
        }
    }

    private static Outdated? Read(MetadataReader reader)
    {
        foreach (var used in reader.AssemblyReferences.Select(reader.GetAssemblyReference))
        {
            var isOutdated = used.Version < OldestCompatible && used.Version != Present;
            if (isOutdated && reader.StringComparer.Equals(used.Name, Library.Namespace) && HasGeneratedCode(reader))
            {
                return new(reader.GetString(reader.GetAssemblyDefinition().Name), used.Version);
            }
        }

        return null;
    }

    /// <summary>A reference assembly has no method bodies, but still names the interfaces of its nodes, also of internal ones.</summary>
    private static bool HasGeneratedCode(MetadataReader reader) =>
        reader.TypeReferences.Any(type => reader.StringComparer.Equals(reader.GetTypeReference(type).Namespace, Services));

    private sealed record Outdated(string Name, Version CompiledBy);
}
