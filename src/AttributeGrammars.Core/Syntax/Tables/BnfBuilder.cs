using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// Rewrites syntax strings as plain rules. An optional part or a choice becomes a nonterminal, which keeps the
/// rules few; or its production is spelled out once for each case, which lets a bottom-up parser decide later.
/// </summary>
internal sealed class BnfBuilder
{
    private readonly WrittenGrammar grammar;
    private readonly Lexicon lexicon;
    private readonly bool topDown;
    private readonly int mostCases;
    private readonly ISet<(string Production, string Parameter)> markers;
    private readonly List<string> names;
    private readonly List<BnfRule> rules = [];
    private readonly Dictionary<string, int> symbols = [];
    private readonly Dictionary<EquatableArray<object?>, (int Symbol, List<BnfRule> Rules)> shared = [];

    private BnfBuilder(WrittenGrammar grammar, Lexicon lexicon, int mostCases, ISet<(string, string)> markers)
    {
        (this.grammar, this.lexicon, this.mostCases, this.markers) = (grammar, lexicon, mostCases, markers);
        topDown = grammar.Source.TopDown;
        names = [.. lexicon.Terminals.Take(lexicon.TokenCount).Select(terminal => terminal.Name)];
    }

    /// <param name="grammar">The productions.</param>
    /// <param name="lexicon">Their terminals.</param>
    /// <param name="mostCases">A production with no more cases than this is spelled out.</param>
    /// <param name="markers">The children that a marker must precede.</param>
    public static Bnf Build(WrittenGrammar grammar, Lexicon lexicon, int mostCases, ISet<(string Production, string Parameter)> markers)
    {
        var builder = new BnfBuilder(grammar, lexicon, mostCases, markers);
        builder.AddAll();
        return new Bnf(builder.names, lexicon.TokenCount, builder.rules);
    }

    private void AddAll()
    {
        var start = grammar.Symbols.First();
        var whole = NewSymbol("the whole text");
        foreach (var symbol in grammar.Symbols)
        {
            symbols[symbol.Id] = NewSymbol(symbol.Name);
        }

        Add(whole, [Plain(symbols[start.Id])], RuleRole.Accept, start);
        foreach (var symbol in grammar.Symbols)
        {
            if (grammar.SelfAndBases(symbol).Skip(1).FirstOrDefault(above => symbols.ContainsKey(above.Id)) is { } wider)
            {
                Add(symbols[wider.Id], Predicted([Plain(symbols[symbol.Id])], symbol), RuleRole.Upcast, symbol);
            }
        }

        foreach (var (type, elements) in grammar.Productions)
        {
            var left = symbols[grammar.SelfAndBases(type).First(above => symbols.ContainsKey(above.Id)).Id];
            var spellOut = !topDown && !HasMarkers(type) && Cases(elements) <= mostCases;
            foreach (var pieces in Lower(elements, type, spellOut))
            {
                Add(left, Predicted(pieces, type), RuleRole.Production, type);
            }
        }
    }

    private bool HasMarkers(SyntaxType type) => type.Parameters.Any(parameter => markers.Contains((type.Id, parameter.Name)));

    private double Cases(IEnumerable<Element> elements) => elements.Aggregate(1.0, (cases, element) => cases * element switch
    {
        Element.Reference { Parameter.Token: { } token } => lexicon.Of(token).Length,
        Element.Optional optional => Cases(optional.Body) + 1,
        Element.Repetition { AtLeastOnce: false } => 2,
        Element.Choice choice => choice.Alternatives.Sum(alternative => Cases(alternative)),
        _ => 1,
    });

    /// <summary>The cases of a sequence: just one, unless it is spelled out.</summary>
    private List<List<Piece>> Lower(IEnumerable<Element> elements, SyntaxType owner, bool spellOut) =>
        elements.Select(element => Lower(element, owner, spellOut)).Aggregate((List<List<Piece>>)[[]], Product);

    private List<List<Piece>> Lower(Element element, SyntaxType owner, bool spellOut) => element switch
    {
        Element.Literal literal => [[Plain(lexicon.Of(literal.Text))]],
        Element.Line line => [[Plain(lexicon.Of(line.Token)!.Value)]],
        Element.Mark => [[]],
        Element.Choice choice when spellOut => [.. choice.Alternatives.SelectMany(alternative => Lower(alternative, owner, spellOut))],
        Element.Choice choice => [[Choice(choice, owner)]],
        Element.Reference(var parameter) => [.. Value(parameter, owner, spellOut).Select(piece => Marked(piece, parameter, owner))],
        Element.Optional optional => Optional(Lower(optional.Body, owner, spellOut), owner, spellOut, greedy: true),
        Element.Repetition { AtLeastOnce: true } list => [[List(list, owner)]],
        _ => Optional([[List((Element.Repetition)element, owner)]], owner, spellOut, greedy: false),
    };

