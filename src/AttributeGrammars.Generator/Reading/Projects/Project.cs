using System.Runtime.CompilerServices;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Results;
using AttributeGrammars.Generator.Reading.Rules;
using AttributeGrammars.Generator.Reading.Types;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Projects;

/// <summary>Reads the node types of one compilation. It binds only what has changed since an earlier one.</summary>
internal sealed class Project
{
    private static readonly ConditionalWeakTable<Compilation, Project> Known = new();
    private static readonly Memory<(Hash Project, string Type), Remembered<TypeDeclarations>> KnownTypes = new(8192);
    private static readonly Memory<(Hash Project, string Type, string Method), Remembered<MethodReading>> KnownMethods = new(8192);
    private static readonly Memory<(Hash Project, string Path, int Position), Untouched> KnownReadings = new(8192);

    private readonly CSharpCompilation compilation;
    private readonly List<FileSummary> files;
    private readonly HashSet<long> versions;
    private readonly HashSet<string> markerAliases;
    private readonly Lazy<Fingerprint> fingerprint;
    private readonly Lazy<Semantics> semantics;

    private Project(CSharpCompilation compilation)
    {
        this.compilation = compilation;
        files = [.. compilation.SyntaxTrees.Where(tree => !tree.IsOurOutput()).Select(FileSummary.Of)];
        versions = [.. files.Select(file => file.Version)];
        markerAliases = [.. files.SelectMany(file => file.MarkerAliases)];
        fingerprint = new(() => Fingerprint.Of(compilation, files, files.Where(file => file.Types.Exists(LooksLikeNode))));

        // The analyzer must read what the generator read, and a generator doesn't see its own output.
        var generated = compilation.SyntaxTrees.Where(GeneratedCode.IsOurOutput);
        semantics = new(() => new Semantics(compilation.RemoveSyntaxTrees(generated), files.SelectMany(file => file.Types)));
    }

    public static Project Of(Compilation compilation) => Known.GetValue(compilation, key => new Project((CSharpCompilation)key));

    /// <summary>The node types and the aspects, once for each part that is marked.</summary>
    public List<ReadNode> ReadNodes(CancellationToken cancellation)
    {
        List<ReadNode> nodes = [];
        foreach (var file in files)
        {
            for (var i = 0; i < file.Types.Count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (LooksLikeNode(file.Types[i]) && ReadingAt(file, i, cancellation) is { } reading)
                {
                    nodes.Add(new(compilation, file.Types[i], reading));
                }
            }
        }

        return nodes;
    }

    public TypeReading Read(INamedTypeSymbol type, CancellationToken cancellation)
    {
        try
        {
            return ReadOrRecall(type, cancellation);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var declarations = TypeReader.Failed(semantics.Value, type, exception);
            return new(declarations.Model, declarations, []);
        }
    }

    /// <summary>
    /// Null if the declaration is no node's or aspect's. After an edit the compiler makes every symbol anew, at more cost than all else
    /// that the edit asks of us, so a type whose files are untouched is recalled without one.
    /// </summary>
    private TypeReading? ReadingAt(FileSummary file, int position, CancellationToken cancellation)
    {
        var (declaration, now, paths) = (file.Types[position], fingerprint.Value, compilation.Options.SourceReferenceResolver);
        bool IsCurrent(Untouched known) =>
            known.Files is [var own, ..] && own == file.Version
            && known.Fingerprint == now && Equals(known.Paths, paths)
            && Array.TrueForAll(known.Files, versions.Contains);

        Untouched ReadAnew()
        {
            if (SymbolOf(declaration, cancellation) is not { } type || !(type.IsNode() || type.Has(Library.Aspect)))
            {
                return new(now, paths, [file.Version], null);
            }

            // With an unresolved type, a syntax error in any file counts. A failure may not happen again.
            var reading = Read(type, cancellation);
            var isSettled = !reading.Declarations.HasUnresolvedTypes && reading.Declarations.Findings.Count == 0;
            long[] sources = isSettled ? [file.Version, .. TypeParts.Of(type).Select(part => FileOf(part).Version)] : [];
            return new(now, paths, sources, reading);
        }

        return KnownReadings.Recall((now.Project, declaration.SyntaxTree.FilePath, position), IsCurrent, ReadAnew).Reading;
    }

    private INamedTypeSymbol? SymbolOf(TypeDeclarationSyntax declaration, CancellationToken cancellation) =>
        compilation.GetSemanticModel(declaration.SyntaxTree).GetDeclaredSymbol(declaration, cancellation);

