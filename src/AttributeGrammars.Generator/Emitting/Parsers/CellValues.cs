using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Expressions that fetch parameters' values from the parser's stack.</summary>
internal sealed class CellValues(Converters converters)
{
    private const string Collections = "global::System.Collections";

    /// <summary>The index of a cell, counted from the top.</summary>
    public static string Index(int offset) => offset == 0 ? "top" : offset > 0 ? $"top + {offset}" : $"top - {-offset}";

    public static string At(int offset) => $"stack[{Index(offset)}]";

    public static int IndexOf(IReadOnlyList<Cell> cells, Member? parameter) =>
        parameter is null ? -1 : cells.ToList().FindIndex(cell => cell.Parameter?.Name == parameter.Name);

    /// <summary>The argument for a parameter, when the first of the cells is at an offset.</summary>
    public string Argument(Member parameter, IReadOnlyList<Cell> cells, int offset = 0)
    {
        var index = IndexOf(cells, parameter);
        if (index < 0)
        {
            return Absent(parameter);
        }

        var cell = At(offset + index);
        var value = !parameter.Given.IsList ? Item(parameter, cell) : Whole(parameter, $"{cell}.As<{ListType(parameter)}>()");
        return cells[index].MayBeAbsent && (parameter.Given.Node is null || parameter.Given.IsList)
            ? $"{IsAbsent(parameter, cell)} ? {Absent(parameter)} : ({parameter.Given.Type}){value}"
            : value;
    }

    /// <summary>The statements by which a rule starts a list or adds to it. Its first cell is the top.</summary>
    public IEnumerable<string> AddItem(BnfRule rule)
    {
        if (rule.Parameter is not { } parameter)
        {
            yield break;
        }

        var index = IndexOf(rule.Cells, parameter);
        var isAbsent = parameter.Token is null ? $"{At(index)}.Value is null" : $"{At(index)}.End < 0";
        var condition = index >= 0 && rule.Cells[index].MayBeAbsent ? $"if (!({isAbsent})) " : "";
        var list = rule.Role == RuleRole.FirstItem ? "items" : $"{At(0)}.As<{ListType(parameter)}>()";
        if (rule.Role == RuleRole.FirstItem)
        {
            yield return $"var items = new {ListType(parameter)}();";
        }

        if (index >= 0)
        {
            yield return $"{condition}{list}.Add({Item(parameter, At(index))});";
        }

        if (rule.Role == RuleRole.FirstItem)
        {
            yield return $"{At(0)}.Value = items;";
        }
    }

    private static string IsAbsent(Member parameter, string cell) => !parameter.Given.IsList ? $"{cell}.End < 0" : $"{cell}.Value is null";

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

    private string Item(Member parameter, string cell) =>
        parameter.Token is { } token ? converters.Value(token, cell) : $"{cell}.As<{parameter.Given.Node}>()";
}
