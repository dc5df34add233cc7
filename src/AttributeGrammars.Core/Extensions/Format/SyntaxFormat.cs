using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Extensions.Format;

/// <summary>The lines of a contract for how a type is written.</summary>
internal static class SyntaxFormat
{
    public static Entry Write(NodeSyntax syntax, bool withOptions) => new Entry("syntax")
        .With("text", syntax.Text).With("precedence", syntax.Precedence?.Level).With("grouping", syntax.Precedence?.Grouping)
        .With("prefer", syntax.Prefer == 0 ? null : syntax.Prefer).With("skip", syntax.Skip).Flag("public", syntax.HasPublicConstructor)
        .Add(syntax.Filled.Select(Write))
        .Add(syntax.SkipHooks.Select(Write))
        .Add(withOptions && syntax.Options != new ParsingOptions() ? Write(syntax.Options) : null);

    public static NodeSyntax Read(Entry syntax) => new()
    {
        Text = syntax.Find("text"),
        Precedence = syntax.Number("precedence") is { } level ? new(level, syntax.Choice<Grouping>("grouping")) : null,
        Prefer = syntax.Number("prefer") ?? 0,
        Skip = syntax.Find("skip"),
        HasPublicConstructor = syntax.Has("public"),
        Filled = [.. syntax.All("filled").Select(ReadFilled)],
        SkipHooks = [.. syntax.All("skipHook").Select(ReadSkipHook)],
        Options = syntax.One("options") is { } options ? ReadOptions(options) : new(),
    };

    public static Entry Write(TokenSyntax token) => new Entry("token")
        .With("pattern", token.Pattern).With("conversion", token.Conversion).With("type", token.Type).With("name", token.Name)
        .With("convert", token.Convert).With("scan", token.Scan).Flag("span", token.ScanTakesSpan);

    public static TokenSyntax ReadToken(Entry token) =>
        new(token.Text("pattern"), token.Choice<Conversion>("conversion"), token.Text("type"))
        {
            Name = token.Find("name"),
            Convert = token.Find("convert"),
            Scan = token.Find("scan"),
            ScanTakesSpan = token.Has("span"),
        };

    private static Entry Write(FilledProperty property) =>
        new Entry("filled").With("name", property.Name).With("token", property.Token).Flag("trivia", property.IsTrivia);

    private static FilledProperty ReadFilled(Entry property) =>
        new(property.Text("name"), Modifiers: "", Setter: null) { Token = property.Find("token"), IsTrivia = property.Has("trivia") };

    private static Entry Write(SkipHook hook) =>
        new Entry("skipHook").With("method", hook.Method).With("opening", hook.Opening).Flag("span", hook.TakesSpan);

    private static SkipHook ReadSkipHook(Entry hook) => new(hook.Text("method"), hook.Text("opening")) { TakesSpan = hook.Has("span") };

    private static Entry Write(ParsingOptions options) => new Entry("options")
        .With("skip", options.Skip).With("ignoreCase", options.IgnoreCase).With("parser", options.Method)
        .With("contextual", options.Contextual).With("indentation", options.Indentation)
        .With("recover", options.Recover).With("print", options.Print)
        .Add((options.Reserved ?? []).Select(word => new Entry("reserved").With("word", word)));

    private static ParsingOptions ReadOptions(Entry options) => new()
    {
        Skip = options.Find("skip"),
        IgnoreCase = options.Truth("ignoreCase"),
        Method = options.Has("parser") ? options.Choice<ParsingMethod>("parser") : null,
        Contextual = options.Truth("contextual"),
        Indentation = options.Truth("indentation"),
        Recover = options.Truth("recover"),
        Print = options.Truth("print"),
        Reserved = options.One("reserved") is null
            ? null
            : new EquatableArray<string>([.. options.All("reserved").Select(entry => entry.Text("word"))]),
    };
}
