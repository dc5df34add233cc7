using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>Gathers and numbers a grammar's terminals.</summary>
internal sealed class Lexicon
{
    /// <summary>A pattern with no more texts than this stands for those literals, so that an operator can be both.</summary>
    public const int MostLiteralsInToken = 32;

    private readonly List<Terminal> terminals = [];
    private readonly Dictionary<string, int> literals = [];
    private readonly Dictionary<(string Pattern, string? Scan), int[]> tokens = [];
    private readonly Dictionary<LineToken, int> lineTokens = [];
    private readonly Dictionary<string, int> ownSkips = [];
    private readonly bool ignoreCase;
    private readonly List<Finding> findings;

    public Lexicon(WrittenGrammar grammar, List<Finding> findings)
    {
        this.findings = findings;
        ignoreCase = grammar.Source.IgnoreCase;
        var start = Place.OfType(grammar.Source.Start);
        Add(new Terminal(TerminalKind.End, "the end of the text", "", new Pattern.Choice([]), start));

        // Tokens with a Name come first, so that it is theirs that a shared pattern takes.
        var elements =
            from production in grammar.Productions
            from element in Element.Flatten(production.Elements)
            orderby element is not Element.Reference { Parameter.Token.Name: not null }
            select (production.Type, element);
        foreach (var (type, element) in elements)
        {
            if (element is Element.Literal literal)
            {
                AddLiteral(literal.Text, WrittenGrammar.PlaceOf(type, element));
            }
            else if (element is Element.Line line && !lineTokens.ContainsKey(line.Token))
            {
                lineTokens[line.Token] = Add(Terminal.Of(line.Token, WrittenGrammar.PlaceOf(type, element)));
            }
            else if (element is Element.Reference { Parameter: { Token: { } token } parameter } && !tokens.ContainsKey(Key(token)))
            {
                var place = new Place(PlaceKind.Pattern, type.Id, parameter.ParameterName);
                tokens[Key(token)] = AddToken(token, token.Name ?? NameOf(parameter, type), place);
            }
        }

        Reserved = [.. grammar.Source.Reserved.Select(word => AddLiteral(word, start))];
        TokenCount = terminals.Count;
        AddSkips(grammar);
    }

    /// <summary>The parser's terminals, then what is skipped.</summary>
    public IReadOnlyList<Terminal> Terminals => terminals;

    /// <summary>How many terminals the parser sees.</summary>
    public int TokenCount { get; }

    /// <summary>The literals that are never a name.</summary>
    public HashSet<int> Reserved { get; }

    /// <summary>What is skipped unless a production says otherwise. It is the last terminal.</summary>
    public int GrammarSkip => terminals.Count - 1;

    public int Of(string literal) => literals[LiteralKey(literal)];

    /// <summary>The terminals that a token parameter takes.</summary>
    public int[] Of(TokenSyntax token) => tokens[Key(token)];

    /// <summary>Null if no syntax string names it.</summary>
    public int? Of(LineToken token) => lineTokens.TryGetValue(token, out var terminal) ? terminal : null;

    /// <summary>What is skipped between a production's own parts.</summary>
    public int SkipIn(SyntaxType production) => production.Syntax.Skip is { } own ? ownSkips[own] : GrammarSkip;

