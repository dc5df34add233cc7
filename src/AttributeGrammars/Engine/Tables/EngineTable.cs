using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>All that the table-driven engine knows of a grammar. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EngineTable
{
    /// <summary>The action that accepts the text: a reduction by rule 0.</summary>
    internal const int Accept = ~0;

    private const int AnyTerminal = -1;

    private readonly ParserTable parser;
    private readonly string[] nonterminals;
    private readonly EngineState[] states;

    /// <summary>What the engine calls a state is its number times this.</summary>
    private readonly int width;

    /// <summary>Unpacks a grammar. A list is a count, and as many numbers.</summary>
    /// <param name="tokens">The terminals.</param>
    /// <param name="parser">One action for each state and symbol.</param>
    /// <param name="nonterminals">What errors call each nonterminal. Empty for one that has no name.</param>
    /// <param name="productions">The names of the productions.</param>
    /// <param name="rules">
    /// For each rule: its kind, production, width, preference, precedence, and associativity or -1; the list of its symbols;
    /// and a count of cells, with three numbers for each.
    /// </param>
    /// <param name="contexts">Lists of the patterns and the kinds of skipped text that can come next.</param>
    /// <param name="states">For each state: its context, 1 if a part can begin in it, and a count of items, each a rule and a dot.</param>
    /// <param name="forks">Lists of a state, a terminal, and further rules to reduce by: each complemented if it is a last resort.</param>
    /// <param name="gaps">
    /// For each state in a production with a Skip of its own: triples of the state, what it may skip, and before which terminal or -1.
    /// </param>
    public EngineTable(
        TokenTable tokens,
        ParserTable parser,
        string[] nonterminals,
        string[] productions,
        int[] rules,
        int[] contexts,
        int[] states,
        int[] forks,
        int[] gaps)
    {
        (Tokens, this.parser, this.nonterminals) = (tokens, parser, nonterminals);
        Rules = ReadRules(new(rules), productions);
        Shapes = Array.ConvertAll(Rules, rule => (rule.Cells.Length - rule.Width, rule.Kind >= RuleKind.Node));
        WidestRule = Rules.Max(rule => rule.Width);
        Quick = QuickTable.Of(parser, Rules);
        width = Quick?.Width ?? 1;
        Contexts = Array.ConvertAll(new NumberReader(contexts).Lists(), list => new ScanContext(tokens, list));
        this.states = ReadStates(new(states));
        foreach (var fork in new NumberReader(forks).Lists())
        {
            (this.states[fork[0]].Forks ??= [])[fork[1]] = [.. fork.Skip(2)];
            Quick?.Actions[(fork[0] * width) + fork[1]] = 0;
        }

        HasOwnGaps = gaps.Length > 0;
        for (var i = 0; i < gaps.Length; i += 3)
        {
            (this.states[gaps[i]].OwnGaps ??= []).Add((gaps[i + 1], gaps[i + 2]));
        }

        foreach (var state in this.states)
        {
            state.OnlyRule = parser.OnlyReduces(state.Number) && state.Forks is null ? Rules[~parser.ActionOf(state.Number, 0)] : null;
            Quick?.ContextOf(state.Number * width) = Contexts[state.Context].IsGeneral ? state.Context : ~state.Context;
        }
    }

    /// <summary>Whether a text with errors gets a tree.</summary>
    public bool Recovers { get; init; }

    internal TokenTable Tokens { get; }

    internal EngineRule[] Rules { get; }

    /// <summary>For each rule: how many more cells it takes than it leaves, and whether generated code makes its value.</summary>
    internal (int Surplus, bool Builds)[] Shapes { get; }

    /// <summary>The most cells that a rule leaves.</summary>
    internal int WidestRule { get; }

    internal ScanContext[] Contexts { get; }

    /// <summary>Null if it would be too large.</summary>
    internal QuickTable? Quick { get; }

    internal Derivations Derivations => field ??= new(Rules, Tokens.Count, parser.SymbolCount);

    internal int StateCount => states.Length;

    /// <summary>Whether some production has a Skip of its own.</summary>
    internal bool HasOwnGaps { get; }

    internal EngineState this[int state] => states[state / width];

    /// <summary>0 for an error, the next state if positive, or the complement of a rule to reduce by.</summary>
    internal int ActionOf(int state, int symbol)
    {
        var action = Quick?.ActionOf(state, symbol) ?? 0;
        if (action == 0 && (Quick is null || this[state].Forks is not null))
        {
            action = parser.ActionOf(state / width, symbol);
            return action > 0 ? action * width : action;
        }

        return action;
    }

    /// <summary>The rules to reduce by besides the one action, if any. One that is a last resort is complemented.</summary>
    internal int[]? ForksOf(int state, int terminal) =>
        Quick?.Actions[state + terminal] is null or 0 && this[state].Forks?.TryGetValue(terminal, out var all) == true ? all : null;

    /// <summary>Whether a rule that goes on in a state may have skipped text of some kind before a terminal. 0 is no text.</summary>
    internal bool AllowsGap(int state, int skip, int terminal) => skip == 0 || (this[state].OwnGaps is { } own
        ? own.Contains((skip, AnyTerminal)) || own.Contains((skip, terminal))
        : skip == Tokens.GrammarSkip);

    /// <summary>The item of a state's kernel that goes on with a terminal, itself or in its next symbol. Null if none does.</summary>
    internal RuleItem? Expecting(int state, int terminal)
    {
        var kernel = this[state].Kernel;
        var index = Array.FindIndex(kernel, item => item.Next == terminal);
        index = index >= 0 ? index : Array.FindIndex(kernel, item => item.Next >= Tokens.Count && Derivations.Begins(item.Next, terminal));
        return index >= 0 ? kernel[index] : null;
    }

    /// <summary>Whether the token that leads to a state begins something in which nearly any text can come, as a quote does.</summary>
    internal bool OpensString(int state) => this[state] is { Kernel: [{ Dot: 1 }, ..] } opened && Contexts[opened.Context].HasFreeText;

    internal string NameOf(int symbol) => symbol < Tokens.Count ? Tokens.Names[symbol] : nonterminals[symbol - Tokens.Count];

    private EngineRule[] ReadRules(NumberReader numbers, string[] productions)
    {
        List<EngineRule> rules = [];
        while (numbers.HasMore)
        {
            rules.Add(new EngineRule(rules.Count, parser.Rule(rules.Count).Left, numbers, productions));
        }

        return [.. rules];
    }

    private EngineState[] ReadStates(NumberReader numbers)
    {
        var all = new EngineState[parser.StateCount];
        for (var state = 0; state < all.Length; state++)
        {
            var (context, beginsPart, kernel) = (numbers.Next(), numbers.Next() == 1, new RuleItem[numbers.Next()]);
            for (var i = 0; i < kernel.Length; i++)
            {
                kernel[i] = new RuleItem(Rules[numbers.Next()], numbers.Next());
            }

            all[state] = new EngineState(state, context, beginsPart, kernel);
        }

        return all;
    }
}
