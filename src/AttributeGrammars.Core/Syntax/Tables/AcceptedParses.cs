using AttributeGrammars.Core.Support;
using AttributeGrammars.Core.Syntax.Scanning;

namespace AttributeGrammars.Core.Syntax.Tables;

/// <summary>
/// Finds what takes part in some accepted parse, when the parser may do anything that the settlements have not dropped.
/// This is Pottier's reachability for LR(1) parsers: reading a phrase from a state relates the lookahead before it to the one after.
/// One fixed point finds the pairs that are possible, bottom-up, and another those that a whole parse uses, top-down.
/// </summary>
internal sealed class AcceptedParses
{
    private const int StepsPerNode = 200;
    private const int StepsPerAlternative = 40;

    private readonly Bnf bnf;
    private readonly Func<int, int, int> move;
    private readonly Budget budget;
    private readonly LookaheadClasses classes;
    private readonly ILookup<(int State, int Terminal), Settlement> settledAt;
    private readonly ILookup<(int State, BnfRule Rule), int> droppedReductions;
    private readonly Dictionary<(int State, int Symbol), Phrase> phrases = [];
    private readonly Dictionary<(int State, Item Item), Rest> rests = [];
    private readonly Dictionary<(int State, int Terminal), int> firstStateBefore = [];
    private readonly Queue<Rest> unlinked = [];

    private AcceptedParses(Bnf bnf, Func<int, int, int> move, IReadOnlyList<Settlement> settlements, Budget budget)
    {
        (this.bnf, this.move, this.budget) = (bnf, move, budget);
        classes = new LookaheadClasses(bnf.TerminalCount, settlements);
        settledAt = settlements.ToLookup(settled => (settled.State, settled.Terminal));
        droppedReductions = settlements.Where(settled => settled.DropsReduction)
            .ToLookup(settled => (settled.State, settled.Complete), settled => classes.Of(settled.Terminal));
    }

    private long StepsPerProduct => 20 + ((long)classes.Count * classes.Count / 4);

    /// <summary>Null if the budget doesn't suffice.</summary>
    /// <param name="bnf">The rules.</param>
    /// <param name="move">The state after a state and a symbol, before anything was settled.</param>
    /// <param name="settlements">What was settled.</param>
    /// <param name="budget">Bounds the work.</param>
    public static AcceptedParses? Of(Bnf bnf, Func<int, int, int> move, IReadOnlyList<Settlement> settlements, Budget budget)
    {
        if (!budget.Spend(10L * settlements.Count))
        {
            return null;
        }

        var parses = new AcceptedParses(bnf, move, settlements, budget);
        var whole = parses.RestAt(0, new Item(bnf.Rules[0], 0));
        parses.Link();
        parses.FindPossible();
        parses.FindUsed(whole);
        return budget.IsSpent ? null : parses;
    }

    /// <summary>Whether some accepted parse takes the action that a settlement kept.</summary>
    public bool TakesWinnerOf(Settlement settled)
    {
        var lookahead = classes.Of(settled.Terminal);
        return settled.Winner == Winner.GoingOn
            ? phrases.TryGetValue((settled.State, settled.Terminal), out var shift) && !shift.Used.IsEmpty
            : rests.TryGetValue((settled.State, Item.EndOf(settled.Complete)), out var end) && end.Used.Contains(lookahead, lookahead);
    }

    /// <summary>The rules that some accepted parse reduces.</summary>
    public HashSet<BnfRule> Rules() => [.. rests.Values.Where(rest => !rest.Used.IsEmpty).Select(rest => rest.Item.Rule)];

    /// <summary>The rules by which some accepted parse reads an optional part, a list or a choice, and where.</summary>
    public HashSet<GrammarPart> Parts() =>
    [
        .. from rest in rests.Values
           where rest.Head is { Alternatives: [{ Item.Rule.ReadsNode: false }, ..] }
           let used = rest.Used.FactorsIn(rest.Head!.Possible, rest.Tail!.Possible).Left
           from alternative in rest.Head!.Alternatives
           where alternative.Possible.Overlaps(used)
           select new GrammarPart(alternative.Item.Rule, rest.Item),
    ];

    private Rest RestAt(int state, Item item)
    {
        if (!rests.TryGetValue((state, item), out var rest))
        {
            budget.Spend(StepsPerNode + StepsPerProduct);
            rests[(state, item)] = rest = new Rest(classes.Count, state, item);
            unlinked.Enqueue(rest);
        }

        return rest;
    }

