namespace AttributeGrammars.Printing;

/// <summary>A token to write, and what the syntax strings say of the gap before it. The last of a text is empty.</summary>
/// <param name="Text">Its characters.</param>
/// <param name="Terminal">What the scanner should take it for.</param>
/// <param name="Node">The node whose syntax string has it.</param>
internal sealed record Word(string Text, int Terminal, PlacedNode? Node)
{
    /// <summary>The parameter whose value it is. Null for a literal.</summary>
    public Parameter? Token { get; init; }

    public bool EndsLine { get; init; } = Text is [.., '\n'];

    /// <summary>The lowest node that holds both it and the word before.</summary>
    public PlacedNode? GapOwner { get; set; } = Node;

    /// <summary>The terminals that a contextual scanner looks for after it. Null for any.</summary>
    public HashSet<int>? Followers { get; init; }

    public Marks Marks { get; set; }

    /// <summary>The nodes that have a <c>?</c> in the gap.</summary>
    public List<PlacedNode>? BreaksFor { get; set; }

    /// <summary>How many pairs of indentation marks it stands in.</summary>
    public int Indents { get; init; }

    /// <summary>The most pairs of indentation marks that any place in the gap stands in.</summary>
    public int MostIndents { get; set; }

    /// <summary>The same for the marks in the gap that start a line.</summary>
    public int MostIndentsAtNewLine { get; set; }

    /// <summary>How many pairs of INDENT and DEDENT it stands in.</summary>
    public int Blocks { get; set; }

    public bool Has(Marks any) => (Marks & any) != 0;
}
