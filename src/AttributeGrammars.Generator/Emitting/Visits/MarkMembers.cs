using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// The pass up that marks a split grammar's nodes.
/// Marks are found anew in each evaluation, each node's once, and only below the productions that need them.
/// </summary>
internal sealed class MarkMembers(TypeContext context)
{
    private static readonly Local Walk = new(Runtime.Walk, "__walk");
    private static readonly Text Index = new("__i");
    private static readonly Text Rest = new("__rest");

    private readonly Split split = context.Plan.Schedule.Split!;
    private readonly VisitNames names = context.Names;

    /// <summary>The names that no field may have.</summary>
    public static IEnumerable<string> Locals => [Walk.Name, Index.Code, Rest.Code];

    /// <summary>Finds a node's case.</summary>
    public Expression Choosing(Selector selector, Local walk) => $"{Member("Choose", selector)}({walk})";

    /// <summary>The case that was found.</summary>
    public Text CaseOf(Selector selector) => context.Fields.Private("int", Member("case", selector));

    /// <summary>Finds the case of each element of a list, and gives the list's mark.</summary>
    public Expression MarkEach(UnrolledList list, Local walk) => $"{names.ListMember("MarkEach", list)}({walk})";

    public Text ElementsOf(UnrolledList list) =>
        context.Fields.Private($"{list.List.Symbol.Type.Id}[]", names.ListMember("elements", list));

    public Text CasesOf(UnrolledList list) => context.Fields.Private("int[]", names.ListMember("cases", list));

    public IEnumerable<Statement> Members()
    {
        var type = context.Type;
        var declarations =
            from symbol in split.Marked
            where symbol.Type.Id == type.Id && !type.IsProduction
            select new Line($"internal virtual int {MarkName(symbol)}({Walk.Declaration}) => {Runtime.NotAProduction};")
            {
                Heading = $"Which of the dependency graphs of {symbol} this subtree has.",
            };
        var selectors = split.Selectors.Where(selector => selector.Original.Type.Id == type.Id);
        return [.. declarations, .. selectors.SelectMany(MembersOf)];
    }

    private static Expression Number(Selector selector, Func<Decider, Expression> digitOf) => selector.Deciders.Skip(1).Aggregate(
        digitOf(selector.Deciders[0]),
        Expression (digits, decider) => $"({digits}) * {decider.Digits} + {digitOf(decider)}");

    /// <param name="number">Gives the case. It is left out if all cases have one mark.</param>
    private static Expression MarkIn(Selector selector, Func<Expression> number)
    {
        var first = selector.MarkOfCase[0];
        var others = Enumerable.Range(0, selector.MarkOfCase.Count).GroupBy(at => selector.MarkOfCase[at]).Where(same => same.Key != first);
        var arms = others.Select(Expression (same) => $"{string.Join(" or ", same)} => {same.Key}");
        return selector.MarkVaries ? $"{number()} switch {{ {arms}, _ => {first} }}" : (Expression)$"{first}";
    }

    private string MarkName(Symbol symbol) => names.SymbolMember("Mark", symbol.Type);

    private string Member(string prefix, Selector selector) => names.SymbolMember(prefix, selector.Original.Left.Type);

    private IEnumerable<UnrolledList> ListsOf(Selector selector) => split.Lists.Where(list => list.Owner.Original == selector.Original);

    private IEnumerable<Statement> MembersOf(Selector selector)
    {
        var symbol = selector.Original.Left;
        if (selector.Deciders.Count > 0)
        {
            var children = string.Join(" and ", selector.Deciders.Select(decider => decider.Child.Name));
            var method = Line.Block($"private int {Member("Choose", selector)}({Walk.Declaration})", ChoiceOf(selector));
            yield return method with { Heading = $"The order of the rules depends on the subtrees of {children}." };
            var onNewStack = $"private int {Member("ChooseDeep", selector)}";
            yield return new Line($"{onNewStack}({Walk.Declaration}) => {Walk}.OnNewStack(() => {Choosing(selector, Walk)});");
        }

        if (split.Marked.Contains(symbol))
        {
            var modifiers = Overriding.Internal(context.Grammar.Hierarchy, context.Type, symbol.Type);
            var mark = MarkIn(selector, () => Choosing(selector, Walk));
            yield return new Line($"{modifiers} int {MarkName(symbol)}({Walk.Declaration}) => {mark};");
        }

        foreach (var list in ListsOf(selector))
        {
            var method = Line.Block($"private int {names.ListMember("MarkEach", list)}({Walk.Declaration})", MarksOf(list));
            yield return method with { Heading = $"No loops can order the rules of {list.List.Name}, so each element finds its own." };
        }
    }

