using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Emitting.Visits;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>Traces the steps of a visit. Their inputs are arguments, which no getter sees, so each step names them first.</summary>
internal sealed class TracedVisit(TraceCode trace, Production production, Values values)
{
    /// <param name="value">The expression that the step would be without a trace.</param>
    public string Step(Equation equation, string value)
    {
        var (target, cursor) = (equation.Target, values.Cursor);
        var isFirst = equation.IsBackward ? $"{cursor?.Index} == {cursor?.Count} - 1" : $"{cursor?.Index} == 0";
        var neighbour = $"{cursor?.List}[{cursor?.Index} {(equation.IsBackward ? '+' : '-')} 1]";
        var reads = equation.Step is { } step ? $"if ({isFirst}) {{ {Reads(equation.Value, "")}}} else {{ {Reads(step, neighbour)}}} " : Reads(equation.Value, "");
        var node = target.Position == 0 ? "this" : values.NodeOf(production.ChildAt(target.Position));
        return trace.Step(equation, node, FormulaCode.TypeOf(target.Slot), reads.Length == 0 ? value : $"{{ {reads}return {value}; }}", isFirst);
    }

    private static string ReadStep(string node, Slot slot) => $"{TraceCode.Tracer}.ReadStep({node}, {slot.KeyLiteral()}); ";

    private string Reads(Formula formula, string neighbour)
    {
        if (formula is not LastOr last)
        {
            var arguments = formula.Uses.Where(use => use is { ThroughGetter: false, Occurrence.Slot.Kind: not SlotKind.Signal });
            return string.Concat(arguments.Select(use => use.OfNeighbour ? ReadStep(neighbour, use.Occurrence.Slot) : Read(use.Occurrence)).Distinct());
        }

        var child = production.ChildAt(last.Last.Position);
        var node = child.IsList ? $"global::System.Linq.Enumerable.LastOrDefault({values.AccessTo(child)})" : values.AccessTo(child);
        return $"if ({node} is not null) {ReadStep(node, last.Last.Slot)}else {Read(last.Incoming)}";
    }

    private string Read(Occurrence read)
    {
        var child = read.Position == 0 ? null : production.ChildAt(read.Position);
        var node = child is null ? "this" : values.AccessTo(child);
        return child is null or { Holder: Holder.One } ? $"{TraceCode.Read(node, read.Slot, FormulaCode.TypeOf(read.Slot), values.Of(read))}; "
            : child.IsList ? $"foreach (var __read in {node}) {ReadStep("__read", read.Slot)}"
            : ReadStep(node, read.Slot);
    }
}
