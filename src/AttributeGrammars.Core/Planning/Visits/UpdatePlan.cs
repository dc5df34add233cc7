using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Planning.Visits;

/// <summary>
/// How the visits of an incremental grammar follow a change, after Reps: a node has a bit for each of its values that an update has
/// changed, and a rule runs again if one of those that it reads is set.
/// </summary>
internal sealed class UpdatePlan
{
    /// <summary>This mirrors the library's NodeChanges. Further slots share these bits, which costs work but loses no change.</summary>
    private const int BitCount = 28;

    private static readonly HashSet<string> PlainTypes =
        ["bool", "byte", "sbyte", "char", "short", "ushort", "int", "uint", "long", "ulong", "float", "double", "decimal", "string"];

    private readonly LoweredGrammar grammar;
    private readonly AttributeFields fields;
    private readonly Dictionary<string, List<Slot>> slotsByType;

    /// <summary>The slots whose getters may run a rule with unseen reads for their caller, and the signals that stand for them.</summary>
    private readonly HashSet<Slot> unseenGetters = [];

    public UpdatePlan(LoweredGrammar grammar, AttributeFields fields)
    {
        (this.grammar, this.fields) = (grammar, fields);
        var symbols = grammar.Symbols.ToLookup(symbol => symbol.Type.Id);
        slotsByType = grammar.Hierarchy.Types.ToDictionary(type => type.Id, type => SlotsOf(type, symbols));
        var equations = grammar.Productions.SelectMany(production => production.Equations).ToList();
        var effects = grammar.Productions.SelectMany(production => production.Effects);
        var calls = equations.SelectMany(equation => equation.Calls).Concat(effects).ToList();
        HasUnseenReads = calls.Exists(call => call.Function.MayReadUnseen);
        HasObservers = calls.Exists(MayObserve);

        var repeated = equations.FindAll(equation => equation.Target.Slot is { Timing: Timing.OnEveryRead } or { Kind: SlotKind.Signal });
        for (var known = -1; known < unseenGetters.Count;)
        {
            known = unseenGetters.Count;
            unseenGetters.UnionWith(repeated.FindAll(MayReadUnseen).Select(equation => equation.Target.Slot));
        }
    }

    /// <summary>Whether any rule or effect has reads that the compiler could not follow, so that getters must report them.</summary>
    public bool HasUnseenReads { get; }

    /// <summary>Whether any may see something besides attributes, so that visits must mark the nodes above it.</summary>
    public bool HasObservers { get; }

    /// <summary>A slot has the same bit in all the types below the first that has it, so a parent can test it in any child.</summary>
    public int BitOf(Production production, Occurrence occurrence) =>
        1 << (Math.Max(slotsByType[production.TypeAt(occurrence).Id].IndexOf(occurrence.Slot), 0) % BitCount);

    /// <summary>
    /// Whether the value has a bit. A chain has none where it only passes through a child, which may be shared. But only implied
    /// copies read it there, and those cost less to repeat than to test.
    /// </summary>
    public bool IsTracked(Production production, Occurrence occurrence) =>
        occurrence.Slot.Kind != SlotKind.Value
        || fields.Find(production, occurrence) is not null
        || (occurrence.IsOnThisNode && (occurrence.Slot.IsInherited || HasOwnValue(production, occurrence)));

    /// <summary>Whether an equation has a guard. If not, each visit that isn't skipped repeats it.</summary>
    public bool IsGuarded(Plan? plan, Production production, Equation equation) =>
        IsTracked(production, equation.Target)
        && equation.Uses.All(use => IsTracked(production, use.Occurrence))
        && !(production.ChildBuiltBy(equation.Target) is { } built && plan?.IsChosenBy(built) == true);

    /// <summary>The computed children that an equation defines or reads a slot of. With a new child, it must run again.</summary>
    public static IEnumerable<Occurrence> BuiltFor(Production production, IEnumerable<Occurrence> occurrences) =>
        occurrences.Select(occurrence => production.ChildOf(occurrence)?.ComputedBy).OfType<Slot>().Select(Occurrence.OnThisNode);

    /// <summary>About how many lines of the processor's cache a node takes after its first. A visit asks for as many more ahead.</summary>
    public int FurtherCacheLines(NodeType production)
    {
        const int BytesOfState = 24, BytesOfField = 8, BytesOfLine = 64, MostLines = 3;
        var fieldCount = slotsByType[production.Id].Count(slot => !slot.IsLazy) + production.Members.Count;
        return Math.Min((BytesOfState + (fieldCount * BytesOfField)) / BytesOfLine, MostLines);
    }

    /// <summary>What a node keeps the rule's observations under. It is the same in all of the production's plans.</summary>
    public int NumberOf(Production production, Equation equation) =>
        grammar.Merged(production.Type).Equations.TakeWhile(other => other.Target != equation.Target).Count();

    public int NumberOfEffect(Production production, int index) => grammar.Merged(production.Type).Equations.Count + index;

    public bool MayReadUnseen(Equation equation) => MayReadUnseen(equation.Calls, equation.Uses);

    public bool MayReadUnseen(IEnumerable<Call> calls, IEnumerable<Use> uses) =>
        calls.Any(call => call.Function.MayReadUnseen) || uses.Any(use => unseenGetters.Contains(use.Occurrence.Slot));

    /// <summary>The same for any rule of a lazy slot.</summary>
    public bool MayReadUnseen(Slot slot) => HasUnseenReads && grammar.Productions
        .Select(production => production.EquationFor(Occurrence.OnThisNode(slot))).OfType<Equation>().Any(MayReadUnseen);

    /// <summary>Whether a rule may come to a node, and so to a span, a parent, or an attribute that it isn't known to read.</summary>
    public static bool MayObserve(IEnumerable<Call> calls, IEnumerable<Use> uses) =>
        uses.Any(use => use.Occurrence.Slot.IsLazy) || calls.Any(MayObserve);

    private static bool MayObserve(Call call) =>
        call.Function.MayReadUnseen || !(call.Function.IsCopy || (call.Function.IsStatic && call.Arguments.All(IsPlain)));

    private static bool IsPlain(Argument argument) =>
        argument.Kind == InputKind.Index
        || PlainTypes.Contains((argument.Occurrence?.Slot.Type ?? argument.Member?.Type ?? "").TrimEnd('?'));

    /// <summary>Whether a local is no chain on its way, but the value of a rule that another one reads, such as <c>base.X</c>.</summary>
    private bool HasOwnValue(Production production, Occurrence local) =>
        grammar.Slots.ChainStart(local.Slot) is null && production.EquationFor(local)?.Value is not LastOr;

    private List<Slot> SlotsOf(NodeType type, ILookup<string, Symbol> symbols)
    {
        var shared = grammar.Hierarchy.Lineage(type).Reverse().SelectMany(level => symbols[level.Id]).SelectMany(symbol => symbol.Slots);
        var locals = type.IsProduction ? grammar.AlternativesOf(type).SelectMany(production => production.Locals) : [];
        return [.. shared.Concat(locals).Distinct()];
    }
}
