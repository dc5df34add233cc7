using System.Collections.Immutable;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Parsing.Tests;

/// <summary>Runs a parser's states by brute force.</summary>
internal sealed class TableExplorer(Bnf bnf, IReadOnlyList<ParseState> states)
{
    private const int MostConfigurations = 20_000;

    private static readonly Frame Bottom = new(0, null, null, 0);

    /// <summary>All that is reduced on some way to acceptance with a stack no deeper than this. Null if there are too many ways.</summary>
    public HashSet<GrammarPart>? PartsParsed(int depth)
    {
        var terminals = Enumerable.Range(0, bnf.TerminalCount).ToList();
        var arrivals = terminals.ToDictionary(terminal => new Configuration(Bottom, terminal), _ => new List<(Configuration From, List<GrammarPart> Parts)>());
        var accepted = new Configuration(Bottom, -1);
        var pending = new Queue<Configuration>(arrivals.Keys);
        arrivals[accepted] = [];
        while (pending.TryDequeue(out var from))
        {
            if (arrivals.Count > MostConfigurations)
            {
                return null;
            }

            var (top, next) = from;
            if (Shift(top, next) is { } shifted)
            {
                terminals.ForEach(terminal => Arrive(from, new(shifted, terminal), []));
            }

            foreach (var rule in Reductions(top.State, next))
            {
                var (below, parts) = Pop(top, rule);
                if (rule.Role == RuleRole.Accept ? next == Terminal.End : Goto(below.State, rule.Left) is not null)
                {
                    Arrive(from, rule.Role == RuleRole.Accept ? accepted : new(Push(below, rule), next), parts);
                }
            }
        }

        HashSet<Configuration> useful = [accepted];
        for (pending.Enqueue(accepted); pending.TryDequeue(out var to);)
        {
            arrivals[to].Select(arrival => arrival.From).Where(useful.Add).ToList().ForEach(pending.Enqueue);
        }

        return [.. useful.SelectMany(to => arrivals[to]).SelectMany(arrival => arrival.Parts)];

        void Arrive(Configuration from, Configuration to, List<GrammarPart> parts)
        {
            if (to.Top.Depth <= depth)
            {
                if (arrivals.TryAdd(to, []))
                {
                    pending.Enqueue(to);
                }

                arrivals[to].Add((from, parts));
            }
        }
    }

    /// <summary>The rules that a deterministic parser reduces, default reductions included. Null if it rejects the text.</summary>
    public ImmutableList<int>? Parse(IEnumerable<int> text)
    {
        var (top, reduced) = (Bottom, ImmutableList<int>.Empty);
        foreach (var next in text.Append(Terminal.End))
        {
            for (var steps = 0; Shift(top, next) is null; steps++)
            {
                Assert.True(steps < 1000, "The parser loops without reading.");
                var state = states[top.State];
                var rule = Reductions(top.State, next).FirstOrDefault() ?? (state.Overrides.ContainsKey(next) ? null : state.Default);
                if (rule is null or { Role: RuleRole.Accept })
                {
                    return rule is null ? null : reduced;
                }

                (top, reduced) = (Push(Pop(top, rule).Below, rule), reduced.Add(rule.Number));
            }

            top = Shift(top, next)!;
        }

        return null;
    }

    private static (Frame Below, List<GrammarPart> Parts) Pop(Frame top, BnfRule rule)
    {
        List<GrammarPart> parts = [new(rule, null)];
        for (var dot = rule.Right.Count - 1; dot >= 0; dot--, top = top.Below!)
        {
            parts.AddRange(top.Part is { } part ? [new GrammarPart(part, new Item(rule, dot))] : []);
        }

        return (top, parts);
    }

    private Frame Push(Frame below, BnfRule rule) => new(Goto(below.State, rule.Left)!.Value, rule.ReadsNode ? null : rule, below, below.Depth + 1);

    private Frame? Shift(Frame top, int terminal) =>
        !states[top.State].Overrides.ContainsKey(terminal) && Goto(top.State, terminal) is { } next ? new(next, null, top, top.Depth + 1) : null;

    private int? Goto(int state, int symbol) =>
        Rows(state).Where(row => row.Moves.ContainsKey(symbol)).Select(row => (int?)row.Moves[symbol]).FirstOrDefault();

    private IEnumerable<BnfRule> Reductions(int state, int terminal) =>
        Rows(state).SelectMany(row => row.Reductions).Where(reduction => reduction.Lookaheads.Contains(terminal)).Select(reduction => reduction.Rule)
            .Concat(states[state].Forks.Where(fork => fork.Terminal == terminal).Select(fork => fork.Rule));

    private IEnumerable<ActionRow> Rows(int state) => new[] { states[state].Own, states[state].Shared }.OfType<ActionRow>();

    private sealed record Frame(int State, BnfRule? Part, Frame? Below, int Depth);

    private sealed record Configuration(Frame Top, int Next);
}