    private IEnumerable<Line> ChoiceOf(Selector selector)
    {
        var production = selector.Original;
        var computed = selector.Deciders.Select(decider => decider.Child).Where(child => child.ComputedBy is not null).ToList();
        yield return new($"if ({Walk}.IsDeep) return {Member("ChooseDeep", selector)}({Walk});");

        // A node at two places is marked once, so that the visit, and not this pass, is the one to meet it again and throw.
        var stamp = context.Fields.Private("long", Member("marked", selector));
        var isIncremental = context.Plan.Updates is not null;
        Expression own = $"{NodeFields.ValueIn(context.Type, VisitNames.State)}, ref {PlaceMembers.PlaceIn(context.Type)}";
        Expression mustChoose = isIncremental ? $"{Walk}.MustChoose(ref {stamp}, {own})" : (Expression)$"{Walk}.MeetsFirst(ref {stamp})";
        yield return new($"if (!{mustChoose}) return {CaseOf(selector)};");
        foreach (var child in computed)
        {
            yield return new($"{NodeOf(child)} = {new FormulaCode(context.ValuesOf(production)).Of((Call)production.BuilderOf(child)!)};");
        }

        if (computed.Count > 0 && isIncremental)
        {
            yield return new($"{Walk}.Record(this, rule: -1);");
        }

        if (computed.Count > 0)
        {
            yield return context.EnteringExpansion(Walk, production, computed[0], NodeOf(computed[0]));
        }

        yield return new($"{CaseOf(selector)} = {Number(selector, decider => DigitOf(selector, decider))};");
        if (computed.Count > 0)
        {
            yield return new($"{Walk}.LeaveExpansion();");
        }

        yield return new($"return {CaseOf(selector)};");
    }

    private Text NodeOf(Child child) =>
        child.Holding is { } holding ? new(holding.Access) : context.Fields.Private(child.ComputedBy!.Type, names.BuiltName(child));

    private Expression DigitOf(Selector selector, Decider decider) => decider.Child switch
    {
        var child when ListsOf(selector).FirstOrDefault(list => list.List.Position == child.Position) is { } list => MarkEach(list, Walk),
        var child when decider.Marks == 1 => $"({NodeOf(child)} is null ? 1 : 0)",
        { Holder: Holder.Optional } child => $"({NodeOf(child)}?.{MarkName(child.Symbol)}({Walk}) ?? {decider.DigitIfAbsent})",
        var child => $"{NodeCode.Present(selector.Original, child, NodeOf(child))}.{MarkName(child.Symbol)}({Walk})",
    };

    private List<Statement> MarksOf(UnrolledList list)
    {
        var (production, child, elements) = (list.Owner.Original, list.List, ElementsOf(list));
        var cursor = Cursor.At(elements, Cursor.CountOf(elements, Holder.Array), Index);
        List<Statement> before =
        [
            new Line(NodeCode.NullCheck(production, child, NodeOf(child))),
            new Line($"{elements} = global::System.Linq.Enumerable.ToArray({NodeOf(child)});"),
        ];
        List<Statement> forEach = [new Line($"{NodeCode.PresentElement(production, child, cursor)};")];
        if (list.Suffix.Deciders.Count > 0)
        {
            before.Add(new Line($"{CasesOf(list)} = {Runtime.Services}ElementValues.For<int>({cursor.Count});"));
            forEach.Add(new Line($"{CasesOf(list)}[{Index}] = {Number(list.Suffix, DigitOfSuffix)};"));
        }

        forEach.Add(new Line($"{Rest} = {MarkIn(list.Suffix, () => $"{CasesOf(list)}[{Index}]")};"));
        return [.. before, new Line($"var {Rest} = {list.MarkOfEnd};"), Line.Block(cursor.Backward, forEach), new Line($"return {Rest};")];

        Expression DigitOfSuffix(Decider decider) =>
            decider.Child.Position == ListSuffixes.Element ? $"{cursor.Element}.{MarkName(child.Symbol)}({Walk})" : Rest;
    }
}
