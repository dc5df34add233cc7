namespace Layout;

// Widths go down and heights come up. A box's place is relative to its parent's, so moving a box changes nothing inside it.
[Nonterminal, Grammar(Incremental = true, Trace = true)]
public abstract partial record Box
{
    [Inherited] public partial int Width { get; }

    [Synthesized] public partial int Height { get; }
}

/// <summary>Boxes one below the other.</summary>
[Production]
public sealed partial record Column(IReadOnlyList<Box> Items) : Box
{
    private void Sizes(Rules r)
    {
        r.DefineEach(Items, item => item.Width, () => Width);
        r.Define(Height, () => Items.Sum(item => item.Height));
    }
}

/// <summary>Boxes side by side, all of one width.</summary>
[Production]
public sealed partial record Row(IReadOnlyList<Box> Items) : Box
{
    private void Sizes(Rules r)
    {
        r.DefineEach(Items, item => item.Width, () => Width / Items.Count);
        r.Define(Height, () => Items.Select(item => item.Height).DefaultIfEmpty().Max());
    }
}

/// <summary>A border around a box, which is never wider than a limit.</summary>
[Production]
public sealed partial record Frame(Box Content, int MaxWidth = int.MaxValue) : Box
{
    private const int Padding = 6;

    private void Sizes(Rules r)
    {
        r.Define(Content.Width, () => Math.Max(Math.Min(Width, MaxWidth) - (2 * Padding), 0));
        r.Define(Height, () => Content.Height + (2 * Padding));
    }
}

/// <summary>Text in a fixed-width font, which wraps between words.</summary>
[Production]
public sealed partial record Label(string Text) : Box
{
    private const int LetterWidth = 8;
    private const int LineHeight = 16;

    /// <summary>Stops a change of width that is less than a letter.</summary>
    [Synthesized] public partial int LettersInLine { get; }

    [Synthesized] public partial IReadOnlyList<string> Lines { get; }

    private void Sizes(Rules r)
    {
        r.Define(LettersInLine, () => Math.Max(Width / LetterWidth, 1));
        r.Define(Lines, () => Wrapping.Wrap(Text, LettersInLine));
        r.Define(Height, () => Lines.Count * LineHeight);
    }
}
