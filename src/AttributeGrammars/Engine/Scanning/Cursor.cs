namespace AttributeGrammars.CompilerServices;

/// <summary>All that the scanner needs to go on from a point between two tokens.</summary>
/// <param name="Position">The index just past the last token that has text.</param>
/// <param name="Layout">The open blocks and brackets.</param>
/// <param name="EditStep">How many of the current edit's insertions have been read, or <see cref="PastEdit"/>.</param>
internal readonly record struct Cursor(int Position, Layout Layout, int EditStep = 0)
{
    public const int PastEdit = int.MaxValue;

    public bool IsAt(Cursor other) => Position == other.Position && Layout.IsLike(other.Layout);
}

/// <summary>A repair: at one point the scanner jumps to another, and gives some tokens that the text doesn't have.</summary>
internal sealed record Edit(Cursor At, Cursor Resume, IReadOnlyList<int> Inserted);
