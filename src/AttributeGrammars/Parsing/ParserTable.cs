using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A generated parser's states. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParserTable
{
    /// <summary>Marks a move to a state that could only reduce. The rest of the action is the rule.</summary>
    public const int MoveAndReduce = 1 << 30;

    /// <summary>The bits of an action that hold its rule.</summary>
    public const int RuleBits = MoveAndReduce - 1;

    // Where the parts of a state are, before its row.
    private const int ConverterField = -3;
    private const int DefaultField = -2;
    private const int SharedField = -1;
    private const int FieldCount = 3;

    private readonly int symbolCount;
    private readonly int[] rules;
    private readonly int[] shared;
    private readonly int[] states;
    private readonly int[] sharedRows;
    private readonly int[] stateRows;
    private int[]? unpacked;
    private int[][]? entered;

    /// <summary>
    /// An action is 0 for an error, the next state if positive, or the complement of a rule to reduce by.
    /// A row is a count, and as many pairs of symbol and action, in the order of the symbols.
    /// </summary>
    /// <param name="symbolCount">How many terminals and nonterminals there are.</param>
    /// <param name="rules">For each rule: its left side, and its length. Rule 0 accepts.</param>
    /// <param name="shared">The rows that several states fall back on. They are numbered from 1.</param>
    /// <param name="states">
    /// For each state: the converter of the token that leads to it or 0, its default action, its shared row or 0, and its own row.
    /// </param>
    public ParserTable(int symbolCount, int[] rules, int[] shared, int[] states)
    {
        (this.symbolCount, this.rules, this.shared, this.states) = (symbolCount, rules, shared, states);
        sharedRows = FindRows(shared, gap: 0);
        stateRows = FindRows(states, gap: FieldCount);
    }

    /// <summary>
    /// A full row for each state that looks at a symbol, all in one array. A move holds the index of the next row, and a reduction
    /// is negative. It is the fastest form, but its size is that of the grammar squared.
    /// </summary>
    public int[] Unpacked => Volatile.Read(ref unpacked) ?? Unpack();

    internal int SymbolCount => symbolCount;

    internal int StateCount => stateRows.Length;

    /// <summary>An action as in <see cref="Unpacked"/>, but a move holds the number of the next state.</summary>
    public int Search(int state, int symbol) => Encoded(ActionOf(state, symbol), rowOf: null);

    internal (int Left, int Length) Rule(int number) => (rules[2 * number], rules[(2 * number) + 1]);

    internal int ConverterOf(int state) => states[stateRows[state] + ConverterField];

    /// <summary>The action as the constructor got it.</summary>
    internal int ActionOf(int state, int symbol)
    {
        var row = stateRows[state];
        var fallback = states[row + SharedField];
        return Find(states, row, symbol)
            ?? (fallback == 0 ? null : Find(shared, sharedRows[fallback - 1], symbol))
            ?? states[row + DefaultField];
    }

    /// <summary>The states that a symbol can lead to.</summary>
    internal int[] Entered(int symbol) => LazyInitializer.EnsureInitialized(ref entered, FindEntered)![symbol];

    /// <summary>Whether the state makes one reduction whatever comes next.</summary>
    internal bool OnlyReduces(int state)
    {
        var row = stateRows[state];
        return states[row] == 0 && states[row + SharedField] == 0 && states[row + DefaultField] < 0;
    }

    /// <summary>Writes a state's action for each symbol, as the constructor got it, from an index on.</summary>
    internal void UnpackState(int state, int[] actions, int start)
    {
        var row = stateRows[state];
        for (var symbol = 0; symbol < symbolCount; symbol++)
        {
            actions[start + symbol] = states[row + DefaultField];
        }

        if (states[row + SharedField] is not 0 and var fallback)
        {
            Enter(shared, sharedRows[fallback - 1]);
        }

        Enter(states, row);

        void Enter(int[] packed, int from)
        {
            for (var pair = from + 1; pair < from + 1 + (2 * packed[from]); pair += 2)
            {
                actions[start + packed[pair]] = packed[pair + 1];
            }
        }
    }

    private static int[] FindRows(int[] packed, int gap)
    {
        var rows = new List<int>();
        for (var row = gap; row < packed.Length; row += 1 + (2 * packed[row]) + gap)
        {
            rows.Add(row);
        }

        return rows.ToArray();
    }

    private static int? Find(int[] packed, int row, int symbol)
    {
        for (int low = 0, high = packed[row]; low < high;)
        {
            var middle = (low + high) / 2;
            var pair = row + 1 + (2 * middle);
            if (packed[pair] == symbol)
            {
                return packed[pair + 1];
            }

            (low, high) = packed[pair] < symbol ? (middle + 1, high) : (low, middle);
        }

        return null;
    }

    private static IEnumerable<(int Symbol, int Action)> Pairs(int[] packed, int row) =>
        Enumerable.Range(0, packed[row]).Select(i => (packed[row + 1 + (2 * i)], packed[row + 2 + (2 * i)]));

    private int[][] FindEntered()
    {
        var pairs = stateRows.SelectMany(row => Pairs(states, row)).Concat(sharedRows.SelectMany(row => Pairs(shared, row)));
        var moves = pairs.Where(pair => pair.Action > 0).ToLookup(pair => pair.Symbol, pair => pair.Action);
        return [.. Enumerable.Range(0, symbolCount).Select(symbol => moves[symbol].Distinct().ToArray())];
    }

    private int Encoded(int action, int[]? rowOf) =>
        action < 0 ? int.MinValue | ~action
        : action > 0 && OnlyReduces(action) ? MoveAndReduce | ~states[stateRows[action] + DefaultField]
        : rowOf?[action] ?? action;

    private int[] Unpack()
    {
        var (rowOf, size) = (new int[stateRows.Length], 0);
        for (var state = 0; state < rowOf.Length; state++)
        {
            rowOf[state] = size;
            size += OnlyReduces(state) ? 0 : symbolCount;
        }

        var actions = new int[size];
        for (var state = 0; state < rowOf.Length; state++)
        {
            if (!OnlyReduces(state))
            {
                UnpackState(state, actions, rowOf[state]);
            }
        }

        for (var i = 0; i < actions.Length; i++)
        {
            actions[i] = actions[i] == 0 ? 0 : Encoded(actions[i], rowOf);
        }

        Volatile.Write(ref unpacked, actions);
        return actions;
    }
}