    private List<Piece> Value(Member parameter, SyntaxType owner, bool spellOut)
    {
        if (parameter.Token is not { } token)
        {
            return [Plain(symbols[parameter.Given.Node!], parameter)];
        }

        var choices = lexicon.Of(token).Select(terminal => Plain(terminal, parameter) with { Token = token }).ToList();
        if (spellOut || choices.Count == 1)
        {
            return choices;
        }

        var name = $"({string.Join(" | ", choices.Select(choice => names[choice.Symbol]))})";
        var symbol = Shared([token], name, owner, left => choices.ForEach(choice => Add(left, [choice], RuleRole.Present, owner)));
        return [Plain(symbol, parameter)];
    }

    /// <summary>Each marker is a symbol of its own, so that it knows how deep in the stack its production begins.</summary>
    private List<Piece> Marked(Piece piece, Member parameter, SyntaxType owner)
    {
        if (!markers.Contains((owner.Id, parameter.Name)))
        {
            return [piece];
        }

        var marker = NewSymbol($"«{owner.Name}.{parameter.ParameterName}»");
        Add(marker, [], RuleRole.Marker, owner, parameter);
        return [new Piece(marker, [new Cell(marker) { MarkerOf = parameter }]), piece];
    }

    private List<List<Piece>> Optional(List<List<Piece>> cases, SyntaxType owner, bool spellOut, bool greedy)
    {
        if (spellOut)
        {
            var present = cases.Where(pieces => pieces.Count > 0);
            return [[], .. greedy ? present.Select(StartingOptional) : present];
        }

        var body = Predicted(cases[0], owner);
        var cells = OptionalCells(body);
        var symbol = Shared([RuleRole.Absent, .. Shape(body)], $"[{Spell(cases[0])}]", owner, left =>
        {
            Add(left, body, RuleRole.Present, owner, width: cells.Count);
            Add(left, [], RuleRole.Absent, owner, width: cells.Count);
        });
        return [[new Piece(symbol, cells) { StartsOptional = greedy }]];
    }

    /// <summary>
    /// Each alternative fills cells of its own and leaves those of the others empty. Where none has a value, they share their cells.
    /// </summary>
    private Piece Choice(Element.Choice choice, SyntaxType owner)
    {
        var written = choice.Alternatives.Select(alternative => Lower(alternative, owner, spellOut: false)[0]).ToList();
        var bodies = written.ConvertAll(pieces => Predicted(pieces, owner));
        var owned = bodies.ConvertAll(OptionalCells);
        var hasValues = Element.ParametersIn([choice]).Any();
        var cells = hasValues ? [.. owned.SelectMany(own => own)] : owned.OrderByDescending(own => own.Count).First();
        var name = $"({string.Join(" | ", written.Select(Spell))})";
        var symbol = Shared([RuleRole.Present, .. bodies.SelectMany(Shape)], name, owner, left =>
        {
            for (var i = 0; i < bodies.Count; i++)
            {
                var before = hasValues ? owned.Take(i).Sum(own => own.Count) : 0;
                var after = cells.Count - before - owned[i].Count;
                Add(left, [.. Blank(before, owner), .. bodies[i], .. Blank(after, owner)], RuleRole.Present, owner, width: cells.Count);
            }
        });
        return new Piece(symbol, cells);
    }

    /// <summary>A symbol that reads nothing and leaves some empty cells. Top-down it also predicts its rule, so it isn't shared.</summary>
    private List<Piece> Blank(int width, SyntaxType owner)
    {
        if (width == 0)
        {
            return [];
        }

        EquatableArray<object?> key = [width, topDown ? names.Count : null];
        var symbol = Shared(key, "ε", owner, left => Add(left, [], RuleRole.Absent, owner, width: width));
        return [new Piece(symbol, [.. Enumerable.Repeat(new Cell(symbol), width)])];
    }

