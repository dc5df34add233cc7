using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>The code that says whether a rule's new value is the same as its old one, in an incremental grammar.</summary>
internal sealed class SameValues(IReadOnlyList<Comparison> comparisons)
{
    private const string Same = Runtime.Services + "Same";

    /// <summary>How many records one comparison looks into before it gives up. That bounds its time and its stack.</summary>
    private const int MostRecords = 256;

    private static readonly Text One = new("one");
    private static readonly Text Other = new("other");

    private bool HasRecords => comparisons.Any(each => each.Kind == ComparisonKind.Record);

    /// <summary>Any node type may use it, on values of the slot's shared type.</summary>
    public static Expression Of(LoweredGrammar grammar, Slot slot, Expression one, Expression other)
    {
        if (slot.Kind == SlotKind.Bag)
        {
            return $"((object?){one} == {other})";
        }

        if (grammar.Slots.AttributeBehind(slot) is not { Attribute.Comparisons: [var own, ..] } declared)
        {
            return $"{Same}.Reference({one}, {other})";
        }

        return !own.LooksInside && !slot.HasPrivateType
            ? Plainly(own, one, other)
            : $"{declared.Owner.Id}.{NameFor(grammar.Slots.Of(declared))}({one}, {other})";
    }

    /// <summary>The methods for the slots that a type is the first to declare.</summary>
    public static IEnumerable<Statement> MembersOf(LoweredGrammar grammar, NodeType type) =>
        from attribute in type.Attributes
        let slot = grammar.Slots.Of(new(type, attribute))
        where grammar.Slots.AnyDeclaration(slot).Owner.Id == type.Id && slot.Timing != Timing.OnEveryRead
        where attribute.Comparisons is [var own, ..] && (own.LooksInside || slot.HasPrivateType)
        select new SameValues(attribute.Comparisons).Method(slot);

    private static string NameFor(Slot slot) => $"__Same_{slot.Identifier}";

    private static Expression Plainly(Comparison comparison, Expression one, Expression other) => comparison.Kind switch
    {
        ComparisonKind.Bits => $"{Same}.Bits({one}, {other})",
        ComparisonKind.Operator => $"({one} == {other})",
        _ => $"{Same}.Reference({one}, {other})",
    };

    private Line Method(Slot slot)
    {
        var shared = Signature.SharedFor(slot);
        var (one, other) = (shared.Convert(One, comparisons[0].Type), shared.Convert(Other, comparisons[0].Type));
        var functions = Enumerable.Range(0, comparisons.Count).Where(index => comparisons[index].LooksInside);
        Statement[] budget = HasRecords ? [new Line($"var left = {MostRecords};")] : [];
        return Line.Block(
            $"internal static bool {NameFor(slot)}({shared.Type} one, {shared.Type} other)",
            [.. budget, new Line($"return {Call(0, one, other)};"), .. functions.Select(Function)]);
    }

    private Expression Call(int index, Expression one, Expression other) =>
        comparisons[index].LooksInside ? $"Same{index}({one}, {other})" : Plainly(comparisons[index], one, other);

    private Line Function(int index)
    {
        var comparison = comparisons[index];
        Expression header = $"bool Same{index}({comparison.Type} one, {comparison.Type} other)";
        return comparison.Kind switch
        {
            ComparisonKind.Nullable => new($"{header} => one.HasValue == other.HasValue && (!one.HasValue || {All(comparison)});"),
            ComparisonKind.Struct => new($"{header} => {All(comparison)};"),
            ComparisonKind.Items => Line.Block(header, Items(comparison)),
            _ => Line.Block(header, Record(comparison)),
        };
    }

    private Expression All(Comparison comparison) => comparison.Parts
        .Select(part => Call(part.Comparison, $"one.{part.Member}", $"other.{part.Member}"))
        .DefaultIfEmpty(new Text("true"))
        .Aggregate((first, second) => $"{first} && {second}");

    private IEnumerable<Line> Items(Comparison list)
    {
        var (budget, item) = (HasRecords ? $", left = {MostRecords}" : "", Call(list.Parts[0].Comparison, $"one[i]", $"other[i]"));
        yield return new($"if (one is null || other is null || one.Count != other.Count) return false;");
        yield return new($"for (var i = 0; i < one.Count; i++{budget}) if (!{item}) return false;");
        yield return new($"return true;");
    }

    private IEnumerable<Line> Record(Comparison record)
    {
        yield return new($"if (one is null || other is null || (object)one == other) return (object?)one == other;");
        foreach (var heir in record.Heirs)
        {
            var (type, same) = (comparisons[heir].Type, Call(heir, $"one{heir}", $"other{heir}"));
            yield return new($"if (one is {type} one{heir}) return other is {type} other{heir} && {same};");
        }

        yield return new($"if (--left <= 0 || one.GetType() != typeof({record.Type}) || other.GetType() != one.GetType()) return false;");
        yield return new($"return {All(record)};");
    }
}
