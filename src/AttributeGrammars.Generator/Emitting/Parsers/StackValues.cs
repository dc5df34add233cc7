using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Translation;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Code;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Finds a production's values on the parser's stack, and collects the statements that run its equations at one point.</summary>
/// <param name="cells">The production's cells so far.</param>
/// <param name="offset">Where the first of them is, counted from the top.</param>
/// <param name="tokens">Fetches terminals.</param>
/// <param name="stacks">Has the attributes.</param>
internal sealed class StackValues(
    LoweredGrammar grammar,
    TranslationPlan translation,
    SyntaxType production,
    IReadOnlyList<Cell> cells,
    int offset,
    CellValues tokens,
    ValueStacks stacks) : ValueLocator
{
    private readonly ProductionSchedule schedule = translation.Productions[production.Id];
    private readonly Dictionary<Occurrence, Text> computed = [];
    private readonly Dictionary<string, Text> fetched = [];

    public List<string> Statements { get; } = [];

    /// <summary>The cell that sums up the items before the one being defined, if there may be any.</summary>
    public int? List { get; init; }

    public override Expression Index => List is { } list ? $"{At(list)}.__Count" : (Expression)$"0";

    public static string Field(Slot slot) => CSharpText.Identifier(slot.Identifier);

    /// <summary>An object with what rules read of a child.</summary>
    public static string NewResults(LoweredGrammar grammar, NodeType node, Func<Slot, string> valueOf)
    {
        var settings = TranslationPlan.ResultsOf(grammar, node)!
            .Select(read => $" {CSharpText.Identifier(read.Attribute.Name)} = {valueOf(grammar.Slots.Of(read))},");
        return $"new {GeneratedCode.ResultsType(node.Id)} {{{string.Concat(settings)} }}";
    }

    public void Compute(Equation equation)
    {
        var (target, value) = (equation.Target, new FormulaCode(this).Of(equation));
        var local = computed[target] = new($"{(target.IsOnThisNode ? "own" : "child")}_{target.Slot.Identifier}");
        Add($"{target.Slot.VariableType} {local} = {value};");
    }

    public void Run(Call effect) => Add($"{new FormulaCode(this).Of(effect)};");

    public string TextOf(Occurrence occurrence) => Printer.TextOf(ValueOf(occurrence));

    /// <summary>A parameter's value, converted once, or the location.</summary>
    public override Expression ValueOf(Member terminal, Alias? alias)
    {
        var value = terminal.IsParameter ? tokens.Argument(terminal, cells, offset) : Location();
        return Once(terminal.Name, terminal.Given.Type, value);

        string Location() =>
            CellValues.Filled(translation.Parser.Grammar.FilledIn(production).First(each => each.Name == terminal.Name), production, cells);
    }

    public override Expression ValueOf(Occurrence occurrence)
    {
        var (position, slot) = occurrence;
        if (slot.IsInherited && !schedule.Markers.ContainsKey(position))
        {
            return $"{stacks.Context(cells)}.{Field(slot)}";
        }

        if (computed.TryGetValue(occurrence, out var local))
        {
            return local;
        }

        if (!occurrence.IsOnThisNode)
        {
            return slot.IsInherited ? InMarker(position, slot) : ValueOfLast(occurrence, $"default({slot.VariableType})");
        }

        var equation = schedule.Equations[occurrence];
        return ProductionSchedule.IsAlias(equation)
            ? new FormulaCode(this).Of(equation)
            : InMarker(schedule.Markers.First(marker => marker.Value.Exists(step => step.Target == occurrence)).Key, slot);
    }

    /// <summary>A list's cell has the values of its last item, and the bags of all.</summary>
    public override Expression ValueOfLast(Occurrence last, Expression otherwise)
    {
        var index = CellValues.IndexOf(cells, schedule.ParameterOf(last.Position));
        if (index < 0)
        {
            return otherwise;
        }

        List<string> conditions = [];
        conditions.AddRange(cells[index].MayBeAbsent ? [$"{CellValues.At(offset + index)}.End >= 0"] : []);
        conditions.AddRange(schedule.Production.ChildAt(last.Position).IsList ? [$"{At(index)}.__Count > 0"] : []);
        Expression value = $"{At(index)}.{Field(last.Slot)}";
        return conditions.Count == 0 ? value : $"({string.Join(" && ", conditions)} ? {value} : {otherwise})";
    }

    public override Neighbour? NeighbourIn(Equation chain) =>
        List is { } list ? new($"{Index} == 0", Node: null, occurrence => $"{At(list)}.{Field(occurrence.Slot)}") : null;

    /// <summary>With no node, a function is static, and takes the results of the lists and optional children that it reads.</summary>
    public override Expression Invoke(Call call, Func<Argument, Expression> valueOf, Neighbour? neighbour)
    {
        var arguments = call.Arguments.Select(valueOf).Concat(schedule.ChildrenReadBy(call).Select(Results));
        return $"{call.DeclaredIn.Id}.{call.Function.Name}({arguments})";
    }

    private void Add(Expression statement) => Statements.Add(Printer.TextOf(statement));

    private Expression Results(Child child)
    {
        var (parameter, type) = (schedule.ParameterOf(child.Position)!, GeneratedCode.ResultsType(child.Symbol.Type.Id));
        if (child.IsList)
        {
            return ValueOf(parameter with { Given = parameter.Shape.WithItems(type) }, alias: null);
        }

        var index = CellValues.IndexOf(cells, parameter);
        var results = index < 0 ? "null" : NewResults(grammar, child.Symbol.Type, slot => TextOf(child.At(slot)));
        var mayBeAbsent = index >= 0 && cells[index].MayBeAbsent;
        return Once(parameter.Name, type + "?", mayBeAbsent ? $"{CellValues.At(offset + index)}.End < 0 ? null : {results}" : results);
    }

    private Text Once(string name, string type, string value)
    {
        if (!fetched.TryGetValue(name, out var local))
        {
            fetched[name] = local = new($"parsed_{name}");
            Add($"{type} {local} = {value};");
        }

        return local;
    }

    private Expression InMarker(int position, Slot slot)
    {
        var parameter = schedule.ParameterOf(position)!;
        return $"{At(cells.ToList().FindIndex(cell => cell.MarkerOf?.Name == parameter.Name))}.{Field(slot)}";
    }

    private string At(int cell) => stacks.At(cells, cell);
}
