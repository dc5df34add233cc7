using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>All that is decided for evaluation by visits: their order, where values live, and where an evaluation can start.</summary>
internal sealed class StaticPlan
{
    private readonly ILookup<string, Symbol> symbols;
    private readonly ILookup<string, Plan> plans;
    private readonly ILookup<Protocol, Plan> plansByProtocol;
    private readonly Dictionary<Symbol, IReadOnlyList<NodeType>> leaves;

    public StaticPlan(LoweredGrammar grammar, Schedule schedule)
    {
        (Grammar, Schedule, Storage) = (grammar, schedule, new(grammar, schedule));
        symbols = schedule.Protocols.Keys.ToLookup(symbol => symbol.Type.Id);
        plans = schedule.Plans.ToLookup(plan => plan.Production.Type.Id);
        plansByProtocol = schedule.Plans.ToLookup(plan => plan.Protocol);
        leaves = schedule.Protocols.Keys.ToDictionary(symbol => symbol, symbol => InlinedLeaves.Of(symbol.Type, symbol.Productions));
        Updates = grammar.IsIncremental ? new(grammar, Storage.Fields) : null;

        // It doesn't matter what a rule reads that runs when all values are there. Updates deal with unseen reads in their own way.
        var rules = grammar.Hierarchy.Types.SelectMany(type => type.Rules).Where(rule => Updates is null && !RunsAfterWalk(rule)).ToList();
        HasUnseenReads = rules.Exists(rule => rule.Value.MayReadUnseen || rule.Second?.MayReadUnseen == true);
        ForgetsBeforeStart = HasUnseenReads && rules.Exists(rule => rule.Value.MayUseThreads || rule.Second?.MayUseThreads == true);
    }

    public LoweredGrammar Grammar { get; }

    public Schedule Schedule { get; }

    public Storage Storage { get; }

    /// <summary>Set if the grammar is incremental.</summary>
    public UpdatePlan? Updates { get; }

    /// <summary>Whether getters must make sure that they don't give a rule the value of an earlier evaluation.</summary>
    public bool HasUnseenReads { get; }

    /// <summary>Whether a walk must first forget earlier values, as such a read may come from a thread that knows of no walk.</summary>
    public bool ForgetsBeforeStart { get; }

    public IEnumerable<Plan> PlansOf(NodeType production) => plans[production.Id];

    public IEnumerable<Plan> PlansUnder(Protocol protocol) => plansByProtocol[protocol];

    /// <summary>The protocols by which parents visit a node as this very type.</summary>
    public IEnumerable<Protocol> ProtocolsOf(NodeType type) => symbols[type.Id].SelectMany(symbol => Schedule.Protocols[symbol]);

    public Symbol? SymbolOf(NodeType type) => symbols[type.Id].FirstOrDefault();

    /// <summary>The symbol that a node of this type is visited as at the root of a tree, unless that depends on its production.</summary>
    public Symbol? EntryOf(NodeType type) => Grammar.Hierarchy.Lineage(type).Select(SymbolOf).FirstOrDefault(symbol => symbol is not null);

    /// <summary>For a type with no entry, the highest types below it that have one.</summary>
    public IEnumerable<NodeType> FamiliesOf(NodeType type) =>
        Grammar.Hierarchy.Types.Where(below => Grammar.Hierarchy.IsA(below, type.Id) && StartsFamily(below));

    /// <summary>Whether the type has an entry, and its base has none.</summary>
    public bool StartsFamily(NodeType type) =>
        SymbolOf(type) is not null && Grammar.Hierarchy.Find(type.Base) is { } above && EntryOf(above) is null;

    public IReadOnlyList<NodeType> InlinedLeavesOf(Symbol symbol) => leaves[symbol];

    private bool RunsAfterWalk(Rule rule) =>
        rule.Kind == RuleKind.Do
        || (rule is { Kind: RuleKind.Define, Target.Owner: "" }
            && Grammar.Hierarchy.TargetOf(rule) is { } declared
            && Storage.Lazy.RunsAfterWalk(Grammar.Slots.Of(declared)));
}
