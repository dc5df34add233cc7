using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Expressions that fetch parameters' values from the parser's stack.</summary>
internal sealed class CellValues(Converters converters)
{
    private const string Collections = "global::System.Collections";

    /// <summary>A cell, counted from the top.</summary>
    public static string At(int offset) => offset == 0 ? "stack[top]" : offset > 0 ? $"stack[top + {offset}]" : $"stack[top - {-offset}]";

    /// <summary>The node or list in one of some cells. If they are the ones being reduced, the loop has the last one's at hand.</summary>
    public static string Value(IReadOnlyList<Cell> cells, int index, int offset = 0) =>
        offset == 0 && index == cells.Count - 1 ? "value" : $"{At(offset + index)}.Value";

    public static int IndexOf(IReadOnlyList<Cell> cells, Member? parameter) =>
        parameter is null ? -1 : cells.ToList().FindIndex(cell => cell.Parameter?.Name == parameter.Name);

    /// <summary>The value of a [Location] or [Trivia] property, when the first of a production's cells is the top.</summary>
    public static string Filled(FilledProperty property, SyntaxType production, IReadOnlyList<Cell> cells) => property.IsTrivia
        ? "TriviaBefore(stack[top], end)"
        : Location(property, production, cells, "Span", none: $"default({property.Type})");

    /// <summary>The same for the field behind a [Location] property, in a parser whose locations may move.</summary>
    public static string MovingLocation(FilledProperty property, SyntaxType production, IReadOnlyList<Cell> cells) =>
        Location(property, production, cells, "Locate", none: "default");

    /// <summary>The argument for a parameter, when the first of the cells is at an offset.</summary>
    public string Argument(Member parameter, IReadOnlyList<Cell> cells, int offset = 0)
    {
        var index = IndexOf(cells, parameter);
        if (index < 0)
        {
            return Absent(parameter);
        }

        var (cell, held) = (At(offset + index), Value(cells, index, offset));
        var value = !parameter.Given.IsList ? Item(parameter, cell, held) : Whole(parameter, $"As<{ListType(parameter)}>({held})");
        var isAbsent = parameter.Given.IsList ? $"{held} is null" : $"{cell}.End < 0";
        return cells[index].MayBeAbsent && (parameter.Given.Node is null || parameter.Given.IsList)
            ? $"{isAbsent} ? {Absent(parameter)} : ({parameter.Given.Type}){value}"
            : value;
    }

    /// <summary>The statements by which a rule starts a list or adds to it. Its first cell is the top.</summary>
    public IEnumerable<string> AddItem(BnfRule rule, IReadOnlyList<Cell> cells)
    {
        if (rule.Parameter is not { } parameter)
        {
            yield break;
        }

        var type = ListType(parameter);
        yield return rule.Role == RuleRole.FirstItem ? $"var items = new {type}();" : $"var items = As<{type}>({Value(cells, 0)});";
        if (IndexOf(cells, parameter) is >= 0 and var index)
        {
            var held = Value(cells, index);
            var isPresent = parameter.Token is null ? $"{held} is not null" : $"{At(index)}.End >= 0";
            var condition = cells[index].MayBeAbsent ? $"if ({isPresent}) " : "";
            yield return $"{condition}items.Add({Item(parameter, At(index), held)});";
        }

        yield return "value = items;";
    }

    private static string Location(FilledProperty property, SyntaxType production, IReadOnlyList<Cell> cells, string method, string none)
    {
        if (property.Token is null)
        {
            return $"{method}(stack[top].Start, end)";
        }

        var index = IndexOf(cells, production.TokenOf(property));
        var span = $"{method}({At(index)}.Start, {At(index)}.End)";
        return index < 0 ? none : cells[index].MayBeAbsent ? $"{At(index)}.End < 0 ? {none} : {span}" : span;
    }

    private static string ListType(Member parameter) => $"{Collections}.Generic.List<{parameter.Given.ItemType}>";

    private static string Whole(Member parameter, string list) => parameter.Given.Holder switch
    {
        Holder.Array => $"{list}.ToArray()",
        Holder.ImmutableArray or Holder.ImmutableList => $"{Collections}.Immutable.{parameter.Given.Holder}.CreateRange({list})",
        _ => list,
    };

    private static string Absent(Member parameter) => parameter.Given.Holder switch
    {
        Holder.One or Holder.Optional => parameter.Default ?? $"default({parameter.Given.Type})",
        Holder.ReadOnlyList or Holder.Sequence or Holder.Array => $"global::System.Array.Empty<{parameter.Given.ItemType}>()",
        Holder.List or Holder.ListInterface => $"new {ListType(parameter)}()",
        _ => $"{Collections}.Immutable.{parameter.Given.Holder}<{parameter.Given.ItemType}>.Empty",
    };

    private string Item(Member parameter, string cell, string held) =>
        parameter.Token is { } token ? converters.Value(token, cell) : $"As<{parameter.Given.Node}>({held})";
}
