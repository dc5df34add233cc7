namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The actions that need no second thought, unpacked for the engine's inner loop. That loop waits for one lookup after another,
/// so a state is the index of its row, and a reduction holds all that the loop needs to know of its rule.
/// </summary>
internal sealed class QuickTable
{
    // From the high bits down, a reduction has a sign, its rule, its length and its left side.
    public const int LeftBits = 12;
    public const int LeftMask = (1 << LeftBits) - 1;
    public const int LengthMask = (1 << RuleShift) - 1 - LeftMask;

    /// <summary>What an upcast has in the bits of its length.</summary>
    public const int Upcast = LengthMask;

    private const int RuleShift = LeftBits + 5;

    /// <summary>In states times symbols. A larger table stays packed, which saves its memory but parses more slowly.</summary>
    private const long MostActions = 1 << 22;

    private QuickTable(ParserTable parser, EngineRule[] rules)
    {
        (ContextColumn, Width) = ((uint)parser.SymbolCount, parser.SymbolCount + 1);
        Actions = new int[parser.StateCount * Width];
        for (var number = 0; number < parser.StateCount; number++)
        {
            parser.UnpackState(number, Actions, number * Width);
        }

        var reductions = Array.ConvertAll(rules, Packed);
        for (var i = 0; i < Actions.Length; i++)
        {
            Actions[i] = Actions[i] < 0 ? reductions[~Actions[i]] : Actions[i] * Width;
        }
    }

    /// <summary>A row for each state. The actions that fork are 0, like errors.</summary>
    public int[] Actions { get; }

    public int Width { get; }

    /// <summary>After the symbols' columns: the number of the state's context, or its complement if that isn't general.</summary>
    public uint ContextColumn { get; }

    /// <summary>Null if the table would be too large.</summary>
    public static QuickTable? Of(ParserTable parser, EngineRule[] rules)
    {
        var fitsBits = parser.SymbolCount <= LeftMask && rules.Length <= int.MaxValue >> RuleShift
            && Array.TrueForAll(rules, rule => rule.Right.Length < Upcast >> LeftBits);
        return fitsBits && (long)parser.StateCount * parser.SymbolCount <= MostActions ? new(parser, rules) : null;
    }

    public static int RuleOf(int reduction) => (reduction & int.MaxValue) >> RuleShift;

    /// <summary>As <see cref="EngineTable.ActionOf"/> gives it, but 0 where the table forks.</summary>
    public int ActionOf(int state, int symbol) =>
        Actions[state + symbol] is var action && action < EngineTable.Accept ? ~RuleOf(action) : action;

    public ref int ContextOf(int state) => ref Actions[state + ContextColumn];

    private static int Packed(EngineRule rule)
    {
        var length = rule.Kind == RuleKind.Upcast ? Upcast : rule.Right.Length << LeftBits;
        return rule.Number == 0 ? EngineTable.Accept : int.MinValue | (rule.Number << RuleShift) | length | rule.Left;
    }
}
