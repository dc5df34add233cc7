using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Planning.Translation;

/// <summary>
/// When a production's rules run while it is parsed: at a marker before a child, or at its end.
/// A child that only inherits copies needs no marker, as long as no marker before it has replaced the production's own values.
/// </summary>
internal sealed class ProductionSchedule
{
    private readonly List<Member> order;
    private readonly HashSet<Occurrence> scheduled = [];

    /// <param name="production">With the equations for all of its symbols.</param>
    /// <param name="elements">Its syntax string.</param>
    /// <param name="visible">The slots of those symbols, and of the start symbol.</param>
    public ProductionSchedule(Production production, EquatableArray<Element> elements, IEnumerable<Slot> visible)
    {
        (Production, order) = (production, [.. Element.ParametersIn(elements)]);
        var withValues = production.Equations.Where(equation => equation.Target.Slot.Kind != SlotKind.Signal);
        Equations = withValues.ToDictionary(equation => equation.Target);
        Outputs = [.. visible.Distinct().Where(slot => Equations.ContainsKey(Occurrence.OnThisNode(slot)))];
        Obstacle = ObstaclesInChildren().FirstOrDefault();
        if (Obstacle is null)
        {
            var conditional = Element.Flatten(elements).Where(element => element is Element.Optional or Element.Repetition);
            ScheduleMarkers([.. Element.ParametersIn(conditional)]);
            Equations.Keys.Where(target => target.IsOnThisNode).ToList().ForEach(target => Schedule(target, AtEnd, null));
            Production.Effects.ToList().ForEach(effect => Prepare(effect, "an effect", AtEnd, null));
        }
    }

    public Production Production { get; }

    public IReadOnlyDictionary<Occurrence, Equation> Equations { get; }

    /// <summary>The slots that a parent may read.</summary>
    public IReadOnlyList<Slot> Outputs { get; }

    /// <summary>By position, the equations to run before a child, in order.</summary>
    public Dictionary<int, List<Equation>> Markers { get; } = [];

    public List<Equation> AtEnd { get; } = [];

    /// <summary>The lists and optional children whose results a rule takes.</summary>
    public HashSet<Child> ReadWhole { get; } = [];

    /// <summary>Why the rules can't run in one pass over the text, as a clause.</summary>
    public string? Obstacle { get; private set; }

    public bool IsInConstructorOrder => ParsedChildren.SequenceEqual(ParsedChildren.OrderBy(child => child.Position));

    /// <summary>The slots that it puts on the stack or takes from there.</summary>
    public IEnumerable<Slot> Slots =>
    [
        .. Outputs,
        .. Markers.Values.SelectMany(steps => steps).Select(step => step.Target.Slot),
        .. Production.Children.SelectMany(child => child.Symbol.Slots),
        .. Equations.Values.SelectMany(equation => equation.Uses).Select(use => use.Occurrence.Slot).Where(slot => slot.IsInherited),
    ];

    private IEnumerable<Child> ParsedChildren => order.Select(ChildOf).OfType<Child>();

    /// <summary>Whether an equation of the production itself only picks another value, so that each use can name that one.</summary>
    public static bool IsAlias(Equation equation) => equation is { Target.IsOnThisNode: true, Value: Copy or LastOr };

    public Member? ParameterOf(int position) => Production.ChildAt(position).Member is { IsParameter: true } member ? member : null;

    public Child? ChildOf(Member parameter) => Production.Children.FirstOrDefault(child => child.Member?.Name == parameter.Name);

    public IEnumerable<Child> ChildrenReadBy(Call call) => call.Function.Treeless.Select(read => ChildFor(read, call.DeclaredIn)!);

    private static string Changes(Member member) => $"the constructor changes {member.ParameterName}, or may";

    private static bool IsPlainCopy(Equation equation)
    {
        var source = equation.Value switch
        {
            Copy copy => copy.Source.Occurrence,
            Call { Function.IsCopy: true, Arguments: [var only] } => only.Occurrence,
            _ => null,
        };
        return equation.Step is null && source == Occurrence.OnThisNode(equation.Target.Slot);
    }

    private IEnumerable<string> ObstaclesInChildren()
    {
        var computed = Production.Children.Where(child => ParameterOf(child.Position) is null);
        var trees = order.Where(parameter => parameter.Given.Node is not null && ChildOf(parameter) is null);
        var changed = Production.Children.Where(child => child.Holding?.IsAsGiven == false);
        return computed.Select(child => $"{child.Name} is not parsed but computed")
            .Concat(trees.Select(parameter => $"{parameter.ParameterName} holds a tree"))
            .Concat(changed.Select(child => Changes(child.Member!)));
    }