    private TypeReading ReadOrRecall(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var (id, parts) = (type.Id(), TypeParts.Of(type));
        INamedTypeSymbol Bound() => semantics.Value.Declared(parts[0])!;
        TypeDeclarations ReadAspect() => new AspectReader(semantics.Value, Bound()).Read();
        if (!type.IsNode() && !type.Has(Library.Aspect))
        {
            var stray = TypeReader.ReadUnmarked(semantics.Value, Bound());
            return new(stray.Model, stray, []);
        }

        var now = fingerprint.Value;

        // Two types have one id while their declarations clash.
        var shape = string.Join(" ", parts.Select(part => $"{part.RawKind}:{part.Members.Count}"));
        var declarations = KnownTypes.Recall(
            (now.Project, id),
            known => known.Fingerprint == now && known.Text == shape,
            () => new(now, shape, type.IsNode() ? TypeReader.Read(semantics.Value, Bound()) : ReadAspect())).Value;
        if (!declarations.TakesParts || type.IsGenericType)
        {
            return new(declarations.Model, declarations, []);
        }

        RulesPart ReadPart(RulesOutline outline)
        {
            var written = outline.Methods.Select(i => (MethodDeclarationSyntax)parts[outline.Part].Members[i]);
            return new(id, declarations.Model.Shell, outline.Scope, [.. written.Select(each => ReadMethod(id, Bound, each, cancellation))]);
        }

        EquatableArray<RulesPart> rules = [.. declarations.Outlines.Select(ReadPart)];
        var methods = rules.SelectMany(part => part.Methods).Select(placed => placed.Method).ToList();
        var model = declarations.Model with
        {
            Rules = [.. methods.SelectMany(method => method.Rules)],
            Defect = declarations.Model.Defect
                ?? methods.Select(method => DefectOf(method, type.Name)).FirstOrDefault(defect => defect is not null)
                ?? (IsHalfTyped(declarations, parts) ? $"A file that {type.Name} depends on has a syntax error." : null),
        };
        return new(model, declarations, rules) { Unresolved = [.. Locate(declarations.UnresolvedTypes, parts)] };
    }

    /// <param name="type">It is bound only if the method can't be recalled.</param>
    private PlacedMethod ReadMethod(string id, Func<INamedTypeSymbol> type, MethodDeclarationSyntax method, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (tree, now) = (method.SyntaxTree, fingerprint.Value);
        var column = tree.GetLineSpan(method.Span, cancellation).StartLinePosition.Character;
        var text = new string(' ', column) + tree.GetText(cancellation).ToString(method.Span);
        bool IsCurrent(Remembered<MethodReading> known) =>
            known.Fingerprint.Declarations == now.Declarations
            && (known.Fingerprint.Bodies == now.Bodies || !known.Value.FollowedCalls)
            && known.Text == text;

        var reading = KnownMethods.Recall(
            (now.Project, id, TypeParts.KeyOf(method)),
            IsCurrent,
            () => new(now, text, MethodReader.Read(semantics.Value, type(), method, cancellation)));
        var start = tree.GetMappedLineSpan(method.Span, cancellation);
        return new(reading.Value, PathOf(start, tree), start.StartLinePosition.Line + 1);
    }

    /// <summary>Half-typed code may hide a rule, or the declaration of a type that then looks as if a generator made it.</summary>
    private bool IsHalfTyped(TypeDeclarations declarations, List<TypeDeclarationSyntax> parts) =>
        (declarations.HasUnresolvedTypes ? files : parts.Select(FileOf)).Any(file => file.HasSyntaxError);

    private static FileSummary FileOf(SyntaxNode code) => FileSummary.Of(code.SyntaxTree);

    private static string? DefectOf(MethodReading method, string type) =>
        Finding.DefectOf(method.Findings)
        ?? (method.BrokenStatements.Count > 0 ? $"{type}.{method.Name} has a rule that could not be read." : null);

    private SourcePath PathOf(FileLinePositionSpan start, SyntaxTree tree) =>
        SourcePath.Of(start, tree, compilation.Options.SourceReferenceResolver);

    private IEnumerable<UnresolvedName> Locate(EquatableArray<string> names, List<TypeDeclarationSyntax> parts) =>
        from name in names
        let tokens = parts.SelectMany(part => part.DescendantTokens())
        from token in tokens.Where(token => token.Parent is SimpleNameSyntax && token.ValueText == name).Take(1)
        let position = token.GetLocation().GetMappedLineSpan()
        select new UnresolvedName(name, PathOf(position, token.SyntaxTree!), position.StartLinePosition);

    private bool LooksLikeNode(TypeDeclarationSyntax type) => FileSummary.AttributeNames(type).Any(IsNodeMarker);

    private bool IsNodeMarker(string name) =>
        FileSummary.IsNodeMarker(name) || markerAliases.Contains(name) || markerAliases.Contains(name + "Attribute");

    private sealed record Remembered<T>(Fingerprint Fingerprint, string Text, T Value);

    /// <param name="Files">The versions that it was read from, the declaration's own first. Empty if it is not to be recalled.</param>
    private sealed record Untouched(Fingerprint Fingerprint, SourceReferenceResolver? Paths, long[] Files, TypeReading? Reading);
}