    /// <summary>One or more items. The rules are left-recursive, so that the stack stays flat.</summary>
    private Piece List(Element.Repetition list, SyntaxType owner)
    {
        var parameter = Element.ParametersIn(list.Body).FirstOrDefault();
        var hasChoice = Element.Flatten(list.Body).OfType<Element.Choice>().Any();
        var spellOut = !topDown && !HasMarkers(owner) && Cases(list.Body) <= (hasChoice ? mostCases : 2);
        var items = Lower(list.Body, owner, spellOut);
        var separator = Lower(list.Separator, owner, spellOut: false)[0];
        var name = separator.Count == 0 ? $"{{{Spell(items[^1])}}}+" : $"{{{Spell(items[^1])} / {Spell(separator)}}}+";
        var shapes = items.Append(separator).SelectMany(Shape);
        EquatableArray<object?> key = [parameter?.Given.ItemType, topDown ? (owner.Id, list.Start) : null, .. shapes];
        var symbol = Shared(key, name, owner, left =>
        {
            items.ForEach(item => Add(left, Predicted(item, owner), RuleRole.FirstItem, owner, parameter));
            foreach (var item in Lower(list.Body, owner, spellOut))
            {
                Add(left, [Plain(left), .. Continuing([.. separator, .. item], owner)], RuleRole.NextItem, owner, parameter);
            }
        });
        return Plain(symbol, parameter);
    }

    /// <summary>
    /// Top-down, the state after a list moves on the first symbol of a further item, and on the symbol after the list. Only a node
    /// without text can be both with no conflict, so a prediction must tell those two moves apart.
    /// </summary>
    private List<Piece> Continuing(List<Piece> pieces, SyntaxType owner) =>
        topDown && pieces is [{ Cells: [{ Parameter: { Token: null, Given.Node: { } node } }] }, ..] && grammar.ReadsNoToken(node)
            ? Predicted(pieces, owner)
            : pieces;

    /// <summary>Top-down, a rule is chosen before its first symbol is read. A terminal does that by itself.</summary>
    private List<Piece> Predicted(List<Piece> pieces, SyntaxType owner)
    {
        if (!topDown || pieces.Count == 0 || pieces[0].Symbol < lexicon.TokenCount)
        {
            return pieces;
        }

        var prediction = NewSymbol($"«{owner.Name}»");
        Add(prediction, [], RuleRole.Prediction, owner);
        return [Plain(prediction), .. pieces];
    }

    /// <summary>Parts that read alike are one nonterminal, or a bottom-up parser would have to tell them apart too early.</summary>
    private int Shared(EquatableArray<object?> key, string name, SyntaxType owner, Action<int> addRules)
    {
        key = [.. key, topDown ? owner.Id : null, owner.Syntax.Skip];
        if (!shared.TryGetValue(key, out var part))
        {
            var (symbol, rulesBefore) = (NewSymbol(name), rules.Count);
            addRules(symbol);
            shared[key] = part = (symbol, rules.GetRange(rulesBefore, rules.Count - rulesBefore).FindAll(rule => rule.Left == symbol));
        }

        foreach (var rule in part.Rules.Where(rule => rule.Precedence != owner.Syntax.Precedence))
        {
            rule.Precedence = null;
        }

        return part.Symbol;
    }

    private static List<List<Piece>> Product(List<List<Piece>> heads, List<List<Piece>> tails) =>
        [.. heads.SelectMany(head => tails.Select(tail => head.Concat(tail).ToList()))];

    private static List<Cell> OptionalCells(List<Piece> pieces) =>
        [.. pieces.SelectMany(piece => piece.Cells).Select(cell => cell with { MayBeAbsent = true })];

    private static List<Piece> StartingOptional(List<Piece> pieces) => [pieces[0] with { StartsOptional = true }, .. pieces.Skip(1)];

    private static IEnumerable<object?> Shape(List<Piece> pieces) => [pieces.Count, .. pieces.Select(ShapeOf)];

    private static object ShapeOf(Piece piece) =>
        (piece.Symbol, piece.Token, piece.StartsOptional, piece.Cells.Count(cell => cell.Parameter is not null));

    private static Piece Plain(int symbol, Member? parameter = null) => new(symbol, [new Cell(symbol, parameter)]);

    private string Spell(List<Piece> pieces) => string.Join(" ", pieces.Select(piece => names[piece.Symbol]));

    private int NewSymbol(string name)
    {
        names.Add(name);
        return names.Count - 1;
    }

    private void Add(int left, List<Piece> right, RuleRole role, SyntaxType owner, Member? parameter = null, int width = 1) =>
        rules.Add(new BnfRule(rules.Count, left, right, role, owner)
        {
            Precedence = role is RuleRole.Accept or RuleRole.Upcast ? null : owner.Syntax.Precedence,
            Parameter = parameter,
            Width = width,
        });
}
