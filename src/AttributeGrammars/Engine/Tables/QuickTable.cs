namespace AttributeGrammars.CompilerServices;

/// <summary>The actions that need no second thought, unpacked for the engine's inner loop.</summary>
internal sealed class QuickTable
{
    private const long MostActions = 1 << 22;

    private QuickTable(EngineTable table, ParserTable parser)
    {
        (Unscanned, Width) = (parser.SymbolCount, parser.SymbolCount + 1);
        Actions = new int[parser.StateCount * Width];
        Modes = new ScanMode?[parser.StateCount];
        Rules = Array.ConvertAll(table.Rules, rule => new QuickRule(rule.Left, rule.Kind == RuleKind.Upcast ? -1 : rule.Right.Length));
        for (var state = 0; state < parser.StateCount; state++)
        {
            var row = state * Width;
            parser.UnpackState(state, Actions, row);
            Actions[row] = Actions[row] == EngineTable.Accept ? 0 : Actions[row];
            Actions[row + Unscanned] = table.OnlyRuleOf(state) is { } rule ? ~rule.Number : 0;
        }

        foreach (var (state, terminal) in table.ForkedCells)
        {
            Actions[(state * Width) + terminal] = 0;
        }
    }

    /// <summary>A row for each state. The actions that accept or fork are 0, like errors.</summary>
    public int[] Actions { get; }

    public int Width { get; }

    /// <summary>The column of the reductions that are made before the next token is known.</summary>
    public int Unscanned { get; }

    public QuickRule[] Rules { get; }

    /// <summary>By state, its only mode, once it has been needed.</summary>
    public ScanMode?[] Modes { get; }

    public static QuickTable? Of(EngineTable table, ParserTable parser) =>
        (long)parser.StateCount * parser.SymbolCount <= MostActions ? new(table, parser) : null;

    public int ActionOf(int state, int symbol) => Actions[(state * Width) + symbol];
}

/// <param name="Left">The nonterminal.</param>
/// <param name="Length">How many symbols it takes, or -1 for an upcast.</param>
internal readonly record struct QuickRule(int Left, int Length);
