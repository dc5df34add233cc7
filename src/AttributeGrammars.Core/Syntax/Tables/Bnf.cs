using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>A context-free grammar of plain rules. Symbols are numbers, terminals first. Rule 0 derives the start symbol.</summary>
/// <param name="Names">What reports call each symbol.</param>
/// <param name="TerminalCount">How many symbols are terminals.</param>
/// <param name="Rules">The rules, each at its own number.</param>
internal sealed record Bnf(IReadOnlyList<string> Names, int TerminalCount, IReadOnlyList<BnfRule> Rules)
{
    private const int FewUses = 4;

    private readonly ILookup<int, BnfRule> alternatives = Rules.ToLookup(rule => rule.Left);
    private readonly ILookup<int, Item> uses =
        Rules.SelectMany(rule => rule.Right.Select((_, dot) => new Item(rule, dot))).ToLookup(item => item.Next!.Symbol);

    public IEnumerable<int> Nonterminals => Enumerable.Range(TerminalCount, Names.Count - TerminalCount);

    public bool IsTerminal(int symbol) => symbol < TerminalCount;

    /// <summary>Whether a nonterminal is expected in so many places that the states there should share its actions.</summary>
    public bool IsCommon(int symbol) => !IsTerminal(symbol) && uses[symbol].Count() > FewUses;

    /// <summary>Whether a nonterminal only ever reads nothing, and stands for nothing in a syntax string.</summary>
    public bool IsUnwritten(int symbol) => alternatives[symbol].ToList() is [{ Right.Count: 0, ReadsNode: false }];

    public IEnumerable<BnfRule> RulesOf(int nonterminal) => alternatives[nonterminal];

    /// <summary>The items in which a symbol comes next.</summary>
    public IEnumerable<Item> UsesOf(int symbol) => uses[symbol];

    public string Spell(BnfRule rule) =>
        $"{Names[rule.Left]} → {(rule.Right.Count == 0 ? "ε" : string.Join(" ", rule.Right.Select(piece => Names[piece.Symbol])))}";

    public string Spell(Item item)
    {
        var symbols = item.Rule.Right.Select(piece => Names[piece.Symbol]).ToList();
        symbols.Insert(item.Dot, "•");
        return $"{Names[item.Rule.Left]} → {string.Join(" ", symbols)}";
    }
}

/// <summary>One alternative of a nonterminal. Rules compare by identity.</summary>
internal sealed class BnfRule(int number, int left, IReadOnlyList<Piece> right, RuleRole role, SyntaxType owner)
{
    public int Number => number;

    public int Left => left;

    public IReadOnlyList<Piece> Right => right;

    public RuleRole Role => role;

    /// <summary>The production whose syntax string it came from; the first, if several share it.</summary>
    public SyntaxType Owner => owner;

    public Precedence? Precedence { get; set; }

    /// <summary>The list that it adds to, or the child that its marker precedes.</summary>
    public Member? Parameter { get; init; }

    /// <summary>The cells of the parser's stack that it takes, bottom first.</summary>
    public IReadOnlyList<Cell> Cells { get; } = [.. right.SelectMany(piece => piece.Cells)];

    /// <summary>How many cells it leaves.</summary>
    public int Width { get; init; } = 1;

    /// <summary>Whether it reads a whole node, and not just a part of a syntax string.</summary>
    public bool ReadsNode => role is RuleRole.Production or RuleRole.Upcast or RuleRole.Accept;
}

internal enum RuleRole
{
    Accept,

    /// <summary>Builds a node.</summary>
    Production,

    /// <summary>Passes a node on as one of its base types.</summary>
    Upcast,

    /// <summary>Leaves its cells where they are: an optional part that is there, or one of a token's literals.</summary>
    Present,

    /// <summary>Leaves as many empty cells as the optional part would have.</summary>
    Absent,

    FirstItem,
    NextItem,

    /// <summary>An empty rule by which a top-down parser commits to the rule that begins with it.</summary>
    Prediction,

    /// <summary>An empty rule at which attributes are computed.</summary>
    Marker,
}

/// <summary>A symbol in a rule, and the cells of the parser's stack that it fills: one, unless it is an optional part.</summary>
internal sealed record Piece(int Symbol, IReadOnlyList<Cell> Cells)
{
    /// <summary>Whether it is an optional part, or begins one.</summary>
    public bool StartsOptional { get; init; }

    /// <summary>For a terminal, the token that its text is converted by.</summary>
    public TokenSyntax? Token { get; init; }
}

/// <summary>An entry of the parser's stack: the symbol that fills it, and the parameter that gets its value.</summary>
internal sealed record Cell(int Symbol, Member? Parameter = null, bool MayBeAbsent = false)
{
    /// <summary>The parameter whose marker fills it.</summary>
    public Member? MarkerOf { get; init; }
}

/// <summary>A rule, of which <paramref name="Dot"/> symbols have been read.</summary>
internal readonly record struct Item(BnfRule Rule, int Dot)
{
    public Piece? Next => Dot < Rule.Right.Count ? Rule.Right[Dot] : null;

    public Item Advanced => new(Rule, Dot + 1);

    public static Item EndOf(BnfRule rule) => new(rule, rule.Right.Count);
}
