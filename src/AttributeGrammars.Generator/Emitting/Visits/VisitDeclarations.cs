using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Scheduling;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes a protocol into its symbol's type: a virtual method for each visit, and the way to make it on a new stack.</summary>
internal static class VisitDeclarations
{
    public const string OnNewStack = "Deep";

    public static void Write(CodeWriter code, Layout layout, Protocol protocol)
    {
        var symbol = protocol.Symbol;
        for (var visit = 0; visit < protocol.Visits.Count; visit++)
        {
            var scope = new NameScope([]);
            var walk = scope.Fresh("walk");
            code.Gap();
            if (!symbol.Type.IsProduction)
            {
                code.Comment(Describe(protocol, visit));
                code.Line($"internal virtual {layout.Signature(protocol, visit, walk, Name)} => throw {Runtime.Failures}.NotAProduction(this);");
            }

            // Apart from the visit, which would otherwise allocate the closure on every call.
            if (symbol.Productions.Exists(production => production.Children.Count > 0))
            {
                code.Line($"internal {layout.Signature(protocol, visit, walk, Name, OnNewStack)} => {walk}.OnNewStack(() => {layout.Invocation(protocol, visit, walk, Name)});");
            }

            string Name(Slot slot) => scope.For(slot, NameScope.CamelCase(slot.Identifier));
        }
    }

    public static string Describe(Protocol protocol, int visit) =>
        FormattableString.Invariant($"Visit {visit + 1} of {protocol.Visits.Count} to {protocol.Symbol}: ")
        + $"takes {Names(protocol.Visits[visit].Inherited)}; gives {Names(protocol.Visits[visit].Synthesized)}.";

    private static string Names(IReadOnlyList<Slot> slots) => slots.Count == 0 ? "nothing" : string.Join(", ", slots);
}
