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

    /// <param name="views">The production as an alternative of each symbol that it is visited as.</param>
    /// <param name="elements">Its syntax string.</param>
    /// <param name="results">The slots of the start symbol.</param>
    public ProductionSchedule(List<Production> views, EquatableArray<Element> elements, List<Slot> results)
    {
        (Production, order) = (views[0], [.. Element.ParametersIn(elements)]);
        Equations = views.SelectMany(view => view.Equations).Where(equation => equation.Target.Slot.Kind != SlotKind.Signal)
            .GroupBy(equation => equation.Target).ToDictionary(same => same.Key, same => same.First());
        Outputs = [.. views.SelectMany(view => view.Left.Slots).Concat(results).Distinct().Where(slot => Equations.ContainsKey(new(0, slot)))];
        Obstacle = Production.Children.Where(child => ParameterOf(child.Position) is null).Select(child => $"{child.Name} is not parsed but computed")
            .Concat(order.Where(parameter => parameter.Given.Node is not null && ChildOf(parameter) is null).Select(parameter => $"{parameter.ParameterName} holds a tree"))
            .Concat(Production.Children.Where(child => child.Holding?.IsAsGiven == false).Select(child => Changes(child.Member!)))
            .FirstOrDefault();
        if (Obstacle is null)
        {
            ScheduleMarkers([.. Element.ParametersIn(Element.Flatten(elements).Where(element => element is Element.Optional or Element.Repetition))]);
            Equations.Keys.Where(target => target.Position == 0).ToList().ForEach(target => Schedule(target, AtEnd, null));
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

    public bool IsInConstructorOrder => ParsedChildren.Select(child => child.Position) is var positions && positions.SequenceEqual(positions.OrderBy(position => position));

    private IEnumerable<Child> ParsedChildren => order.Select(ChildOf).OfType<Child>();

    /// <summary>Whether an equation of the production itself only picks another value, so that it is spelled out wherever it is used.</summary>
    public static bool IsAlias(Equation equation) => equation is { Target.Position: 0, Value: Copy or LastOr };

    public Member? ParameterOf(int position) => Production.ChildAt(position).Member is { IsParameter: true } member ? member : null;

    public Child? ChildOf(Member parameter) => Production.Children.FirstOrDefault(child => child.Member?.Name == parameter.Name);

    public IEnumerable<Child> ChildrenReadBy(Call call) =>
        call.Function.Treeless.Select(read => Production.Children.First(child => child.Name == read.Member));

    private static string Changes(Member member) => $"the constructor changes {member.ParameterName}, or may";

    private static bool IsPlainCopy(Equation equation) => equation.Step is null && new Occurrence(0, equation.Target.Slot) == equation.Value switch
    {
        Copy copy => copy.Source.Occurrence,
        Call { Function.IsCopy: true, Arguments: [var only] } => only.Occurrence,
        _ => null,
    };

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
            if (conditional.Contains(ParameterOf(child.Position)!) && steps.Find(step => step.Target.Position == 0) is { } local)
            {
                Obstacle ??= $"{Production.Spell(local.Target)} must be computed once, before {child.Name}, which may be absent or repeated";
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
        Call?[] calls = formula is Contribution contribution ? [contribution.Item, contribution.When] : [formula as Call];
        foreach (var call in calls.OfType<Call>())
        {
            Obstacle ??= call.Function is { IsStatic: false, Treeless.Count: 0 } || call.Arguments.Any(argument => argument.Kind == InputKind.Neighbour)
                ? $"{rule} needs nodes, not just values"
                : call.Arguments.Select(argument => argument.Member).OfType<Member>().Concat(ChildrenReadBy(call).Select(child => child.Member!))
                    .Where(member => !IsKnown(member, before)).Select(member => $"{rule} reads {member.Name}, which is not known yet").FirstOrDefault();
            Obstacle ??= call.Arguments.Where(argument => argument is { Member.IsParameter: true, Alias.IsAsGiven: false })
                .Select(argument => Changes(argument.Member!)).FirstOrDefault();
            ReadWhole.UnionWith(ChildrenReadBy(call));
        }

        foreach (var (position, slot) in formula.Uses.Where(use => !use.OfNeighbour && use.Occurrence.Slot.Kind != SlotKind.Signal).Select(use => use.Occurrence))
        {
            if (Obstacle is null && (position == 0 || (position == before?.Position && slot.IsInherited && !before.IsList)))
            {
                Schedule(new(position, slot), steps, before);
            }
            else if (position != 0 && !Precedes(ParameterOf(position)!, before))
            {
                Obstacle ??= $"{rule} reads {Production.Spell(new(position, slot))}, which is not known yet";
            }
        }
    }

    /// <summary>Whether the parser has a terminal's value: a parameter's once it is read, and a location at the end.</summary>
    private bool IsKnown(Member member, Child? before) =>
        member.IsParameter ? Precedes(member, before) : before is null && member.Type == LocationProperty.Type;

    private bool Precedes(Member parameter, Child? child) => child is null || order.IndexOf(parameter) < order.IndexOf(ParameterOf(child.Position)!);
}
