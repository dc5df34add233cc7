using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace AttributeGrammars.Tests.Harness;

/// <summary>Several projects, each of which sees the earlier ones through their reference assemblies, as in a build.</summary>
public sealed class Assemblies
{
    private readonly Dictionary<string, (Lazy<MetadataReference> Reference, Func<byte[]> Image)> projects = [];

    /// <summary>Compiles a project. One of the same name is replaced, as if by another version.</summary>
    public Compiled Add(string name, IEnumerable<string> files, params IEnumerable<string> referenced)
    {
        var compilation = Sources.Compilation(files).WithAssemblyName(name);
        var references = referenced.Select(other => projects[other].Reference.Value);
        var compiled = Compiled.From(compilation.WithOptions(compilation.Options.WithAllowUnsafe(true)).AddReferences(references));
        projects[name] = (new(() => ReferenceAssembly(compiled.Compilation)), compiled.Emit);
        return compiled;
    }

    /// <summary>Takes a library that is compiled already.</summary>
    public void Add(string name, byte[] image) => projects[name] = (new(MetadataReference.CreateFromImage(image)), () => image);

    /// <summary>Loads a project beside the present versions of all the others.</summary>
    public LoadedProgram Load(string name) =>
        new(projects[name].Image(), projects.Where(other => other.Key != name).Select(other => other.Value.Image()));

    private static PortableExecutableReference ReferenceAssembly(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
