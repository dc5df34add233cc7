using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>
/// Writes the pass up that marks a split grammar's nodes.
/// Marks are found anew in each evaluation, each node's once, and only below the productions that need them.
/// </summary>
internal sealed class MarkWriter(Layout layout, Split split)
{
    private const string Walk = Layout.Walk + " __walk";

    private readonly ILookup<string, Selector> selectors = split.Selectors.ToLookup(selector => selector.Original.Type.Id);
    private readonly ILookup<Production, UnrolledList> lists = split.Lists.ToLookup(list => list.Owner.Original);

    public static string Override(Symbol symbol) => symbol.Type.IsProduction ? "" : "override ";

    /// <summary>The expression that finds a node's case.</summary>
    public string Choice(Selector selector, string walk) => $"{Member("Choose", selector)}({walk})";

    /// <summary>The case that was found.</summary>
    public string CaseOf(Selector selector) => NodeFields.ValueIn(selector.Original.Type, Member("case", selector));

    /// <param name="fields">Receives the declarations of fields.</param>
    public void Write(CodeWriter code, NodeType type, ISet<string> fields)
    {
        foreach (var symbol in split.Marked.Where(symbol => symbol.Type.Id == type.Id && !type.IsProduction))
        {
            code.Gap();
            code.Comment($"Which of the dependency graphs of {symbol} this subtree has.");
            code.Line($"internal virtual int {MarkName(symbol)}({Walk}) => throw {Runtime.Failures}.NotAProduction(this);");
        }

        foreach (var selector in selectors[type.Id])
        {
            WriteChoice(code, selector, Field);
            WriteMark(code, selector);
            foreach (var list in lists[selector.Original])
            {
                WriteMarkEach(code, list, Field);
            }
        }

        string Field(string fieldType, string name)
        {
            fields.Add(NodeFields.Declaration(type, "private", fieldType, name));
            return NodeFields.ValueIn(type, name);
        }
    }

    private static string Text(int number) => FormattableString.Invariant($"{number}");

    private static string NameOf(Selector selector, Child child) => CSharpText.Literal($"{selector.Original}.{child.Name}");

    private static string Number(Selector selector, Func<Decider, string> digitOf) => selector.Deciders.Count == 0 ? "0" : selector.Deciders.Skip(1).Aggregate(
        digitOf(selector.Deciders[0]), (digits, decider) => $"({digits}) * {Text(decider.Digits)} + {digitOf(decider)}");

    /// <param name="number">The expression for the case.</param>
    private static string MarkIn(Selector selector, string number)
    {
        var first = selector.MarkOfCase[0];
        var arms = selector.MarkOfCase.Select((mark, at) => (mark, at)).Where(one => one.mark != first)
            .GroupBy(one => one.mark, one => Text(one.at)).Select(same => $"{string.Join(" or ", same)} => {Text(same.Key)}, ");
        return selector.MarkVaries ? $"{number} switch {{ {string.Concat(arms)}_ => {Text(first)} }}" : Text(first);
    }

    private string MarkName(Symbol symbol) => layout.MemberName("Mark", symbol.Type);

    private string Member(string verb, Selector selector) => layout.MemberName(verb, selector.Original.Left.Type);

