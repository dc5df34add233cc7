namespace AttributeGrammars.Printing;

/// <summary>A token to write, and what the syntax strings say of the gap before it. The last of a text is empty.</summary>
internal sealed class Word(string text, int terminal, PlacedNode? node)
{
    public string Text => text;

    public int Terminal => terminal;

    /// <summary>The node whose syntax string has it.</summary>
    public PlacedNode? Node { get; } = node;

    /// <summary>The lowest node that holds both it and the word before.</summary>
    public PlacedNode? GapOwner { get; set; } = node;

    /// <summary>The terminals that a contextual scanner looks for after it. Null for any.</summary>
    public HashSet<int>? Followers { get; init; }

    public Marks Marks { get; set; }

    /// <summary>The nodes that have a <c>?</c> in the gap.</summary>
    public List<PlacedNode>? BreaksFor { get; set; }

    /// <summary>How many pairs of indentation marks it stands in.</summary>
    public int Indents { get; init; }

    /// <summary>How many pairs of INDENT and DEDENT it stands in.</summary>
    public int Blocks { get; set; }

    public bool Has(Marks any) => (Marks & any) != 0;
}
