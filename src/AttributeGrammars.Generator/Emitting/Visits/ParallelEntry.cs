using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes <c>EvaluateInParallel</c>, and the tables from which it finds a tree's regions.</summary>
internal static class ParallelEntry
{
    public const string PartitionedNode = Runtime.Services + "IPartitionedNode";

    public static void Write(CodeWriter code, Layout layout, NodeType type)
    {
        var signature = new EvaluateSignature(layout.Grammar, type);
        code.Gap();
        var (header, options) = signature.ParallelHeader(code, "Does what <c>Evaluate</c> does, with the same results, on several threads where there is enough independent work.");
        if (layout.EntryOf(type) is not { } symbol)
        {
            using var method = code.Block(header);
            EntryPoints.WriteFamilies(code, layout, type, family => $"EvaluateInParallel({string.Join(", ", signature.ArgumentsFor(family).Append(options))})");
            return;
        }

        var names = signature.Parameters.Select(parameter => parameter.Name).ToList();
        var evaluator = layout.MemberName("parallel", type);
        var root = names.Count == 0 ? "input" : "input.Item1";
        List<string> arguments = [layout.Storage.HasEffects ? "true" : "false", $"static (walk, input) => {Visits(null)}"];
        if (layout.Partitions is not null)
        {
            arguments.AddRange([NumberOf(symbol, layout), $"static (walk, patch, input) => {Visits("patch")}"]);
        }

        code.Line($"{header} =>");
        code.Line($"    ({evaluator} ??= new({string.Join(", ", arguments)}))");
        code.Line($"    .Evaluate(this, {Layout.Tuple(names.Prepend("this"))}, {options});");
        code.Line($"private static {Runtime.Services}ParallelEvaluator<{Layout.Tuple(signature.Parameters.Select(parameter => parameter.Slot.Type).Prepend(type.Id))}>? {evaluator};");

        string Visits(string? patch) => $"{{ {string.Join(" ", EntryPoints.Visits(layout, symbol, root, "walk", ValueOf, patch))} }}";

        string? ValueOf(Slot slot) => signature.ParameterFor(slot) is { } name ? FormattableString.Invariant($"input.Item{names.IndexOf(name) + 2}") : null;
    }

    /// <param name="productions">One type, as an alternative of each of its symbols.</param>
    public static void WriteRegionTables(CodeWriter code, Layout layout, IEnumerable<Production> productions)
    {
        if (layout.Partitions is null)
        {
            return;
        }

        var known = productions.Where(production => production.Children.All(child => child.ComputedBy is null)).ToList();
        code.Gap();
        known.ForEach(production => code.Line($"private static {Runtime.Services}RegionTable? {TableOf(production)};"));
        using var cases = code.Block($"{Runtime.Services}RegionTable? {PartitionedNode}.RegionsAs(int __symbol) => __symbol switch", "};");
        foreach (var production in known)
        {
            var partition = layout.Partitions[production];
            var children = production.Children.Select(child => $"({CSharpText.Literal(child.Name)}, {NumberOf(child.Symbol, layout)}, {Parts(child.Position, child.Symbol)})");
            code.Line($"{NumberOf(production.Left, layout)} => {TableOf(production)} ??= new({Numbers(partition.Weights)}, {Parts(0, production.Left)}, [{string.Join(", ", children)}]),");

            string Parts(int position, Symbol symbol) => Numbers(symbol.Slots.Select(slot => partition.PartOf(new(position, slot))));
        }

        code.Line("_ => null,");

        string TableOf(Production production) => layout.MemberName("regions", production.Left.Type);
    }

    private static string NumberOf(Symbol symbol, Layout layout) => FormattableString.Invariant($"{layout.Grammar.Symbols.TakeWhile(other => other != symbol).Count()}");

    private static string Numbers(IEnumerable<int> numbers) => $"[{string.Join(", ", numbers)}]";
}
