using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>A parser's actions as the numbers that the library takes. What several states have in common is written once.</summary>
internal sealed class PackedRows
{
    /// <summary>In numbers. A row that is no longer is repeated, so that a small table can be read as it stands.</summary>
    private const int ShortRow = 16;

    private readonly Numbering<EquatableArray<int>> shared = new();
    private readonly Dictionary<ParseState, List<int>> packed = [];

    /// <param name="states">The parser's states.</param>
    /// <param name="defaultOf">The reduction that a state makes on any terminal that its row leaves out.</param>
    public PackedRows(IReadOnlyList<ParseState> states, Func<ParseState, BnfRule?> defaultOf)
    {
        var numbers = states.Select(state => state.Shared).OfType<ActionRow>().Distinct()
            .ToDictionary(row => row, row => Share(Pack(Actions(row, except: null))));
        foreach (var alike in states.GroupBy(state => OwnRow(state, defaultOf(state))))
        {
            var isWorthSharing = alike.Key.Count > ShortRow && alike.Count() > 1;
            foreach (var state in alike)
            {
                var fallback = defaultOf(state) is { } rule ? ~rule.Number : 0;
                packed[state] = state.Shared is { } row ? [fallback, numbers[row], .. alike.Key]
                    : isWorthSharing ? [fallback, Share(alike.Key), .. Pack([])]
                    : [fallback, 0, .. alike.Key];
            }
        }
    }

    public IReadOnlyList<EquatableArray<int>> Shared => shared.Items;

    /// <summary>The default action, the number of the shared row or 0, and the state's own row.</summary>
    public List<int> Of(ParseState state) => packed[state];

    private static EquatableArray<int> OwnRow(ParseState state, BnfRule? fallback)
    {
        var actions = Actions(state.Own, except: fallback);
        foreach (var entry in state.Overrides)
        {
            actions[entry.Key] = entry.Value is { } rule ? ~rule.Number : 0;
        }

        return Pack(actions);
    }

    private static Dictionary<int, int> Actions(ActionRow row, BnfRule? except)
    {
        var actions = new Dictionary<int, int>(row.Moves);
        foreach (var (rule, lookaheads) in row.Reductions.Where(reduction => reduction.Rule != except))
        {
            foreach (var terminal in lookaheads)
            {
                actions[terminal] = ~rule.Number;
            }
        }

        return actions;
    }

    private static EquatableArray<int> Pack(Dictionary<int, int> actions) =>
        [actions.Count, .. actions.OrderBy(action => action.Key).SelectMany(action => new[] { action.Key, action.Value })];

    private int Share(EquatableArray<int> row) => 1 + shared.Of(row);
}
