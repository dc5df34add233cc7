using AttributeGrammars.CompilerServices;

namespace AttributeGrammars.Printing;

/// <summary>
/// Lists the tokens of a tree, with brackets around each node that the parser would otherwise read as another.
/// It goes from right to left, so that it knows which token follows a node, and it keeps its own stack.
/// </summary>
internal sealed class WordLister
{
    public const string NoSyntax = "it has no syntax string that the parser uses";

    private readonly PrintGrammar grammar;
    private readonly TokenSpeller? speller;
    private readonly HashSet<int> enclosed;
    private readonly List<Piece> pending = [];
    private readonly SyntaxExpander expander;
    private int nextTerminal;
    private int ordinal;
    private int indents;
    private int blocks;

    /// <param name="grammar">The syntax.</param>
    /// <param name="speller">Gives the texts of values. Null if a source has them and the brackets, so that neither is added.</param>
    /// <param name="root">The tree.</param>
    /// <param name="enclosed">The ordinals of nodes that get brackets in any case.</param>
    /// <exception cref="ArgumentException">A node has no text.</exception>
    public WordLister(PrintGrammar grammar, TokenSpeller? speller, object root, HashSet<int> enclosed)
    {
        (this.grammar, this.speller, this.enclosed, expander) = (grammar, speller, enclosed, new(pending));
        Begin(NewNode(root, null, null, 0));
        while (pending.Count > 0)
        {
            var piece = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            Take(piece);
        }

        Words.Reverse();
        Words.ForEach(word => word.Blocks -= blocks);
    }

    public List<Word> Words { get; } = [new("", 0, null)];

    /// <summary>Each node before those below it.</summary>
    public List<PlacedNode> Nodes { get; } = [];

    /// <summary>The ordinals of nodes that turned out to need brackets, for the sake of another that can have none.</summary>
    public HashSet<int> Missed { get; } = [];

    /// <summary>A node that would be misread, because it has no brackets that it needs.</summary>
    public PlacedNode? Misread { get; private set; }

    private void Take(Piece piece)
    {
        var (owner, word) = (piece.Owner, Words[^1]);
        switch (piece.Part)
        {
            case null:
                owner.WordCount = Words.Count - owner.WordsAfter;
                word.GapOwner = word.GapOwner == owner ? owner.Parent : word.GapOwner;
                break;
            case Part.Literal literal:
                Add(grammar.Lexicon.TextOf(literal.Terminal), literal.Terminal, piece);
                break;
            case Part.Line line:
                word.Marks |= Marks.LineToken;
                (blocks, nextTerminal) = (blocks - line.Indents, line.Terminal);
                break;
            case Part.Mark { Kind: var mark }:
                word.Marks |= mark;
                indents += mark switch { Marks.Outdent => 1, Marks.Indent => -1, _ => 0 };
                word.MostIndents = Math.Max(word.MostIndents, indents);
                word.MostIndentsAtNewLine = Math.Max(word.MostIndentsAtNewLine, mark is Marks.NewLine or Marks.BlankLine ? indents : 0);
                if (mark == Marks.MayBreak)
                {
                    (word.BreaksFor ??= []).Add(owner);
                }

                break;
            case Part.Reference { Parameter: { IsChild: true } place }:
                Enter(piece, place);
                break;
            case Part.Reference { Parameter: var token } when speller is null:
                Add("", token.Terminals[0], piece);
                break;
            case Part.Reference { Parameter: var token }:
                var (text, terminal) = speller.Spell(token, piece.Value) ?? throw Unspellable(piece, token);
                Add(text, terminal, piece);
                break;
        }
    }

    private ArgumentException Unspellable(Piece piece, Parameter token) =>
        piece.Owner.Refusal($"its {token.NameAt(piece.Index)} is {ValueText.Of(piece.Value)}, {speller!.Obstacle(token, piece.Value)}");

    private void Add(string text, int terminal, Piece piece)
    {
        var (token, followers) = ((piece.Part as Part.Reference)?.Parameter, piece.Part!.Followers);
        Words.Add(new(text, terminal, piece.Owner) { Token = token, Indents = indents, Blocks = blocks, Followers = followers });
        nextTerminal = terminal;
    }

