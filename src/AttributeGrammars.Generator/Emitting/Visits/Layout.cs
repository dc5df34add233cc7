using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Parallel;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Emitting.Inspection;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>The names of the fields and visits that the types of a scheduled grammar share.</summary>
internal sealed class Layout(LoweredGrammar grammar, Schedule schedule)
{
    public const string State = "__state";
    public const string Walk = Runtime.Services + "Walk";
    public const string Patch = Runtime.Services + "TaskMap";
    public const string ScheduledNode = Runtime.Services + "IScheduledNode";

    // These mirror NodeState.
    private const int FirstFlag = 8;
    private const int FlagCount = 9;

    private readonly NameScope names = new(
        grammar.Hierarchy.Types.SelectMany(type => type.Rules).SelectMany(rule => new[] { rule.Value.Name, rule.Second?.Name ?? "" })
            .Concat(grammar.Hierarchy.Types.SelectMany(type => type.Members).Select(member => member.Access ?? ""))
            .Concat([State, "__children", "__copies", "__twin", "__inspector", "__Inspect", "__read", "__AG"]));

    private readonly Dictionary<string, string> fields = [];
    private readonly Dictionary<(Protocol, int, string), string> visits = [];
    private readonly Dictionary<Symbol, LeafDispatch> leaves = [];
    private readonly Dictionary<string, Symbol> symbols = schedule.Protocols.Keys.GroupBy(symbol => symbol.Type.Id).ToDictionary(same => same.Key, same => same.First());

    private readonly Lazy<Dictionary<Production, Partition>?> partitions = new(() =>
        grammar.Productions.ToDictionary(production => production, production => new Partition(production)) is var all && all.Values.Any(partition => partition.Parts.Count > 1) ? all : null);

    public LoweredGrammar Grammar => grammar;

    public TraceCode? Trace { get; init; }

    public Schedule Schedule => schedule;

    public Storage Storage { get; } = new(grammar, schedule);

    /// <summary>Whether getters must make sure that they don't give a rule the value of an earlier evaluation.</summary>
    public bool HasUnseenReads { get; } = grammar.Hierarchy.Types.SelectMany(type => type.Rules)
        .Any(rule => rule.Kind != RuleKind.Do && (rule.Value.MayReadUnseen || rule.Second?.MayReadUnseen == true));

    /// <summary>Whether such a read may be made on a thread that knows of no walk, so that a walk must forget earlier values before it starts.</summary>
    public bool HasUnseenReadsOnThreads => HasUnseenReads && grammar.Hierarchy.Types.SelectMany(type => type.Rules)
        .Any(rule => rule.Kind != RuleKind.Do && (rule.Value.MayUseThreads || rule.Second?.MayUseThreads == true));

    /// <summary>Each production's parts, if the grammar is parallel and its trees may have several regions, which no unseen read can join; else null.</summary>
    public IReadOnlyDictionary<Production, Partition>? Partitions => grammar.Options.Parallel == true && schedule.Split is null && !HasUnseenReads ? partitions.Value : null;

    /// <summary>A call of one of NodeState's methods on the state of a node of this type.</summary>
    /// <param name="node">Empty, or a node and a dot.</param>
    public static string OnState(string method, NodeType type, string arguments = "", string node = "") =>
        $"{Runtime.Services}NodeState.{method}(ref {node}{NodeFields.ValueIn(type, State)}{(arguments.Length > 0 ? ", " : "")}{arguments})";

    /// <summary>A call of one of the walk's methods on the state of a node of this type.</summary>
    public static string OnWalk(string walk, string method, NodeType type, string arguments = "", string node = "") =>
        $"{walk}.{method}(ref {node}{NodeFields.ValueIn(type, State)}{(arguments.Length > 0 ? ", " : "")}{arguments})";

    public static string ResultType(IReadOnlyList<Slot> returned) => returned.Count == 0 ? "void" : Tuple(returned.Select(FormulaCode.TypeOf));

    public static string Tuple(IEnumerable<string> items) => items.ToList() is var list && list.Count == 1 ? list[0] : $"({string.Join(", ", list)})";

    /// <summary>The symbol that a node of this type is visited as at the root of a tree, unless that depends on its production.</summary>
    public Symbol? EntryOf(NodeType type) => grammar.Hierarchy.Lineage(type).Select(SymbolOf).FirstOrDefault(symbol => symbol is not null);

    public LeafDispatch LeavesOf(Symbol symbol) => leaves.TryGetValue(symbol, out var known) ? known : leaves[symbol] = new(symbol.Type, symbol.Productions);

    public Symbol? SymbolOf(NodeType type) => symbols.TryGetValue(type.Id, out var symbol) ? symbol : null;

    public string FieldName(Declared declared) =>
        fields.TryGetValue(declared.Attribute.Name, out var name) ? name : fields[declared.Attribute.Name] = names.Fresh($"__{declared.Attribute.Name}");

