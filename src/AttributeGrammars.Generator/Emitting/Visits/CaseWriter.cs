using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Scheduling;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// Writes what a split grammar adds: the pass up that marks nodes, and visits that switch on a node's case.
/// Marks are found anew in each evaluation, each node's once, and only below the productions that need them.
/// </summary>
internal sealed class CaseWriter(Layout layout, Split split)
{
    private readonly ILookup<string, Selector> selectors = split.Selectors.ToLookup(selector => selector.Original.Type.Id);

    /// <summary>What sets the name of a plan's method apart, where its production has several for one visit.</summary>
    public string? VerbOf(Plan plan) =>
        split.Cases[plan.Production] is { Selector.Deciders.Count: > 0 } one ? FormattableString.Invariant($"Case{one.Number}") : null;

    /// <param name="plans">Those of the type.</param>
    public void Write(CodeWriter code, NodeType type, IEnumerable<Plan> plans)
    {
        foreach (var symbol in split.Marked.Where(symbol => symbol.Type.Id == type.Id && !type.IsProduction))
        {
            code.Gap();
            code.Comment($"Which of the dependency graphs of {symbol} this subtree has.");
            code.Line($"internal virtual int {MarkName(symbol)}({Layout.Walk} __walk) => throw {Runtime.Failures}.NotAProduction(this);");
        }

        foreach (var selector in selectors[type.Id])
        {
            WriteChoice(code, selector);
            WriteMark(code, selector);
        }

        foreach (var alike in plans.Where(plan => VerbOf(plan) is not null).GroupBy(plan => plan.Protocol))
        {
            for (var visit = 0; visit < alike.Key.Visits.Count; visit++)
            {
                WriteSwitch(code, [.. alike], visit);
            }
        }
    }

    private static string Override(Symbol symbol) => symbol.Type.IsProduction ? "" : "override ";

    private string MarkName(Symbol symbol) => layout.MemberName("Mark", symbol.Type);

    private string ChooseName(Selector selector, string suffix = "") => layout.MemberName($"Choose{suffix}", selector.Original.Left.Type);

    private string CaseField(Selector selector) => layout.MemberName("case", selector.Original.Left.Type);

    private string CaseOf(Selector selector) => NodeFields.ValueIn(selector.Original.Type, CaseField(selector));

    private void WriteChoice(CodeWriter code, Selector selector)
    {
        if (selector.Deciders.Count == 0)
        {
            return;
        }

        var (type, stamp) = (selector.Original.Type, layout.MemberName("marked", selector.Original.Left.Type));
        var number = selector.Deciders.Skip(1).Aggregate(
            MarkOf(selector.Deciders[0].Child),
            (digits, decider) => FormattableString.Invariant($"({digits}) * {decider.Marks} + {MarkOf(decider.Child)}"));
        code.Gap();
        code.Comment($"The order of the rules depends on the subtrees of {string.Join(" and ", selector.Deciders.Select(decider => decider.Child.Name))}.");
        code.Line(NodeFields.Declaration(type, "private", "int", CaseField(selector)));
        code.Line(NodeFields.Declaration(type, "private", "long", stamp));

        // A node at two places is marked once, so that the visit, and not this pass, is the one to meet it again and throw.
        code.Method($"private int {ChooseName(selector)}({Layout.Walk} __walk)",
        [
            $"if (__walk.IsDeep) return {ChooseName(selector, "Deep")}(__walk);",
            $"if (__walk.MeetsFirst(ref {NodeFields.ValueIn(type, stamp)})) {CaseOf(selector)} = {number};",
            $"return {CaseOf(selector)};",
        ]);
        code.Line($"private int {ChooseName(selector, "Deep")}({Layout.Walk} __walk) => __walk.OnNewStack(() => {ChooseName(selector)}(__walk));");

        string MarkOf(Child child) => child.Holder == Holder.Optional
            ? $"({child.Member!.Access}?.{MarkName(child.Symbol)}(__walk) ?? 0)"
            : $"{Runtime.Failures}.Present({child.Member!.Access}, {CodeWriter.Literal($"{selector.Original}.{child.Name}")}).{MarkName(child.Symbol)}(__walk)";
    }

    private void WriteMark(CodeWriter code, Selector selector)
    {
        var symbol = selector.Original.Left;
        if (!split.Marked.Contains(symbol))
        {
            return;
        }

        var arms = selector.MarkOfCase.Select((mark, number) => (mark, number)).Where(one => one.mark != selector.MarkOfCase[0])
            .GroupBy(one => one.mark, one => one.number).Select(same => FormattableString.Invariant($"{string.Join(" or ", same)} => {same.Key}, "));
        var first = FormattableString.Invariant($"{selector.MarkOfCase[0]}");
        var value = selector.MarkVaries ? $"{ChooseName(selector)}(__walk) switch {{ {string.Concat(arms)}_ => {first} }}" : first;
        code.Gap();
        code.Line($"internal {Override(symbol)}int {MarkName(symbol)}({Layout.Walk} __walk) => {value};");
    }

    private void WriteSwitch(CodeWriter code, List<Plan> plans, int visit)
    {
        var (protocol, first, scope) = (plans[0].Protocol, split.Cases[plans[0].Production], new NameScope([]));
        var walk = scope.Fresh("walk");
        code.Gap();
        code.Comment(VisitDeclarations.Describe(protocol, visit));
        using var method = code.Block($"internal {Override(protocol.Symbol)}{layout.Signature(protocol, visit, walk, Name)}");
        using var cases = code.Block($"switch ({(visit == 0 && !first.IsKnown ? $"{ChooseName(first.Selector)}({walk})" : CaseOf(first.Selector))})");
        foreach (var plan in plans)
        {
            var label = ReferenceEquals(plan, plans[plans.Count - 1]) ? "default" : FormattableString.Invariant($"case {split.Cases[plan.Production].Number}");
            var call = layout.Invocation(protocol, visit, walk, Name, VerbOf(plan)!);
            code.Line(layout.Storage.Returned(protocol, visit).Count == 0 ? $"{label}: {call}; return;" : $"{label}: return {call};");
        }

        string Name(Slot slot) => scope.For(slot, NameScope.CamelCase(slot.Identifier));
    }
}
