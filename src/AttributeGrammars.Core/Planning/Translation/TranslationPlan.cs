using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Planning.Translation;

/// <summary>How a start symbol's Translate works: while parsing, or, if something stands in the way, on a tree.</summary>
/// <param name="Table">The parser's table with markers. Null if there is an obstacle.</param>
/// <param name="Productions">By type id, when each rule runs.</param>
/// <param name="Obstacle">Why a tree is needed, as a clause.</param>
internal sealed record TranslationPlan(ParseTable? Table, IReadOnlyDictionary<string, ProductionSchedule> Productions, string? Obstacle)
{
    /// <param name="grammar">A grammar without errors.</param>
    /// <param name="plan">One of its parsers.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static TranslationPlan Of(LoweredGrammar grammar, ParserPlan plan, CancellationToken cancellation)
    {
        Dictionary<string, ProductionSchedule> schedules = [];
        if (grammar.Options.OnDemand == true)
        {
            return new(null, schedules, "the grammar is evaluated on demand");
        }

        if (grammar.Hierarchy.Types.SelectMany(type => type.Attributes).FirstOrDefault(attribute => attribute.HasPrivateType) is { } hidden)
        {
            return new(null, schedules, $"the type of {hidden.Name} is private");
        }

        var views = grammar.Productions.ToLookup(production => production.Type.Id);
        var results = grammar.Hierarchy.AttributesOf(grammar.Hierarchy.Find(plan.Start.Id)!).Select(grammar.Slots.Of).ToList();
        var hasEffects = grammar.Productions.Any(production => production.Effects.Count > 0);
        foreach (var (type, elements) in plan.Grammar.Productions)
        {
            var schedule = schedules[type.Id] = new ProductionSchedule([.. views[type.Id]], elements, results);
            if ((schedule.Obstacle ?? (hasEffects && !schedule.IsInConstructorOrder ? "its effects must run in the order of its constructor, not of its text" : null)) is { } obstacle)
            {
                return new(null, schedules, $"in {type.Name}, {obstacle}");
            }
        }

        HashSet<(string, string)> markers = [.. schedules.SelectMany(pair => pair.Value.Markers.Keys.Select(child => (pair.Key, pair.Value.ParameterOf(child)!.Name)))];
        return plan.WithMarkers(markers, cancellation) is { } table
            ? new(table, schedules, null)
            : new(null, schedules, "the parser would have to compute a child's inherited attributes before it knows which production it is reading");
    }

    /// <summary>The attributes that rules read of a node type's lists and optional children without a tree. Null if no rule takes any such.</summary>
    public static List<Declared>? ResultsOf(LoweredGrammar grammar, NodeType node) => grammar.TreelessReads.Contains(node.Id)
        ? [.. grammar.TreelessReads[node.Id].SelectMany(names => names).Distinct().Select(name => grammar.Hierarchy.Attribute(node, name)).OfType<Declared>()]
        : null;

    /// <summary>A sentence for the grammar's report.</summary>
    public string Describe(string start) => Obstacle is null
        ? $"{start}.Translate evaluates while parsing, and builds no tree."
        : $"{start}.Translate parses and then evaluates, because {Obstacle}.";
}
