using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>The statements that run a production's equations at one point of the parse, with their inputs taken from the stack.</summary>
/// <param name="grammar">Its grammar.</param>
/// <param name="schedule">The production.</param>
/// <param name="cells">Its cells so far.</param>
/// <param name="offset">Where the first of them is, counted from the top.</param>
/// <param name="tokens">Fetches terminals.</param>
internal sealed class StackValues(LoweredGrammar grammar, ProductionSchedule schedule, IReadOnlyList<Cell> cells, int offset, CellValues tokens)
{
    private readonly Dictionary<Occurrence, string> computed = [];
    private readonly Dictionary<string, string> terminals = [];

    public List<string> Statements { get; } = [];

    /// <summary>The cell that sums up the items before the one being defined, if there may be any.</summary>
    public int? List { get; init; }

    /// <summary>The index of the cell with the production's inherited values.</summary>
    public string Context { get; init; } = "context";

    private FormulaCode Formulas => new(ValueOf) { Index = List is { } list ? $"{At(list)}.__Count" : "0", Terminal = terminal => Terminal(terminal.Member!), Treeless = call => schedule.ChildrenReadBy(call).Select(Results) };

    public static string Values(int offset) => $"values[{CellValues.Index(offset)}]";

    public static string Field(Slot slot) => CSharpText.Identifier(slot.Identifier);

    /// <summary>An object with what rules read of a child.</summary>
    public static string NewResults(LoweredGrammar grammar, NodeType node, Func<Slot, string> valueOf) =>
        $"new {GeneratedCode.ResultsType(node.Id)} {{{string.Concat(TranslationPlan.ResultsOf(grammar, node)!.Select(read => $" {CSharpText.Identifier(read.Attribute.Name)} = {valueOf(grammar.Slots.Of(read))},"))} }}";

    public void Compute(Equation equation)
    {
        var (target, slot) = (equation.Target, equation.Target.Slot);
        var value = equation.Step is { } step && List is { } list
            ? $"{At(list)}.__Count > 0 ? ({FormulaCode.TypeOf(slot)})({Formulas.Of(step, slot)}) : {Formulas.Of(equation.Value, slot)}"
            : Formulas.Of(equation.Value, slot);
        computed[target] = $"{(target.Position == 0 ? "own" : "child")}_{slot.Identifier}";
        Statements.Add($"{FormulaCode.TypeOf(slot)} {computed[target]} = {value};");
    }

    public void Run(Call effect)
    {
        var call = Formulas.Of(effect);
        Statements.Add(call + ";");
    }

    /// <summary>A parameter's value, converted once, or the location.</summary>
    public string Terminal(Member member) =>
        Once(member.Name, member.Given.Type, member.IsParameter ? tokens.Argument(member, cells, offset) : "Span(stack[top].Start, end)");

    public string ValueOf(Occurrence occurrence, bool ofNeighbour = false)
    {
        var (position, slot) = occurrence;
        if (slot.IsInherited && (position == 0 || !schedule.Markers.ContainsKey(position)))
        {
            return $"values[{Context}].{Field(slot)}";
        }

        if (ofNeighbour || computed.ContainsKey(occurrence))
        {
            return ofNeighbour ? $"{At(List!.Value)}.{Field(slot)}" : computed[occurrence];
        }

        if (position == 0)
        {
            return schedule.Equations[occurrence].Value switch
            {
                Copy copy => ValueOf(copy.Source.Occurrence),
                LastOr last => IfPresent(last.Last, ValueOf(last.Incoming)),
                _ => InMarker(schedule.Markers.First(marker => marker.Value.Exists(step => step.Target == occurrence)).Key, slot),
            };
        }

        return slot.IsInherited ? InMarker(position, slot) : IfPresent(occurrence, $"default({FormulaCode.TypeOf(slot)})");
    }

    private string Results(Child child)
    {
        var (parameter, type) = (schedule.ParameterOf(child.Position)!, GeneratedCode.ResultsType(child.Symbol.Type.Id));
        var index = CellValues.IndexOf(cells, parameter);
        if (child.IsList)
        {
            return Terminal(parameter with { Given = parameter.Shape.WithItems(type) });
        }

        var results = index < 0 ? "null" : NewResults(grammar, child.Symbol.Type, slot => ValueOf(new(child.Position, slot)));
        return Once(parameter.Name, type + "?", index >= 0 && cells[index].MayBeAbsent ? $"{CellValues.At(offset + index)}.End < 0 ? null : {results}" : results);
    }

    private string Once(string name, string type, string value)
    {
        if (!terminals.TryGetValue(name, out var local))
        {
            terminals[name] = local = $"parsed_{name}";
            Statements.Add($"{type} {local} = {value};");
        }

        return local;
    }

    private string InMarker(int position, Slot slot) =>
        $"{At(cells.ToList().FindIndex(cell => cell.MarkerOf?.Name == schedule.ParameterOf(position)!.Name))}.{Field(slot)}";

    /// <summary>A child's synthesized value; for a list, that of its last item, or all items' bags.</summary>
    private string IfPresent(Occurrence occurrence, string otherwise)
    {
        var index = CellValues.IndexOf(cells, schedule.ParameterOf(occurrence.Position));
        if (index < 0)
        {
            return otherwise;
        }

        List<string> conditions = [];
        conditions.AddRange(cells[index].MayBeAbsent ? [$"{CellValues.At(offset + index)}.End >= 0"] : []);
        conditions.AddRange(schedule.Production.ChildAt(occurrence.Position).IsList ? [$"{At(index)}.__Count > 0"] : []);
        var value = $"{At(index)}.{Field(occurrence.Slot)}";
        return conditions.Count == 0 ? value : $"({string.Join(" && ", conditions)} ? {value} : {otherwise})";
    }

    private string At(int cell) => Values(offset + cell);
}
