using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Planning.Translation;

/// <summary>How a start symbol's Translate works: while parsing, or, if something stands in the way, on a tree.</summary>
/// <param name="Parser">The start symbol's parser that builds trees.</param>
/// <param name="Productions">By type id, when each rule runs.</param>
internal sealed record TranslationPlan(ParserPlan Parser, IReadOnlyDictionary<string, ProductionSchedule> Productions)
{
    private const string Conflict =
        "the parser would have to compute a child's inherited attributes before it knows which production it is reading";

    /// <summary>The parser's table with markers. Null if there is an obstacle.</summary>
    public ParseTable? Table { get; init; }

    /// <summary>Why a tree is needed, as a clause.</summary>
    public string? Obstacle { get; init; }

    /// <summary>A sentence for the grammar's report.</summary>
    public string Description => Obstacle is null
        ? $"{Parser.Start.Name}.Translate evaluates while parsing, and builds no tree."
        : $"{Parser.Start.Name}.Translate parses and then evaluates, because {Obstacle}.";

    /// <summary>The slots that may lie beside a cell of the stack.</summary>
    public IEnumerable<Slot> Slots => Productions.Values.SelectMany(schedule => schedule.Slots).Where(slot => slot.Kind != SlotKind.Signal);

    /// <param name="grammar">A grammar without errors.</param>
    public static TranslationPlan Of(LoweredGrammar grammar, ParserPlan parser, CancellationToken cancellation)
    {
        Dictionary<string, ProductionSchedule> schedules = [];
        var plan = new TranslationPlan(parser, schedules);
        if ((ObstacleIn(parser.Grammar) ?? ObstacleIn(grammar) ?? Schedule(grammar, parser, schedules)) is { } obstacle)
        {
            return plan with { Obstacle = obstacle };
        }

        HashSet<(string, string)> markers =
        [
            .. from pair in schedules
               from position in pair.Value.Markers.Keys
               select (pair.Key, pair.Value.ParameterOf(position)!.Name),
        ];
        return parser.WithMarkers(markers, cancellation) is { } table ? plan with { Table = table } : plan with { Obstacle = Conflict };
    }

    /// <summary>What rules read of a type's nodes in lists and optional children, without a tree. Null if no rule takes any.</summary>
    public static List<Declared>? ResultsOf(LoweredGrammar grammar, NodeType node)
    {
        var names = grammar.TreelessReads[node.Id].SelectMany(read => read).Distinct();
        var attributes = names.Select(name => grammar.Hierarchy.Attribute(node, name)).OfType<Declared>();
        return grammar.TreelessReads.Contains(node.Id) ? [.. attributes] : null;
    }

    /// <summary>Whether lists of the symbol keep each item's results. Lists that look alike share rules, so one reader is enough.</summary>
    public bool KeepsItemsOf(Symbol symbol) =>
        Productions.Values.Any(schedule => schedule.ReadWhole.Any(child => child.IsList && child.Symbol == symbol));

    private static string? ObstacleIn(WrittenGrammar syntax)
    {
        var withChoice = syntax.Productions.Where(production => Element.Flatten(production.Elements).OfType<Element.Choice>().Any());
        return syntax.Source.EngineOptions.FirstOrDefault() is { } option ? $"a parser with {option} always builds a tree"
            : syntax.NeedsEngine ? "a parser for [Trivia] or a production's own Skip always builds a tree"
            : withChoice.Select(production => $"the syntax of {production.Type.Name} has a choice").FirstOrDefault();
    }

    private static string? ObstacleIn(LoweredGrammar grammar)
    {
        var attributes = grammar.Hierarchy.Types.SelectMany(type => type.Attributes).ToList();
        return grammar.Options.OnDemand == true ? "the grammar is evaluated on demand"
            : grammar.IsExtensible ? "the grammar is extensible"
            : attributes.Find(attribute => attribute.HasPrivateType) is { } hidden ? $"the type of {hidden.Name} is private"
            : attributes.Find(attribute => attribute.Timing != Timing.Default) is { } lazy ? $"{lazy.Name} is computed when it is read"
            : null;
    }

    /// <summary>Schedules each production, up to the first with an obstacle, which it returns.</summary>
    private static string? Schedule(LoweredGrammar grammar, ParserPlan parser, Dictionary<string, ProductionSchedule> schedules)
    {
        var hierarchy = grammar.Hierarchy;
        var results = hierarchy.AttributesOf(hierarchy.Find(parser.Start.Id)!).Select(grammar.Slots.Of).ToList();
        foreach (var (written, elements) in parser.Grammar.Productions)
        {
            var type = hierarchy.Find(written.Id)!;
            var visible = grammar.AlternativesOf(type).SelectMany(alternative => alternative.Left.Slots).Concat(results);
            var schedule = schedules[type.Id] = new(grammar.Merged(type), elements, visible);
            if (schedule.Obstacle is { } obstacle)
            {
                return $"in {written.Name}, {obstacle}";
            }

            if (grammar.HasEffects && !schedule.IsInConstructorOrder)
            {
                return $"in {written.Name}, its effects must run in the order of its constructor, not of its text";
            }
        }

        return null;
    }
}