    private void WriteChoice(CodeWriter code, Selector selector, Func<string, string, string> field)
    {
        if (selector.Deciders.Count == 0)
        {
            return;
        }

        var (production, number) = (selector.Original, field("int", Member("case", selector)));
        var computed = selector.Deciders.Select(decider => decider.Child).Where(child => child.ComputedBy is not null).ToList();
        var builder = new FormulaCode((_, _) => "");
        code.Gap();
        code.Comment($"The order of the rules depends on the subtrees of {string.Join(" and ", selector.Deciders.Select(decider => decider.Child.Name))}.");

        // A node at two places is marked once, so that the visit, and not this pass, is the one to meet it again and throw.
        code.Method($"private int {Member("Choose", selector)}({Walk})",
        [
            $"if (__walk.IsDeep) return {Member("ChooseDeep", selector)}(__walk);",
            $"if (!__walk.MeetsFirst(ref {field("long", Member("marked", selector))})) return {number};",
            .. computed.Select(child => $"{NodeOf(child)} = {builder.Of((Call)production.BuilderOf(child)!)};"),
            .. computed.Take(1).Select(child => $"__walk.EnterExpansion({NameOf(selector, child)}, {Text(layout.Grammar.MaxExpansionDepth)});"),
            $"{number} = {Number(selector, DigitOf)};",
            .. computed.Take(1).Select(_ => "__walk.LeaveExpansion();"),
            $"return {number};",
        ]);
        code.Line($"private int {Member("ChooseDeep", selector)}({Walk}) => __walk.OnNewStack(() => {Choice(selector, "__walk")});");

        string NodeOf(Child child) => child.Holding?.Access ?? field(child.ComputedBy!.Type, layout.BuiltName(child));

        string DigitOf(Decider decider) => decider.Child switch
        {
            var child when lists[production].FirstOrDefault(list => list.List.Position == child.Position) is { } list => $"{layout.ListMember("MarkEach", list)}(__walk)",
            var child when decider.Marks == 1 => $"({NodeOf(child)} is null ? 1 : 0)",
            { Holder: Holder.Optional } child => $"({NodeOf(child)}?.{MarkName(child.Symbol)}(__walk) ?? {Text(decider.DigitIfAbsent)})",
            var child => $"{Runtime.Failures}.Present({NodeOf(child)}, {NameOf(selector, child)}).{MarkName(child.Symbol)}(__walk)",
        };
    }

    private void WriteMark(CodeWriter code, Selector selector)
    {
        var symbol = selector.Original.Left;
        if (split.Marked.Contains(symbol))
        {
            code.Gap();
            code.Line($"internal {Override(symbol)}int {MarkName(symbol)}({Walk}) => {MarkIn(selector, Choice(selector, "__walk"))};");
        }
    }

    private void WriteMarkEach(CodeWriter code, UnrolledList list, Func<string, string, string> field)
    {
        var (child, access, name) = (list.List, list.List.Holding!.Access, NameOf(list.Owner, list.List));
        var elements = field($"{child.Symbol.Type.Id}[]", layout.ListMember("elements", list));
        var cases = list.Suffix.Deciders.Count > 0 ? field("int[]", layout.ListMember("cases", list)) : null;
        code.Gap();
        code.Comment($"No loops can order the rules of {child.Name}, so each element gets the order that it and those after it allow.");
        using (code.Block($"private int {layout.ListMember("MarkEach", list)}({Walk})"))
        {
            code.Line($"if ({access}{(child.Holder == Holder.ImmutableArray ? ".IsDefault" : " is null")}) throw {Runtime.Failures}.Null({name});");
            code.Line($"{elements} = global::System.Linq.Enumerable.ToArray({access});");
            if (cases is not null)
            {
                code.Line($"{cases} = {Runtime.Services}ElementValues.For<int>({elements}.Length);");
            }

            code.Line($"var __rest = {Text(list.MarkOfEnd)};");
            using (code.Block($"for (var __i = {elements}.Length - 1; __i >= 0; __i--)"))
            {
                code.Line($"{Runtime.Failures}.Present({elements}[__i], {name}, __i);");
                if (cases is not null)
                {
                    code.Line($"{cases}[__i] = {Number(list.Suffix, decider => decider.Child.Position == ListSuffixes.Element ? $"{elements}[__i].{MarkName(child.Symbol)}(__walk)" : "__rest")};");
                }

                code.Line($"__rest = {MarkIn(list.Suffix, $"{cases}[__i]")};");
            }

            code.Line("return __rest;");
        }

        code.Line($"private static void {layout.ListMember("Deep", list)}(global::System.Action<{Layout.Walk}, int> __sweep, {Walk}, int __i) => __walk.OnNewStack(() => __sweep(__walk, __i));");
    }
}
