using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using AttributeGrammars.Core;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Projects;
using AttributeGrammars.Generator.Reading.Results;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>The checked grammars of a compilation, and the way back from their places to its source.</summary>
internal sealed class ProjectGrammars
{
    private static readonly ConditionalWeakTable<Compilation, StrongBox<ProjectGrammars?>> Known = new();

    private readonly Dictionary<string, ReadNode> types = [];
    private readonly List<CheckedGrammar> grammars = [];
    private readonly List<Finding> ofAspects = [];

    private ProjectGrammars(Compilation compilation, CancellationToken cancellation)
    {
        foreach (var node in Project.Of(compilation).ReadNodes(cancellation))
        {
            types[node.Reading.Model.Id] = node;
        }

        var readings = types.Values.Select(type => type.Reading).ToList();
        var all = TypeReading.GrammarsOf(readings, Imports.Of(compilation).Types);
        foreach (var grammar in all.Where(grammar => grammar.OwnTypes.Any()))
        {
            Guard(grammar.OwnTypes.First(), () => grammars.Add(KnownGrammars.Check(grammar, cancellation)));
        }

        foreach (var reading in readings)
        {
            if (reading.Aspect is { } aspect)
            {
                var nodes = all.FindAll(aspect.AddsTo);
                Guard(reading.Model, () => ofAspects.AddRange(KnownGrammars.Check(aspect, nodes, cancellation).Findings));
            }
        }
    }

    public IReadOnlyList<CheckedGrammar> Grammars => grammars;

    public IReadOnlyCollection<ReadNode> Types => types.Values;

    /// <summary>One for each grammar that is missing because its check threw.</summary>
    public List<Finding> Failures { get; } = [];

    /// <summary>Those of reading, then those of checking.</summary>
    public IEnumerable<Finding> Findings =>
        [.. Types.SelectMany(type => type.Reading.Findings), .. PlainNodes(), .. grammars.SelectMany(each => each.Findings), .. ofAspects];

    /// <param name="compilation">With or without our generated files.</param>
    public static ProjectGrammars Of(Compilation compilation, CancellationToken cancellation = default)
    {
        var box = Known.GetOrCreateValue(compilation);
        lock (box)
        {
            return box.Value ??= new(compilation, cancellation);
        }
    }

    /// <summary>The node types that have a part in the file.</summary>
    public IEnumerable<ReadNode> TypesIn(SemanticModel file, CancellationToken cancellation)
    {
        var declarations = types.Count == 0 ? [] : FileSummary.Of(file.SyntaxTree).Types;
        return declarations.Select(declaration => NodeOf(file.GetDeclaredSymbol(declaration, cancellation))).OfType<ReadNode>().Distinct();
    }

    public Location Locate(Place place) =>
        types.TryGetValue(place.Type, out var type) ? Locator.Locate(type.Symbol, place, type.Reading) : Location.None;

    /// <summary>The source at a place. For a rule that is the whole <c>r.Define(…)</c>.</summary>
    public string TextOf(Place place) =>
        Locate(place) is { SourceTree: { } tree } location ? tree.GetText().ToString(location.SourceSpan) : "";

    /// <summary>The message, with the file and line of each related place where the finding asks for it.</summary>
    public string MessageOf(Finding finding)
    {
        string CitationBefore(int piece) => piece > 0 && piece <= finding.Related.Count ? Cite(finding.Related[piece - 1]) : "";
        return string.Concat(finding.Message.Split(Finding.Citation).Select((text, i) => CitationBefore(i) + text));
    }

    public Diagnostic ToDiagnostic(Finding finding) => Diagnostic.Create(
        Descriptors.Of(finding.Problem),
        Locate(finding.Place),
        finding.Related.Select(Locate).Where(location => location.IsInSource),
        finding.Fix is null ? null : ImmutableDictionary<string, string?>.Empty.Add(nameof(Finding.Fix), finding.Fix),
        MessageOf(finding));

    private void Guard(NodeType subject, Action check)
    {
        try
        {
            check();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            Failures.Add(InternalErrors.Of(exception, subject.Id, $"checking {subject.Name}"));
        }
    }

    private ReadNode? NodeOf(ISymbol? symbol) =>
        symbol is ITypeSymbol type && types.TryGetValue(type.Id(), out var node) && node.Symbol.Is(type) ? node : null;

    private IEnumerable<Finding> PlainNodes()
    {
        var models = types.ToDictionary(pair => pair.Key, pair => pair.Value.Reading.Model);
        var holders = Types.SelectMany(type => type.Reading.Declarations.PlainNodes);
        return holders.Where(holder => holder.Matters(models)).Select(holder => holder.Finding);
    }

    private string Cite(Place place)
    {
        if (Locate(place).GetMappedLineSpan() is not { IsValid: true } at)
        {
            return "";
        }

        var file = at.Path.Substring(at.Path.LastIndexOfAny(['/', '\\']) + 1);
        return FormattableString.Invariant($" ({file}:{at.StartLinePosition.Line + 1})");
    }
}
