namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The actions that need no second thought, unpacked for the engine's inner loop. That loop waits for one lookup after another,
/// so a state is the index of its row, and a reduction holds all that the loop needs to know of its rule.
/// </summary>
internal sealed class QuickTable
{
    // A reduction is the complement of its rule, its length and its left side, from the high bits down.
    public const int LeftBits = 12;
    public const int LeftMask = (1 << LeftBits) - 1;
    public const int RuleShift = LeftBits + 5;
    public const int LengthMask = (1 << (RuleShift - LeftBits)) - 1;

    /// <summary>What an upcast has for its length.</summary>
    public const int Upcast = LengthMask;

    private const long MostActions = 1 << 22;

    /// <summary>The symbols' columns are followed by <see cref="Unscanned"/>, and by the number of the state's context.</summary>
    private const int FurtherColumns = 2;

    private readonly EngineRule[] rules;

    private QuickTable(ParserTable parser, EngineRule[] rules)
    {
        (this.rules, Unscanned, Width) = (rules, parser.SymbolCount, parser.SymbolCount + FurtherColumns);
        Actions = new int[parser.StateCount * Width];
        for (var number = 0; number < parser.StateCount; number++)
        {
            parser.UnpackState(number, Actions, number * Width);
        }

        var reductions = Array.ConvertAll(rules, rule => Packed(rule.Number));
        for (var i = 0; i < Actions.Length; i++)
        {
            Actions[i] = Actions[i] < 0 ? reductions[~Actions[i]] : Actions[i] * Width;
        }
    }

    /// <summary>A row for each state. The actions that fork are 0, like errors.</summary>
    public int[] Actions { get; }

    public int Width { get; }

    /// <summary>The column of the reductions that are made before the next token is known.</summary>
    public int Unscanned { get; }

    /// <summary>Null if the table would be too large.</summary>
    public static QuickTable? Of(ParserTable parser, EngineRule[] rules)
    {
        var fitsBits = parser.SymbolCount <= LeftMask && rules.Length <= int.MaxValue >> RuleShift
            && Array.TrueForAll(rules, rule => rule.Right.Length < Upcast);
        return fitsBits && (long)parser.StateCount * parser.SymbolCount <= MostActions ? new(parser, rules) : null;
    }

    /// <summary>As <see cref="EngineTable.ActionOf"/> gives it, but 0 where the table forks.</summary>
    public int ActionOf(int state, int symbol) => Actions[state + symbol] is var action && action < 0 ? ~(~action >> RuleShift) : action;

    public void Describe(int state, EngineRule? onlyRule, int context) =>
        (Actions[state + Unscanned], Actions[state + Unscanned + 1]) = (onlyRule is null ? 0 : Packed(onlyRule.Number), context);

    private int Packed(int number)
    {
        var length = rules[number].Kind == RuleKind.Upcast ? Upcast : rules[number].Right.Length;
        return number == 0 ? EngineTable.Accept : ~((number << RuleShift) | (length << LeftBits) | rules[number].Left);
    }
}