    private Phrase PhraseAt(int state, int symbol)
    {
        if (phrases.TryGetValue((state, symbol), out var phrase))
        {
            return phrase;
        }

        phrases[(state, symbol)] = phrase = new Phrase(classes.Count);
        if (bnf.IsTerminal(symbol) && !settledAt[(state, symbol)].Any(settled => settled.DropsShift))
        {
            for (var after = 0; after < classes.Count; after++)
            {
                phrase.Possible.Add(classes.Of(symbol), after);
            }
        }

        phrase.Alternatives.AddRange(bnf.RulesOf(symbol).Select(rule => RestAt(Representative(state, rule), new Item(rule, 0))));
        budget.Spend(StepsPerAlternative * phrase.Alternatives.Count);
        phrase.Alternatives.ForEach(alternative => alternative.Readers.Add(phrase));
        return phrase;
    }

    /// <summary>A rule that begins with an undisputed terminal is read alike from all the states that shift it to the same one.</summary>
    private int Representative(int state, BnfRule rule)
    {
        if (rule.Right is not [{ Symbol: var first }, ..] || !bnf.IsTerminal(first) || settledAt.Contains((state, first)))
        {
            return state;
        }

        var next = (move(state, first), first);
        return firstStateBefore.TryGetValue(next, out var known) ? known : firstStateBefore[next] = state;
    }

    private void Link()
    {
        while (unlinked.Count > 0 && !budget.IsSpent)
        {
            var rest = unlinked.Dequeue();
            if (rest.Item.Next is { Symbol: var symbol })
            {
                (rest.Head, rest.Tail) = (PhraseAt(rest.State, symbol), RestAt(move(rest.State, symbol), rest.Item.Advanced));
                rest.Head.Readers.Add(rest);
                rest.Tail.Readers.Add(rest);
                continue;
            }

            foreach (var lookahead in Enumerable.Range(0, classes.Count).Except(droppedReductions[(rest.State, rest.Item.Rule)]))
            {
                rest.Possible.Add(lookahead, lookahead);
            }
        }
    }

    private void FindPossible() => Spread(rests.Values.Where(rest => rest.Item.Next is null), GrownReaders);

    private IEnumerable<Node> GrownReaders(Node grown) => grown.Readers.Where(reader => reader is Rest rest
        ? budget.Spend(StepsPerProduct) && rest.Possible.AddProduct(rest.Head!.Possible, rest.Tail!.Possible)
        : reader.Possible.AddAll(grown.Possible));

    private void FindUsed(Rest whole)
    {
        var atEnd = new BitMatrix(classes.Count);
        for (var before = 0; before < classes.Count; before++)
        {
            atEnd.Add(before, classes.Of(Terminal.End));
        }

        whole.Used.AddCommon(whole.Possible, atEnd);
        Spread([whole], GrownParts);
    }

    private IEnumerable<Node> GrownParts(Node grown)
    {
        if (grown is Phrase phrase)
        {
            return phrase.Alternatives.Where(alternative => alternative.Used.AddCommon(phrase.Used, alternative.Possible));
        }

        if (grown is not Rest { Head: { } head, Tail: { } tail } || !budget.Spend(StepsPerProduct))
        {
            return [];
        }

        var (ofHead, ofTail) = grown.Used.FactorsIn(head.Possible, tail.Possible);
        (Node Part, BitMatrix Used)[] parts = [(head, ofHead), (tail, ofTail)];
        return parts.Where(each => each.Part.Used.AddAll(each.Used)).Select(each => each.Part);
    }

    /// <summary>Passes on what some nodes have gained, until nothing grows.</summary>
    private void Spread(IEnumerable<Node> first, Func<Node, IEnumerable<Node>> passOn)
    {
        var pending = new Queue<Node>(first);
        HashSet<Node> waiting = [.. pending];
        while (pending.Count > 0 && budget.Spend(classes.Count))
        {
            var node = pending.Dequeue();
            waiting.Remove(node);
            foreach (var grown in passOn(node).Where(waiting.Add))
            {
                pending.Enqueue(grown);
            }
        }
    }

    /// <summary>Something to read from one state. Its relations pair the lookahead class before it with the one after it.</summary>
    private abstract class Node(int classCount)
    {
        public BitMatrix Possible { get; } = new(classCount);

        public BitMatrix Used { get; } = new(classCount);

        /// <summary>The nodes that it is a part of.</summary>
        public List<Node> Readers { get; } = [];
    }

    /// <summary>One symbol.</summary>
    private sealed class Phrase(int classCount) : Node(classCount)
    {
        public List<Rest> Alternatives { get; } = [];
    }

    /// <summary>What follows an item's dot, and then the reduction. Unless the dot is at the end, that is a head and a tail.</summary>
    private sealed class Rest(int classCount, int state, Item item) : Node(classCount)
    {
        public int State => state;

        public Item Item => item;

        public Phrase? Head { get; set; }

        public Rest? Tail { get; set; }
    }
}