    private void Enter(Piece piece, Parameter place)
    {
        var parent = piece.Owner;
        if (parent.IsAdded)
        {
            Begin((PlacedNode)piece.Value!);
            return;
        }

        var node = NewNode(piece.Value!, parent, place, piece.Index);
        node.Bracket = speller is null ? null : grammar.BracketAround(node.Production, place);
        node.Starts = piece.IsFirst ? parent.Starts : place;
        node.EnclosableFromStart = piece.IsFirst ? Enclosable(parent) ?? parent.EnclosableFromStart : null;
        node.EnclosableFromEnd = piece.IsLast ? Enclosable(parent) ?? parent.EnclosableFromEnd : null;

        // Brackets around an item don't keep the next from extending it.
        if (place.IsList && Words[^1].GapOwner == parent && Words[^1].Node != parent && place.ExtendedBy.Contains(nextTerminal))
        {
            PassOn(node, EnclosableFollower());
        }

        var piecesBefore = pending.Count;
        Begin(node);
        var isCutShort = expander.LeftOperand is { } left && node.Starts is { } outer
            && left.Symbol == outer.Symbol && outer.EndsBefore.Contains(node.Production);
        var runsOn = expander.TakesNext || expander.RightOperand?.ExtendedBy.Contains(nextTerminal) == true;
        if (node.Bracket is not null && (isCutShort || runsOn || enclosed.Contains(node.Ordinal)))
        {
            pending.RemoveRange(piecesBefore, pending.Count - piecesBefore);
            Nodes.RemoveAt(Nodes.Count - 1);
            Begin(Enclose(node, node.Bracket));
            return;
        }

        if (isCutShort)
        {
            PassOn(node, node.EnclosableFromStart);
        }

        if (runsOn)
        {
            PassOn(node, node.EnclosableFromEnd ?? EnclosableFollower());
        }

        static PlacedNode? Enclosable(PlacedNode node) => node.Bracket is null ? null : node;
    }

    /// <summary>A node that starts with the next word, and whose opening bracket could take the place of that.</summary>
    private PlacedNode? EnclosableFollower()
    {
        var (node, holder) = (Words[^1].Node, Words[^1].GapOwner);
        return node == holder || node is null ? null : node.Bracket is null ? node.EnclosableFromStart : node;
    }

    private void PassOn(PlacedNode node, PlacedNode? enclosable)
    {
        Misread ??= node;
        if (enclosable is not null)
        {
            Missed.Add(enclosable.Ordinal);
        }
    }

    private void Begin(PlacedNode node)
    {
        var (lexicon, skip) = (grammar.Lexicon, node.Production.Skip);
        node.KeepsToLine = node.Parent?.KeepsToLine == true || (skip != lexicon.GrammarSkip && !lexicon.Skips(skip, '\n'));
        node.WordsAfter = Words.Count;
        Nodes.Add(node);
        expander.Expand(node, nextTerminal);
    }

    private PlacedNode NewNode(object node, PlacedNode? parent, Parameter? place, int index)
    {
        var production = grammar.ProductionOf(node)
            ?? throw PlacedNode.Refusal(node, parent, place, index, NoSyntax);
        if (ReferenceEquals(node, parent?.Landmark))
        {
            throw PlacedNode.Refusal(node, null, null, 0, "it contains itself");
        }

        var depth = parent is null ? 0 : parent.Depth + 1;
        return new()
        {
            Node = node,
            Production = production,
            Arguments = PlacedNode.ArgumentsOf(node, production),
            Parent = parent,
            Place = place,
            Index = index,
            Ordinal = ordinal++,
            Depth = depth,
            Landmark = (depth & (depth - 1)) == 0 ? node : parent!.Landmark,
        };
    }

    /// <summary>Puts brackets in a node's place, and the node inside them, where nothing around it matters.</summary>
    private static PlacedNode Enclose(PlacedNode node, PrintProduction bracket)
    {
        var inside = bracket.Written[0];
        var brackets = new PlacedNode
        {
            Node = node.Node,
            Production = bracket,
            Arguments = [.. bracket.Parameters.Select(parameter => parameter == inside ? node : parameter.AbsentValue)],
            Parent = node.Parent,
            Place = node.Place,
            Index = node.Index,
            Ordinal = node.Ordinal,
            IsAdded = true,
        };
        (node.Parent, node.Place, node.Bracket) = (brackets, inside, null);
        (node.Starts, node.EnclosableFromStart, node.EnclosableFromEnd) = (null, null, null);
        return brackets;
    }
}
