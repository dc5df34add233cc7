using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes a protocol into its symbol's type: a virtual method for each visit, and the ways to make it on a new stack or thread.</summary>
internal static class VisitDeclarations
{
    public const string OnNewStack = "Deep";
    public const string OnOffer = "Offer";
    public const string LeavesFirst = "Visit";

    public static void Write(CodeWriter code, Layout layout, Protocol protocol)
    {
        for (var visit = 0; visit < protocol.Visits.Count; visit++)
        {
            code.Gap();
            if (!protocol.Symbol.Type.IsProduction)
            {
                code.Comment(Describe(protocol, visit));
            }

            Write(code, layout, protocol, visit, inRegion: false);
            if (layout.Partitions is not null)
            {
                Write(code, layout, protocol, visit, inRegion: true);
            }
        }
    }

    public static string Describe(Protocol protocol, int visit) =>
        FormattableString.Invariant($"Visit {visit + 1} of {protocol.Visits.Count} to {protocol.Symbol}: ")
        + $"takes {Names(protocol.Visits[visit].Inherited)}; gives {Names(protocol.Visits[visit].Synthesized)}.";

    /// <summary>A list for a comment. A long one would only repeat the code beside it.</summary>
    public static string Few(IReadOnlyList<string> names) =>
        names.Count <= 4 ? string.Join(", ", names) : FormattableString.Invariant($"{names[0]}, {names[1]} and {names.Count - 2} more");

    private static void Write(CodeWriter code, Layout layout, Protocol protocol, int visit, bool inRegion)
    {
        var scope = new NameScope([]);
        var (walk, patch) = (scope.Fresh("walk"), inRegion ? scope.Fresh("patch") : null);
        if (!protocol.Symbol.Type.IsProduction)
        {
            code.Line($"internal virtual {layout.Signature(protocol, visit, walk, Name, patch: patch)} => throw {Runtime.Failures}.NotAProduction(this);");
        }

        // These stand apart from the visit, which would otherwise allocate their closures on every call.
        var call = layout.Invocation(protocol, visit, walk, Name, patch: patch);
        if (protocol.Symbol.Productions.Exists(production => production.Children.Count > 0))
        {
            code.Line($"internal {layout.Signature(protocol, visit, walk, Name, OnNewStack, patch)} => {walk}.OnNewStack(() => {call});");
        }

        if (!inRegion && layout.LeavesOf(protocol.Symbol) is { IsWorthwhile: true } leaves)
        {
            leaves.WriteMethod(code, layout.Signature(protocol, visit, walk, Name, LeavesFirst), call, layout.Storage.Returned(protocol, visit).Count > 0);
        }

        if (layout.Grammar.Options.Parallel == true)
        {
            var returned = layout.Storage.Returned(protocol, visit);
            var (result, body) = returned.Count == 0 ? ("int", $"{{ {call}; return 0; }}") : (Layout.ResultType(returned), call);
            code.Line($"internal {Runtime.Services}Fork<{result}> {layout.NameAndParameters(protocol, visit, walk, Name, OnOffer, patch)} => {walk}.Fork({walk} => {body});");
        }

        string Name(Slot slot) => scope.For(slot, NameScope.CamelCase(slot.Identifier));
    }

    private static string Names(IReadOnlyList<Slot> slots) => slots.Count == 0 ? "nothing" : Few([.. slots.Select(slot => slot.Name)]);
}
