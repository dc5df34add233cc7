using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>The code that sets and tests the bits which say what an update has changed, in one method of one production.</summary>
internal sealed class ChangeCode(TypeContext context, Production production, VisitValues values)
{
    public const string NodeChanges = Runtime.Services + "NodeChanges";

    private const string Changed = "__Changed";

    private readonly UpdatePlan updates = context.Plan.Updates!;
    private readonly Local walk = values.Walk;

    /// <summary>The tests of whole lists that the rules in a loop make, which are made once before it. Null outside a loop.</summary>
    public List<Statement>? BeforeLoop { get; set; }

    /// <summary>Whether the node is finished, so that only its stamp tells whose bits it has.</summary>
    public bool IsAfterVisits { get; init; }

    public Expression OwnPlace => PlaceOf(null);

    /// <summary>For the type at the top of a hierarchy.</summary>
    public static Line Declaration(NodeType type)
    {
        Expression test = $"walk.HasChanged({NodeFields.ValueIn(type, VisitNames.State)}, ref {PlaceMembers.PlaceIn(type)}, slots)";
        return new($"internal bool {Changed}({Runtime.Walk} walk, int slots) => {test};") { Attribute = Runtime.Inlined };
    }

    /// <summary>As an argument.</summary>
    /// <param name="child">Null for the node itself.</param>
    public Expression PlaceOf(Child? child) => $"ref {VisitNames.On(values.NodeOf(child), PlaceMembers.PlaceIn(TypeOf(child)))}";

    /// <summary>The state, the place and the node, as arguments.</summary>
    public Expression Arguments(Child? child) =>
        $"{VisitNames.StateOf(TypeOf(child), values.NodeOf(child))}, {PlaceOf(child)}, {values.NodeOf(child) ?? Text.This}";

    public Expression Adding(Occurrence changed) =>
        $"{NodeChanges}.Add({PlaceOf(production.ChildOf(changed))}, {Mask([changed])});";

    /// <summary>Whether anything has changed that an equation reads.</summary>
    public Expression Test(Equation equation) => ForPresentElement(equation, uses => Test(uses, equation));

    /// <param name="equation">Null for an effect.</param>
    public Expression Test(IEnumerable<Use> uses, Equation? equation)
    {
        var reads = ReadsOf(uses, equation);
        var ofChildren = reads.Where(use => !use.Occurrence.IsOnThisNode).GroupBy(use => (use.Occurrence.Position, use.OfNeighbour));
        var own = OwnTest(reads.Select(use => use.Occurrence).Where(occurrence => occurrence.IsOnThisNode));
        return ofChildren.Aggregate(own, Expression (tests, alike) => $"{tests} || {ChildTest([.. alike], equation)}");
    }

    /// <summary>The text that names the first of an equation's reads to have changed, or null.</summary>
    public Expression Reason(Equation equation) => ForPresentElement(equation, uses => Reason(uses, equation));

    /// <summary>What the tests stand for, for a comment.</summary>
    public string? Names(IEnumerable<Use> uses, Equation? equation) =>
        ReadsOf(uses, equation) is [_, ..] reads ? Comments.Few([.. reads.Select(NameOf).Distinct()]) : null;

    /// <summary>A chain reads other values where it starts than where it goes on.</summary>
    private Expression ForPresentElement(Equation equation, Func<IEnumerable<Use>, Expression> codeFor) => equation.Step is null
        ? codeFor(equation.Uses)
        : $"({values.Cursor!.IsAtStart(equation.IsBackward)} ? ({codeFor(equation.Value.Uses)}) : ({codeFor(equation.Step.Uses)}))";

    private NodeType TypeOf(Child? child) => child?.Symbol.Type ?? production.Type;

    private string NameOf(Use use) => use.OfNeighbour ? $"the neighbour's {use.Occurrence.Slot}" : production.Spell(use.Occurrence);

    private List<Use> ReadsOf(IEnumerable<Use> uses, Equation? equation)
    {
        var touched = uses.Select(use => use.Occurrence).Concat(equation is null ? [] : [equation.Target]);
        var built = UpdatePlan.BuiltFor(production, touched).Select(child => new Use(child));
        var plain = uses.Select(use => new Use(use.Occurrence) { OfNeighbour = use.OfNeighbour });
        return [.. built.Concat(plain).Where(use => updates.IsTracked(production, use.Occurrence)).Distinct()];
    }

    private Expression Reason(IEnumerable<Use> uses, Equation equation) => Enumerable.Reverse(ReadsOf(uses, equation)).Aggregate(
        (Expression)$"(string?)null",
        Expression (otherwise, use) =>
        {
            var test = use.Occurrence.IsOnThisNode ? OwnTest([use.Occurrence]) : ChildTest([use], equation);
            return $"{test} ? {CSharpText.Literal($"{NameOf(use)} changed")} : {otherwise}";
        });

    private string Mask(IEnumerable<Occurrence> occurrences) =>
        FormattableString.Invariant($"0x{occurrences.Aggregate(0, (mask, occurrence) => mask | updates.BitOf(production, occurrence)):X}");

    private Expression OwnTest(IEnumerable<Occurrence> own) =>
        IsAfterVisits ? $"{Changed}({walk}, {Mask(own)})" : (Expression)$"{NodeChanges}.Has({OwnPlace}, {Mask(own)})";

    /// <param name="uses">All are of one child, or of the neighbour.</param>
    private Expression ChildTest(List<Use> uses, Equation? equation)
    {
        var child = production.ChildOf(uses[0].Occurrence)!;
        Expression arguments = $"{walk}, {Mask(uses.Select(use => use.Occurrence))}";
        if (uses[0].OfNeighbour)
        {
            return $"{values.Cursor!.Neighbour(equation!.IsBackward).Element}.{Changed}({arguments})";
        }

        var nodes = values.AccessTo(child);
        if (!child.IsList)
        {
            Expression call = $"{Changed}({arguments})";
            return child.Holder == Holder.Optional ? $"{nodes}?.{call} == true" : (Expression)$"{nodes}.{call}";
        }

        Expression any = $"{walk}.AnyHasChanged({nodes}, {Mask(uses.Select(use => use.Occurrence))})";
        if (BeforeLoop is null)
        {
            return any;
        }

        Text local = new(values.Names.Fresh($"changed_{child.Name}"));
        BeforeLoop.Add(new Line($"var {local} = {any};"));
        return local;
    }
}