    /// <summary>The attribute's stored value, to read or to assign.</summary>
    public string Field(Declared declared) => NodeFields.ValueIn(declared.Owner, FieldName(declared));

    /// <summary>A field of the production that holds a value from one visit or loop to another.</summary>
    public string SpillName(string owner, Slot slot) =>
        names.For(("spill", owner, slot), owner.Length == 0 ? $"__held_{slot.Identifier}" : $"__{owner}_{slot.Identifier}");

    /// <summary>The attribute's flag in the node's state; null if it is read early but the flags have run out.</summary>
    public int? FlagOf(Declared declared)
    {
        var earlier = grammar.Hierarchy.AttributesOf(declared.Owner).TakeWhile(other => other.Attribute.Name != declared.Attribute.Name);
        return !Storage.IsReadEarly(declared) ? 0 : earlier.Count(Storage.IsReadEarly) is var index and < FlagCount ? FirstFlag << index : null;
    }

    /// <summary>Stands in for the flag of an attribute that has none.</summary>
    public string StampName(Declared declared) => names.For(("stamp", declared.Attribute.Name), $"__{declared.Attribute.Name}_since");

    /// <summary>The statement that lets the attribute's getter give its value before the node is finished.</summary>
    /// <param name="node">Empty, or a node and a dot.</param>
    public string Expose(string node, Declared declared) => FlagOf(declared) is { } flag
        ? $"{OnState("Expose", declared.Owner, FormattableString.Invariant($"{flag}"), node)};"
        : $"{node}{NodeFields.ValueIn(declared.Owner, StampName(declared))} = {Runtime.Services}NodeState.StampOf({node}{NodeFields.ValueIn(declared.Owner, State)});";

    /// <summary>A member that each symbol has one of.</summary>
    public string MemberName(string verb, NodeType symbol) => names.For((verb, symbol.Id), $"__{verb}_{Plain(symbol)}");

    /// <summary>A member that each unrolled list has one of.</summary>
    public string ListMember(string verb, UnrolledList list) => names.For((verb, list.Suffix.Original), $"__{verb}_{list.List.Name}");

    public string SweepName(Sweep sweep) => names.For((sweep.Protocol, sweep.Visit), FormattableString.Invariant($"__Sweep{sweep.Visit + 1}_{sweep.List.Name}"));

    /// <summary>The field where a computed child waits that was built to find its mark.</summary>
    public string BuiltName(Child computed) => names.For(("built", computed.Name), $"__built_{computed.Name}");

    public string VisitName(Protocol protocol, int visit, string verb = "Eval")
    {
        if (visits.TryGetValue((protocol, visit, verb), out var known))
        {
            return known;
        }

        var siblings = schedule.Protocols[protocol.Symbol];
        var marks = schedule.Split?.Symbols.Where(variant => variant.Type.Id == protocol.Symbol.Type.Id).ToList().IndexOf(protocol.Symbol) ?? 0;
        var symbol = Plain(protocol.Symbol.Type) + (marks == 0 ? "" : FormattableString.Invariant($"_mark{marks - 1}"));
        var plan = siblings.Count == 1 ? "" : FormattableString.Invariant($"_plan{siblings.TakeWhile(other => other != protocol).Count() + 1}");
        return visits[(protocol, visit, verb)] = names.Fresh(FormattableString.Invariant($"__{verb}_{symbol}{plan}_visit{visit + 1}"));
    }

    /// <summary>The visit's result type, name and parameters.</summary>
    /// <param name="patch">For a visit that evaluates only one task's regions, the name of the node's patch.</param>
    public string Signature(Protocol protocol, int visit, string walk, Func<Slot, string> nameOf, string verb = "Eval", string? patch = null) =>
        $"{ResultType(Storage.Returned(protocol, visit))} {NameAndParameters(protocol, visit, walk, nameOf, verb, patch)}";

    public string NameAndParameters(Protocol protocol, int visit, string walk, Func<Slot, string> nameOf, string verb, string? patch) =>
        Invocation(protocol, visit, $"{Walk} {walk}", slot => $"{FormulaCode.TypeOf(slot)} {nameOf(slot)}", verb, patch is null ? null : $"{Patch} {patch}");

    public string Invocation(Protocol protocol, int visit, string walk, Func<Slot, string> valueOf, string verb = "Eval", string? patch = null)
    {
        var name = VisitName(protocol, visit, patch is null ? verb : $"{verb}Region");
        var arguments = patch is null ? walk : $"{walk}, {patch}";
        foreach (var slot in Storage.Passed(protocol, visit))
        {
            arguments = $"{arguments}, {valueOf(slot)}";
        }

        return $"{name}({arguments})";
    }

    private static string Plain(NodeType type) => string.Concat(type.Name.Select(c => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_'));
}
