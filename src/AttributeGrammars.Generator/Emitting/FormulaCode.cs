using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>The C# for a formula that calls functions with their inputs. Each evaluator says where those inputs are.</summary>
/// <param name="valueOf">The value of an occurrence; if the flag is set, in the neighbouring element.</param>
internal sealed class FormulaCode(Func<Occurrence, bool, string> valueOf)
{
    private const string Bag = Runtime.Services + "Bag";

    /// <summary>The position of the list element that is being defined.</summary>
    public string Index { get; init; } = "";

    /// <summary>The element that a chain's step starts from.</summary>
    public string Neighbour { get; init; } = "";

    /// <summary>The value of a terminal.</summary>
    public Func<Argument, string> Terminal { get; init; } = terminal => terminal.Alias?.Access ?? terminal.Member!.Access!;

    /// <summary>For code that runs without a node: what a call takes after its inputs.</summary>
    public Func<Call, IEnumerable<string>>? Treeless { get; init; }

    public static string TypeOf(Slot slot) => slot.Kind == SlotKind.Bag ? $"{Bag}<{slot.Type}>?" : slot.Type;

    public static string Joined(string first, string second) => $"{Bag}.Join({first}, {second})";

    /// <summary>Not for signals, nor for what depends on how a list or an optional child is walked: <see cref="LastOr"/>, and a list's bags.</summary>
    public string Of(Formula formula, Slot target) => formula switch
    {
        Call call => Of(call),
        Copy copy => valueOf(copy.Source.Occurrence, copy.Source.OfNeighbour),
        Contribution { When: { } when } contribution => $"{Of(when)} ? {Of(contribution with { When = null }, target)} : null",
        Contribution contribution => $"{Bag}.{(contribution.IsMany ? "OfAll" : "Of")}<{target.Type}>({Of(contribution.Item)})",
        Blank => $"default({TypeOf(target)})",
        Join { Parts: [] } => "null",
        Join join => join.Parts.Select(part => valueOf(part, false)).Aggregate(Joined),
        Flatten flatten => $"{Bag}.Flatten<{flatten.ItemType}>({(flatten.Bag is { } bag ? valueOf(bag, false) : "null")})",
        _ => throw new ArgumentException($"{formula.GetType().Name} has no expression of its own.", nameof(formula)),
    };

    public string Of(Call call)
    {
        var arguments = new string[call.Arguments.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Of(call.Arguments[i]);
        }

        return Treeless is null
            ? $"{call.Function.Name}({string.Join(", ", arguments)})"
            : $"{call.DeclaredIn.Id}.{call.Function.Name}({string.Join(", ", arguments.Concat(Treeless(call)))})";
    }

    private string Of(Argument argument) => argument.Kind switch
    {
        InputKind.Terminal => Terminal(argument),
        InputKind.Index => Index,
        InputKind.Neighbour => Neighbour,
        _ => valueOf(argument.Occurrence!.Value, argument.Kind == InputKind.NeighbourAttribute),
    };
}