    private void AddSkips(WrittenGrammar grammar)
    {
        foreach (var (type, hook) in grammar.Source.Types.SelectMany(type => type.Syntax.SkipHooks.Select(hook => (type, hook))))
        {
            var place = Place.OfMember(type.Id, hook.Method);
            var comment = new Terminal(TerminalKind.SkipHook, "comment", hook.Opening, Read(hook.Opening, place), place);
            Add(comment with { IsHooked = true, HookTakesSpan = hook.TakesSpan });
        }

        foreach (var (type, _) in grammar.Productions)
        {
            if (type.Syntax.Skip is { } own && !ownSkips.ContainsKey(own))
            {
                ownSkips[own] = Add(Skipped(own, new Place(PlaceKind.OwnSkip, type.Id)));
            }
        }

        var skip = Skipped(grammar.Source.Skip, new Place(PlaceKind.Pattern, grammar.Source.SkipOwner ?? grammar.Source.Start));
        var lineEnd = new Pattern.OneOf(new CharSet([('\n', '\n'), ('\r', '\r')]));
        Pattern orLineEnd = new Pattern.Choice([skip.Pattern, lineEnd]);
        Add(grammar.Source.Indentation ? skip with { Pattern = orLineEnd } : skip);

        Terminal Skipped(string source, Place place) =>
            new(TerminalKind.Skip, "comment", source, Read(source, place, mayBeEmpty: true), place);
    }

    private static (string Pattern, string? Scan) Key(TokenSyntax token) => (token.Pattern, token.Scan);

    private static string NameOf(Member parameter, SyntaxType production)
    {
        var words = Wording.Words(parameter.ParameterName);
        var saysNothing = words is "value" or "text" or "token" or "lexeme";
        return saysNothing ? Wording.Words(production.Name.Split('.')[^1]) : words;
    }

    private int[] AddToken(TokenSyntax token, string name, Place place)
    {
        var pattern = Read(token.Pattern, place);
        var whole = new Terminal(TerminalKind.Token, name, token.Pattern, pattern, place);
        return token.Scan is null && LiteralsOf(pattern, token.Pattern)?.FindAll(text => text.Length > 0) is { Count: > 0 } texts
            ? [.. texts.Select(text => AddLiteral(text, place)).Distinct()]
            : [Add(whole with { IsHooked = token.Scan is not null, HookTakesSpan = token.ScanTakesSpan })];
    }

    private List<string>? LiteralsOf(Pattern pattern, string source)
    {
        var isValid = pattern is not Pattern.Choice { Options.Count: 0 };
        return ignoreCase && isValid
            ? CaseFolding.Texts(pattern, PatternParser.Parse(source, ignoreCase: false), MostLiteralsInToken)
            : pattern.Texts(MostLiteralsInToken);
    }

    private int AddLiteral(string text, Place place)
    {
        var key = LiteralKey(text);
        if (!literals.TryGetValue(key, out var terminal))
        {
            terminal = Add(new Terminal(TerminalKind.Literal, Wording.Quote(text), text, Pattern.Literal(text, ignoreCase), place));
            literals[key] = terminal;
        }

        return terminal;
    }

    private string LiteralKey(string text) => ignoreCase ? CaseFolding.Folded(text) : text;

    private int Add(Terminal terminal)
    {
        terminals.Add(terminal);
        return terminals.Count - 1;
    }

    private Pattern Read(string source, Place place, bool mayBeEmpty = false)
    {
        try
        {
            var pattern = PatternParser.Parse(source, ignoreCase, split => Report(split, Problem.SplitCharacter));
            if (mayBeEmpty || !pattern.MatchesEmpty)
            {
                return pattern;
            }

            const string Advice = "Use + instead of *, and [...] in the syntax string for a token that may be absent.";
            if (!pattern.HasPair)
            {
                throw new NotationException($"This pattern matches empty text, and a token can't be empty. {Advice}", 0, source.Length);
            }

            // To Regex such a pattern needs the first half of its character, so it is no error.
            const string Cause = "A quantifier takes the whole of a character beyond U+FFFF, so this pattern matches empty text.";
            Report(new NotationException($"{Cause} The token is never empty. {Advice}", 0, source.Length), Problem.SplitCharacter);
            return pattern;
        }
        catch (NotationException mistake)
        {
            Report(mistake, Problem.UnsupportedPattern);
            return new Pattern.Choice([]);
        }

        void Report(NotationException mistake, Problem problem) => findings.Add(place.Kind is PlaceKind.Pattern or PlaceKind.OwnSkip
            ? mistake.At(place, problem)
            : new Finding(problem, place, mistake.Message));
    }
}
