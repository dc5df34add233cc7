using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>The statements by which a rule makes its node or list, in either parser that builds a tree.</summary>
internal sealed class ValueCode(Hierarchy hierarchy, WrittenGrammar grammar, Converters converters)
{
    private readonly CellValues values = new(converters);

    /// <summary>They find the first cell at the top, and the last cell's value in <c>value</c>, where they leave their result.</summary>
    public IEnumerable<string> Of(BnfRule rule, IReadOnlyList<Cell> cells) => rule.Role switch
    {
        RuleRole.Production => [$"value = {NewNode(rule.Owner, cells)};"],
        RuleRole.FirstItem or RuleRole.NextItem => values.AddItem(rule, cells),
        _ => [],
    };

    private string NewNode(SyntaxType production, IReadOnlyList<Cell> cells)
    {
        var type = hierarchy.Find(production.Id)!;
        var arguments = production.Parameters.Select(parameter => NodeCode.Argument(type, parameter, values.Argument(parameter, cells)));
        var settings = grammar.FilledIn(production)
            .Select(property => $"{FieldName(property)} = {FieldValue(property)}")
            .ToList();
        return $"new {production.Id}({string.Join(", ", arguments)}){(settings.Count == 0 ? "" : $" {{ {string.Join(", ", settings)} }}")}";

        string FieldName(FilledProperty property) =>
            grammar.SelfAndBases(production).First(level => level.Syntax.Filled.Contains(property)).IsImported
                ? SyntaxEmitter.LocationSetter(property.Name)
                : NodeCode.LocationField(property.Name);

        string FieldValue(FilledProperty property) => grammar.Source.ServesDocuments && !property.IsTrivia
            ? CellValues.MovingLocation(property, production, cells)
            : $"new({CellValues.Filled(property, production, cells)})";
    }
}
