using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes the two ways to start a walk: <c>Evaluate</c>, and the first read of an attribute.</summary>
internal static class EntryPoints
{
    public static void WriteEvaluate(CodeWriter code, Layout layout, NodeType type)
    {
        var signature = new EvaluateSignature(layout.Grammar, type);
        var isFamilyOfItsOwn = type.IsProduction && layout.Grammar.Hierarchy.Find(type.Base) is { } above && layout.EntryOf(above) is null;
        if (!signature.IsDeclared && !isFamilyOfItsOwn)
        {
            return;
        }

        code.Gap();
        using (code.Block(signature.Header(code)))
        {
            if (layout.EntryOf(type) is { } symbol)
            {
                var walk = signature.Scope.Fresh("walk");
                code.Line($"using var {walk} = {Layout.Walk}.Begin(this);");
                WholeWalk(layout, symbol, walk, signature.ParameterFor).ForEach(code.Line);
            }
            else
            {
                WriteFamilies(code, layout, type, family => $"Evaluate({string.Join(", ", signature.ArgumentsFor(family))})");
            }
        }

        if (layout.Grammar.Options.Parallel == true)
        {
            ParallelEntry.Write(code, layout, type);
        }
    }

    /// <summary>No parent visits a node as this type, so each family below it has visits of its own.</summary>
    public static void WriteFamilies(CodeWriter code, Layout layout, NodeType type, Func<EvaluateSignature, string> call)
    {
        using var cases = code.Block("switch (this)");
        var hierarchy = layout.Grammar.Hierarchy;
        foreach (var family in hierarchy.Types.Where(below => hierarchy.IsA(below, type.Id) && layout.SymbolOf(below) is not null && layout.EntryOf(hierarchy.Find(below.Base)!) is null))
        {
            code.Line($"case {family.Id}: (({family.Id})this).{call(new(layout.Grammar, family))}; break;");
        }

        code.Line($"default: throw {Runtime.Failures}.NotAProduction(this);");
    }

    public static void WriteStart(CodeWriter code, Layout layout, NodeType type, bool isTop)
    {
        var header = $"void {Layout.ScheduledNode}.Start({Layout.Walk} walk)";
        if (layout.SymbolOf(type) is { } symbol && symbol.Productions.Exists(layout.Grammar.NeedsNothing))
        {
            code.Method(header, WholeWalk(layout, symbol, "walk", _ => null));
        }
        else if (isTop)
        {
            code.Line($"{header} => throw {Runtime.Failures}.NotAProduction(this);");
        }
    }

    /// <summary>The statements that make every visit to the root.</summary>
    /// <param name="valueOf">Null for a slot that this node doesn't need, though others of its symbol do.</param>
    public static List<string> Visits(Layout layout, Symbol symbol, string root, string walk, Func<Slot, string?> valueOf, string? patch = null)
    {
        var protocol = layout.Schedule.Protocols[symbol][0];
        List<string> statements = layout.HasUnseenReadsOnThreads ? [$"{walk}.ForgetEarlierValues();"] : [];
        for (var visit = 0; visit < protocol.Visits.Count; visit++)
        {
            statements.AddRange(protocol.Visits[visit].Inherited.Except(layout.Storage.Passed(protocol, visit)).Where(slot => valueOf(slot) is not null)
                .Select(slot => $"{root}.{layout.Field(layout.Storage.FieldIn(symbol.Type, slot)!)} = {valueOf(slot)};"));
            statements.Add($"{root}.{layout.Invocation(protocol, visit, walk, slot => valueOf(slot) ?? "default", patch: patch)};");
        }

        return statements;
    }

    private static List<string> WholeWalk(Layout layout, Symbol symbol, string walk, Func<Slot, string?> valueOf) =>
        [.. Visits(layout, symbol, "this", walk, valueOf), .. layout.Storage.HasEffects ? [$"{walk}.RunEffects();"] : Array.Empty<string>(), $"{walk}.Complete();"];
}
