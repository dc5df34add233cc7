using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Extensions.Format;

/// <summary>
/// A contract as text, and back. Compiled assemblies hold these texts, so every tag and key stays readable for good, and so do the
/// names of the enumerations' members that they hold.
/// </summary>
internal static class ContractFormat
{
    public const int Version = 1;

    public static (ContractId Id, string Text) Write(string assembly, Grammar grammar, Promises promises)
    {
        var start = grammar.Types.First(type => type.Options?.Extensible == true);
        var isHost = !start.IsImported;
        var contract = new Entry("contract").With("assembly", assembly).With("grammar", start.Id)
            .Add(grammar.Imports.Select(Write))
            .Add(grammar.OwnTypes.Select(type => Write(type, isHost).Add(Write(promises.Of(type)))));
        var id = new ContractId(assembly, start.Id, default(Hash).Add(contract.Format(withExplanations: false)).Digits(16));
        return (id, contract.With("fingerprint", id.Fingerprint).Format(withExplanations: true));
    }

    /// <exception cref="FormatException">The text is damaged.</exception>
    public static Contract Read(string text)
    {
        var contract = Entry.Parse(text);
        var id = ReadId(contract);
        EquatableArray<ContractId> needs = [.. contract.All("needs").Select(ReadId)];
        var types = contract.All("type").Select(type => ReadType(type) with { Published = new(id, needs.Count, ReadPromise(type)) });
        return new(id, needs, [.. types]);
    }

    private static Entry Write(ContractId id) =>
        new Entry("needs").With("assembly", id.Assembly).With("grammar", id.Grammar).With("fingerprint", id.Fingerprint);

    private static ContractId ReadId(Entry entry) => new(entry.Text("assembly"), entry.Text("grammar"), entry.Text("fingerprint"));

    private static IEnumerable<Entry> Write(Promise promise) =>
    [
        .. promise.Slots.Select(slot => new Entry("passes").With("slot", slot)),
        .. promise.Dependencies.Select(pair => new Entry("depends").With("slot", pair.Synthesized).With("on", pair.Inherited)),
    ];

    private static Promise ReadPromise(Entry type) => new(
        [.. type.All("passes").Select(entry => entry.Text("slot"))],
        [.. type.All("depends").Select(entry => (entry.Text("on"), entry.Text("slot")))]);

    /// <summary>An extension's start symbols are its own affair, so only a host gives its options.</summary>
    private static Entry Write(NodeType type, bool isHost) => new Entry("type")
        .With("id", type.Id).With("name", type.Name).With("base", type.Base)
        .Flag("production", type.IsProduction).Flag("record", type.IsRecord).Flag("sealed", type.IsSealed).Flag("public", type.IsPublic)
        .Flag("overloaded", type.HasOtherConstructors).Flag("plain", type.Copying.OnlyStores)
        .Add(isHost && type.Options is { } options ? Write(options) : null)
        .Add(type.Syntax is { } syntax ? SyntaxFormat.Write(syntax, withOptions: isHost) : null)
        .Add(MemberFormat.Write(type))
        .Add(type.Attributes.Select(MemberFormat.Write))
        .Add(type.Rules.Select(rule => RuleFormat.Write(rule, isInheritable: type is { IsPublic: true, IsSealed: false })));

    private static NodeType ReadType(Entry type) => new(type.Text("id"), type.Text("name"), type.Has("production"))
    {
        Base = type.Find("base"),
        IsRecord = type.Has("record"),
        IsSealed = type.Has("sealed"),
        IsPublic = type.Has("public"),
        HasOtherConstructors = type.Has("overloaded"),
        Copying = new() { OnlyStores = type.Has("plain") },
        Options = type.One("options") is { } options ? ReadOptions(options) : null,
        Syntax = type.One("syntax") is { } syntax ? SyntaxFormat.Read(syntax) : null,
        Members = [.. type.All("member").Select(MemberFormat.ReadMember)],
        Attributes = [.. type.All("attribute").Select(MemberFormat.ReadAttribute)],
        Rules = [.. type.All("rule").Select((rule, number) => RuleFormat.Read(rule, new(PlaceKind.Rule, type.Text("id"), Start: number)))],
    };

    private static Entry Write(GrammarOptions options) => new Entry("options")
        .With("extensible", options.Extensible).With("onDemand", options.OnDemand).With("trace", options.Trace).With("json", options.Json)
        .With("maxExpansionDepth", options.MaxExpansionDepth).With("maxExpansionNodes", options.MaxExpansionNodes)
        .With("maxCallDepth", options.MaxCallDepth).With("maxIterations", options.MaxIterations);

    private static GrammarOptions ReadOptions(Entry options) => new()
    {
        Extensible = options.Truth("extensible"),
        OnDemand = options.Truth("onDemand"),
        Trace = options.Truth("trace"),
        Json = options.Truth("json"),
        MaxExpansionDepth = options.Number("maxExpansionDepth"),
        MaxExpansionNodes = options.Number("maxExpansionNodes"),
        MaxCallDepth = options.Number("maxCallDepth"),
        MaxIterations = options.Number("maxIterations"),
    };
}