    private void ScheduleMarkers(HashSet<Member> conditional)
    {
        var replaced = false;
        foreach (var child in ParsedChildren)
        {
            var inherited = Equations.Values.Where(equation => equation.Target.Position == child.Position).ToList();
            if (inherited.Count == 0 || (!replaced && inherited.TrueForAll(IsPlainCopy)))
            {
                continue;
            }

            var steps = Markers[child.Position] = [];
            inherited.ForEach(equation => Schedule(equation.Target, steps, child));
            if (conditional.Contains(ParameterOf(child.Position)!) && steps.Find(step => step.Target.IsOnThisNode) is { } local)
            {
                var name = Production.Spell(local.Target);
                Obstacle ??= $"{name} must be computed once, before {child.Name}, which may be absent or repeated";
            }

            // A list puts the production's own values back after each item.
            replaced |= !child.IsList;
        }
    }

    /// <summary>Adds an equation after those that it needs. With a child, the steps run before that child; otherwise at the end.</summary>
    private void Schedule(Occurrence target, List<Equation> steps, Child? before)
    {
        if (!Equations.TryGetValue(target, out var equation) || (!IsAlias(equation) && !scheduled.Add(target)))
        {
            return;
        }

        if (equation.IsBackward)
        {
            Obstacle ??= $"{Production.Spell(target)} is chained backward";
        }

        foreach (var formula in new[] { equation.Value, equation.Step }.OfType<Formula>())
        {
            Prepare(formula, $"the rule for {Production.Spell(target)}", steps, before);
        }

        steps.AddRange(IsAlias(equation) ? [] : [equation]);
    }

    private void Prepare(Formula formula, string rule, List<Equation> steps, Child? before)
    {
        foreach (var call in formula.Calls)
        {
            Obstacle ??= ObstacleIn(call, rule, before);
            ReadWhole.UnionWith(ChildrenReadBy(call));
        }

        var uses = formula.Uses.Where(use => !use.OfNeighbour && use.Occurrence.Slot.Kind != SlotKind.Signal);
        foreach (var read in uses.Select(use => use.Occurrence))
        {
            var isInputOfNextChild = before is { IsList: false } && read.Position == before.Position && read.Slot.IsInherited;
            if (Obstacle is null && (read.IsOnThisNode || isInputOfNextChild))
            {
                Schedule(read, steps, before);
            }
            else if (!read.IsOnThisNode && !Precedes(ParameterOf(read.Position)!, before))
            {
                Obstacle ??= $"{rule} reads {Production.Spell(read)}, which is not known yet";
            }
        }
    }

    /// <summary>Null if the rule is a base's, and this production holds the child as another type than that does.</summary>
    private Child? ChildFor(ChildResults read, NodeType giver)
    {
        var shape = giver.Members.First(member => member.Name == read.Member).Shape;
        return Production.Children.FirstOrDefault(child =>
            child.Member is { } member && member.Shape == shape && RightHandSide.AliasIn(member, giver.Id, read.Member) is not null);
    }

    private string? ObstacleIn(Call call, string rule, Child? before)
    {
        var hasTreelessForm = call.Function.Treeless is { Count: > 0 } reads
            && reads.All(read => ChildFor(read, call.DeclaredIn) is not null);
        if (!(call.Function.IsStatic || hasTreelessForm) || call.Arguments.Any(argument => argument.Kind == InputKind.Neighbour))
        {
            return $"{rule} needs nodes, not just values";
        }

        var members = call.Arguments.Select(argument => argument.Member).Concat(ChildrenReadBy(call).Select(child => child.Member));
        if (members.OfType<Member>().FirstOrDefault(member => !IsKnown(member, before)) is { } unknown)
        {
            return $"{rule} reads {unknown.Name}, which is not known yet";
        }

        var changed = call.Arguments.FirstOrDefault(argument => argument is { Member.IsParameter: true, Alias.IsAsGiven: false });
        return changed is null ? null : Changes(changed.Member!);
    }

    /// <summary>Whether the parser has a terminal's value: a parameter's once it is read, and a location at the end.</summary>
    private bool IsKnown(Member member, Child? before) =>
        member.IsParameter ? Precedes(member, before) : before is null && member.IsFilled;

    private bool Precedes(Member parameter, Child? child) =>
        child is null || order.IndexOf(parameter) < order.IndexOf(ParameterOf(child.Position)!);
}
