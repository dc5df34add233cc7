using AttributeGrammars.Core.Parsing;

namespace AttributeGrammars.Generator.Parsing;

/// <summary>Expressions that fetch parameters' values from the parser's stack.</summary>
internal sealed class CellValues(Converters converters)
{
    private const string Collections = "global::System.Collections";

    /// <summary>The index of a cell, counted from the top.</summary>
    public static string Index(int offset) => offset == 0 ? "top" : offset > 0 ? $"top + {offset}" : $"top - {-offset}";

    public static string At(int offset) => $"stack[{Index(offset)}]";

    public static int IndexOf(IReadOnlyList<Cell> cells, SyntaxParameter? parameter) =>
        parameter is null ? -1 : cells.ToList().FindIndex(cell => cell.Parameter?.Name == parameter.Name);

    /// <summary>The argument for a parameter, when the first of the cells is at an offset.</summary>
    public string Argument(SyntaxParameter parameter, IReadOnlyList<Cell> cells, int offset = 0)
    {
        var index = IndexOf(cells, parameter);
        if (index < 0)
        {
            return Absent(parameter);
        }

        var cell = At(offset + index);
        var value = parameter.List == ListKind.None ? Item(parameter, cell) : Whole(parameter, $"{cell}.As<{ListType(parameter)}>()");
        return cells[index].MayBeAbsent && (parameter.Node is null || parameter.List != ListKind.None)
            ? $"{IsAbsent(parameter, cell)} ? {Absent(parameter)} : ({parameter.Type}){value}"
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
        var condition = index >= 0 && rule.Cells[index].MayBeAbsent ? $"if (!({(parameter.Token is null ? $"{At(index)}.Value is null" : $"{At(index)}.End < 0")})) " : "";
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

    private static string IsAbsent(SyntaxParameter parameter, string cell) => parameter.List == ListKind.None ? $"{cell}.End < 0" : $"{cell}.Value is null";

    private static string ListType(SyntaxParameter parameter) => $"{Collections}.Generic.List<{parameter.ItemType}>";

    private static string Whole(SyntaxParameter parameter, string list) => parameter.List switch
    {
        ListKind.Array => $"{list}.ToArray()",
        ListKind.ImmutableArray or ListKind.ImmutableList => $"{Collections}.Immutable.{parameter.List}.CreateRange({list})",
        _ => list,
    };

    private static string Absent(SyntaxParameter parameter) => parameter.List switch
    {
        ListKind.None => parameter.Default ?? $"default({parameter.Type})",
        ListKind.Interface or ListKind.Array => $"global::System.Array.Empty<{parameter.ItemType}>()",
        ListKind.List => $"new {ListType(parameter)}()",
        _ => $"{Collections}.Immutable.{parameter.List}<{parameter.ItemType}>.Empty",
    };

    private string Item(SyntaxParameter parameter, string cell) => parameter.Token is { } token ? converters.Value(token, cell) : $"{cell}.As<{parameter.Node}>()";
}
