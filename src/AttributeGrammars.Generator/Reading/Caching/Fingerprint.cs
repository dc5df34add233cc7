using System.Runtime.CompilerServices;
using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Reading.Caching;

/// <summary>Stands for everything that the meaning of a project's rules can depend on, other than their own text.</summary>
/// <param name="Project">Tells projects apart, and the targets of one project. Edits leave it alone.</param>
/// <param name="Declarations">Of the options, the references, and what related files declare.</param>
/// <param name="Bodies">Of the code in related files that rules may call.</param>
internal sealed record Fingerprint(Hash Project, Hash Declarations, Hash Bodies)
{
    private static readonly ConditionalWeakTable<MetadataReference, object> ReferenceNumbers = new();
    private static long references;

    /// <param name="files">All that are not our own output.</param>
    /// <param name="roots">Those that declare node types.</param>
    public static Fingerprint Of(CSharpCompilation compilation, IReadOnlyList<FileSummary> files, IEnumerable<FileSummary> roots)
    {
        var parsing = (CSharpParseOptions)compilation.SyntaxTrees[0].Options;
        var project = default(Hash).Add(compilation.AssemblyName ?? "").Add(parsing.PreprocessorSymbolNames);
        var options = compilation.Options;
        var declarations = project.Add($"{parsing.LanguageVersion} {options.NullableContextOptions}")
            .Add($"{options.AllowUnsafe} {options.CheckOverflow} {options.OutputKind}");
        declarations = compilation.ExternalReferences.Aggregate(declarations, (hash, reference) => hash.Add(Number(reference)));
        var namespaces = files.SelectMany(file => file.Namespaces).Distinct();
        declarations = declarations.Add(namespaces.OrderBy(name => name, StringComparer.Ordinal));

        var related = Related(files, roots);
        var bodies = default(Hash);
        foreach (var file in files.Where(related.Contains))
        {
            declarations = declarations.Add(file.Declarations.Value);
            bodies = bodies.Add(file.Bodies.Value);
        }

        var parameters = ParameterUses.HashOf([.. files.Where(related.Contains).Select(file => file.ParameterUses)]);
        return new(project, declarations.Add(parameters.Value), bodies);
    }

    /// <summary>The files that declare a type which a related file names, or derive from one that it declares.</summary>
    private static HashSet<FileSummary> Related(IReadOnlyList<FileSummary> files, IEnumerable<FileSummary> roots)
    {
        var declaring = ByName(files, file => file.Declared);
        var extending = ByName(files, file => file.Extended);
        HashSet<FileSummary> related = [.. roots, .. files.Where(file => file.IsVisibleEverywhere)];
        HashSet<string> mentioned = [];
        HashSet<string> declared = [];
        var pending = new Stack<FileSummary>(related);
        while (pending.Count > 0)
        {
            var file = pending.Pop();
            var named = file.Mentioned.Where(mentioned.Add).SelectMany(name => declaring[name].Concat(declaring[name + "Attribute"]));
            var derived = file.Declared.Where(declared.Add).SelectMany(name => extending[name]);
            foreach (var other in named.Concat(derived).Where(related.Add))
            {
                pending.Push(other);
            }
        }

        return related;
    }

    private static ILookup<string, FileSummary> ByName(IEnumerable<FileSummary> files, Func<FileSummary, IEnumerable<string>> names) =>
        files.SelectMany(names, (file, name) => (file, name)).ToLookup(pair => pair.name, pair => pair.file);

    /// <summary>References are immutable, so their identity stands for their contents.</summary>
    private static ulong Number(MetadataReference reference) =>
        (ulong)(long)ReferenceNumbers.GetValue(reference, _ => Interlocked.Increment(ref references));
}
