using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>Writes a production's equations: those of its own slots as overrides, those of its children's as interface members.</summary>
internal sealed class EquationMembers(CodeWriter code, DemandLayout layout, Production production)
{
    private const int DefaultMaxIterations = 10_000;

    private readonly EquationCode equations = new(layout, production);

    /// <summary>The inherited slots that a production defines for its children.</summary>
    public static IEnumerable<IGrouping<Slot, Equation>> ForChildren(Production production) =>
        production.Equations.Where(equation => equation.Target.Position > 0).OrderBy(equation => equation.Target.Position).GroupBy(equation => equation.Target.Slot);

    public void Write()
    {
        code.Gap();
        foreach (var store in layout.AllStores(production.Type))
        {
            if (!store.Slot.IsInherited)
            {
                WriteSynthesized(store);
            }

            if (store.HasFixpoint)
            {
                WriteFixpoint(store);
            }

            if (store.HasBystanders)
            {
                code.Line($"{Modifiers(store, "internal")} bool {store.Threads}() => {(layout.IsBystander(production, store.Slot) ? "false" : "true")};");
            }
        }

        foreach (var inherited in ForChildren(production))
        {
            WriteInherited(inherited.Key, [.. inherited]);
        }
    }

    private string Modifiers(Store store, string access) =>
        store.Owner.Id != production.Type.Id ? $"{access} override" : access == "internal" ? access : "private";

    private void WriteSynthesized(Store store)
    {
        var signature = store.OfEquation;
        var equation = equations.Find(new(0, store.Slot));
        var declared = store.Declaration is null && layout.Find(production.Type, store.Slot) is { Declaration: not null } found ? found : null;
        var value = declared is not null ? EquationCode.Own(declared, typed: false) + signature.Arguments
            : equation is null || layout.IsBystander(production, store.Slot) ? null
            : Linked(store.Slot, equations.Of(equation, signature));
        if (value is not null || store.Owner.Id == production.Type.Id)
        {
            code.Line($"{Modifiers(store, "private protected")} {signature.Type} {store.Define}({string.Join(", ", signature.Declarations)}) => {value ?? "default"};{Remark(declared is null ? equation : null)}");
        }
    }

    private static string Remark(Equation? equation) => equation?.Origin is { } origin ? $" // {origin}" : "";

    /// <summary>A computed child joins the tree as soon as it is made.</summary>
    private string Linked(Slot slot, string value)
    {
        if (production.Children.FirstOrDefault(child => child.ComputedBy == slot) is not { } computed)
        {
            return value;
        }

        var name = CSharpText.Literal($"{production.Type.Name}.{computed.Name}");
        var node = computed.Holder == Holder.Optional ? value : $"{Runtime.Failures}.Present({value}, {name})";
        var limit = layout.Grammar.MaxExpansionDepth;
        return FormattableString.Invariant($"{Runtime.Services}Linker.Expand(this, {node}, {computed.Position}, {name}, {NodeFields.ValueIn(production.Type, Fields.Depth)}, {limit})");
    }

    private void WriteFixpoint(Store store)
    {
        var header = $"{Modifiers(store, "private protected")} object? {store.Fixpoint}()";
        if (production.Fixpoints.FirstOrDefault(fixpoint => fixpoint.Target == new Occurrence(0, store.Slot)) is not { } declared)
        {
            code.Line($"{header} => null;");
            return;
        }

        var (field, node) = ($"__fixpoint_{store.Stem}", $"(({production.Type.Id})node)");
        var equal = declared.Equal is { } call ? $"static (node, one, other) => {node}.{call.Function.Name}(one, other)" : "null";
        var limit = layout.Grammar.Options.MaxIterations ?? DefaultMaxIterations;
        code.Line($"{Runtime.HiddenFromDebugger} private static object? {field};");
        code.Line(FormattableString.Invariant(
            $"{header} => {field} ??= new {Runtime.Services}Fixpoint<{store.Own.Type}>(static node => {node}.{declared.Bottom.Function.Name}(), {equal}, {limit});"));
    }

    private void WriteInherited(Slot slot, List<Equation> cases)
    {
        var signature = layout.SignatureOf(slot);
        var header = $"{signature.Type} {layout.SourceOf(slot)}.For({string.Join(", ", ["int __at", $"int {EquationCode.Index}", .. signature.Declarations])}) =>";
        var values = cases.ConvertAll(equation => equations.Of(equation, signature));
        if (values.Distinct().Count() == 1)
        {
            code.Line($"{header} {values[0]};{Remark(cases[0])}");
            return;
        }

        using var arms = code.Block($"{header} __at switch", "};");
        for (var i = 0; i < cases.Count; i++)
        {
            var label = i == cases.Count - 1 ? "_" : FormattableString.Invariant($"{cases[i].Target.Position}");
            code.Line($"{label} => {values[i]}, // {production.Spell(cases[i].Target)}{(cases[i].Origin is { } origin ? $", by {origin}" : "")}");
        }
    }
}
