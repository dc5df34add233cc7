using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Notation;
using AttributeGrammars.Core.Syntax.Scanning;
using AttributeGrammars.Core.Syntax.Tables;

namespace AttributeGrammars.Core.Syntax.Engine;

/// <summary>What the table-driven engine needs besides the scanner's automaton and the parser's actions.</summary>
internal sealed class EnginePlan
{
    private readonly WrittenGrammar grammar;
    private readonly Lexicon lexicon;
    private readonly ParseTable table;
    private readonly Dictionary<string, EquatableArray<Element>> syntax;

    public EnginePlan(WrittenGrammar grammar, Lexicon lexicon, Scanner scanner, ParseTable table)
    {
        (this.grammar, this.lexicon, this.table) = (grammar, lexicon, table);
        syntax = grammar.Productions.ToDictionary(production => production.Type.Id, production => production.Elements);
        Traits = TerminalTraits.Of(grammar, lexicon, scanner);
        var (gaps, patterns) = (new Gaps(table, lexicon), Terminals(TokenTraits.Pattern).ToList());
        States =
        [
            .. from state in table.States
               let sought = patterns.Where(pattern => !grammar.Source.Contextual || state.Expects(pattern))
               let context = Contexts.Of([.. sought, .. gaps.PossibleIn(state)])
               select new EngineState(state, context, BeginsPart(state), [.. gaps.OwnIn(state)]),
        ];
        Rules = [.. table.Bnf.Rules.Select(RuleOf)];
    }

    public IReadOnlyList<TokenTraits> Traits { get; }

    /// <summary>The sets of patterns and kinds of skipped text that states scan for.</summary>
    public Numbering<EquatableArray<int>> Contexts { get; } = new();

    public IReadOnlyList<EngineState> States { get; }

    public IReadOnlyList<EngineRule> Rules { get; }

    /// <summary>
    /// The reduction to make on any terminal not mentioned. An empty rule won't do: with a fork, it could be made without end.
    /// </summary>
    public static BnfRule? DefaultOf(ParseState state) => state.Default is { Right.Count: > 0 } rule ? rule : null;

    /// <summary>What errors call a nonterminal. A part of a syntax string goes by the child that it begins with, if any.</summary>
    public string NameOf(int nonterminal)
    {
        var rules = table.Bnf.RulesOf(nonterminal).ToList();
        if (rules[0].Role is RuleRole.Production or RuleRole.Upcast)
        {
            return Wording.Words(table.Bnf.Names[nonterminal].Split('.')[^1]);
        }

        var firsts = rules.Where(rule => rule is { Role: not RuleRole.NextItem, Right.Count: > 0 }).Select(rule => rule.Right[0].Symbol);
        return firsts.Distinct().ToList() is [var only] && !table.Bnf.IsTerminal(only) ? NameOf(only) : "";
    }

    private IEnumerable<int> Terminals(TokenTraits trait) => Enumerable.Range(0, lexicon.TokenCount).Where(t => Traits[t].HasFlag(trait));

    private bool BeginsPart(ParseState state)
    {
        var expected = state.Own.Moves.Keys.Concat(state.Shared?.Moves.Keys.AsEnumerable() ?? []);
        return state.Kernel.Any(item => item.Next?.StartsOptional == true || item is { Rule.Role: RuleRole.NextItem, Dot: 1 })
            || expected.Any(symbol => table.Bnf.RulesOf(symbol).LastOrDefault()?.Role is RuleRole.NextItem or RuleRole.Absent);
    }

    private EngineRule RuleOf(BnfRule rule)
    {
        var kind = rule.Role switch
        {
            RuleRole.Upcast when rule.Right.Count == 1 => EngineRuleKind.Upcast,
            RuleRole.Production => EngineRuleKind.Node,
            RuleRole.FirstItem => EngineRuleKind.FirstItem,
            RuleRole.NextItem => EngineRuleKind.NextItem,
            _ => EngineRuleKind.Part,
        };
        var parts = rule.Cells.Select((_, i) => grammar.Source.Recover ? PartAround(rule, i) : default).ToList();
        var cells = rule.Cells.Select((cell, i) => cell with { MayBeAbsent = cell.MayBeAbsent || parts.Exists(Holds(i)) });
        return new EngineRule(rule, kind, [.. cells], parts);

        static Predicate<(int Start, int End)> Holds(int cell) => part => part.Start <= cell && cell < part.End;
    }

    /// <summary>The cells to empty if a constructor refuses the child in one. None if the whole rule must then go.</summary>
    private (int Start, int End) PartAround(BnfRule rule, int cell)
    {
        if (rule.Cells[cell].Parameter is not { Given.Node: not null } child || rule.Role is RuleRole.Present or RuleRole.Absent)
        {
            return default;
        }

        List<Member> together = rule.Role == RuleRole.Production ? PartAround(child, syntax[rule.Owner.Id]) ?? [] : [child];
        var cells = Enumerable.Range(0, rule.Cells.Count)
            .Where(i => together.Exists(parameter => parameter.Name == rule.Cells[i].Parameter?.Name)).ToList();
        return cells.Count == 0 ? default : (cells[0], cells[^1] + 1);
    }

    /// <summary>The parameters of the innermost part around a child that may be absent.</summary>
    private static List<Member>? PartAround(Member child, EquatableArray<Element> elements) => Element.Flatten(elements)
        .Where(element => element is Element.Optional or Element.Repetition { AtLeastOnce: false })
        .Select(part => Element.ParametersIn([part]).ToList())
        .LastOrDefault(parameters => parameters.Exists(parameter => parameter.Name == child.Name));
}

/// <param name="Context">The number of what to scan for in it.</param>
/// <param name="BeginsPart">Whether a list item or an optional part can begin in it.</param>
/// <param name="OwnGaps">See <see cref="Gaps.OwnIn"/>.</param>
internal sealed record EngineState(ParseState State, int Context, bool BeginsPart, IReadOnlyList<(int Skip, int Terminal)> OwnGaps);

/// <param name="Cells">The rule's cells. Under Recover, those that a repair can empty may be absent.</param>
/// <param name="Parts">For each cell, the range of cells that is dropped with it.</param>
internal sealed record EngineRule(
    BnfRule Rule, EngineRuleKind Kind, IReadOnlyList<Cell> Cells, IReadOnlyList<(int Start, int End)> Parts);

/// <summary>Mirrors the library's RuleKind.</summary>
internal enum EngineRuleKind
{
    Upcast,
    Part,
    Node,
    FirstItem,
    NextItem,
}
