using System.Collections.Concurrent;
using System.ComponentModel;
using AttributeGrammars.Printing;

namespace AttributeGrammars.CompilerServices;

/// <summary>Tells the printer how the scanner would read a text. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrintLexicon
{
    /// <summary>The row of the state from which nothing matches.</summary>
    internal const int Dead = 0;

    private readonly ScannerTable table;
    private readonly string[] texts;
    private readonly int[] traits;
    private readonly int[][] accepted;
    private readonly int[][]? rivals;
    private readonly ConcurrentDictionary<(int Row, Sought Sought), bool> leadsToRival = new();
    private readonly Func<(int Row, Sought Sought), bool> searchForRival;

    /// <summary>Unpacks the lists. In a list of lists, each has its length before it.</summary>
    /// <param name="table">The automaton. Its last terminal is what the grammar skips.</param>
    /// <param name="texts">For each token, its literal text or its pattern.</param>
    /// <param name="traits">For each terminal, its <see cref="TokenTraits"/>.</param>
    /// <param name="accepted">For each state, the terminals that it accepts, winner first.</param>
    /// <param name="rivals">For each token, the others that may be read in its place. Null unless scanning is contextual.</param>
    public PrintLexicon(ScannerTable table, string[] texts, int[] traits, int[] accepted, int[]? rivals)
    {
        (this.table, this.texts, this.traits) = (table, texts, traits);
        (this.accepted, this.rivals) = (new NumberReader(accepted).Lists(), rivals is null ? null : new NumberReader(rivals).Lists());
        searchForRival = from => RowsFrom(from.Row).Any(row => AcceptsRival(row, from.Sought));

        // A pattern for any text, such as that inside a string, takes a line break too, but doesn't stand for one.
        HasLineBreakToken = AcceptedAt(Step(Start, '\n')).Except(AcceptedAt(Step(Start, 'x'))).Any(IsToken);
    }

    internal bool IsContextual => rivals is not null;

    internal bool HasLineBreakToken { get; }

    internal int GrammarSkip => table.Names.Length - 1;

    /// <summary>The row of the start state.</summary>
    internal int Start => table.Start;

    internal string TextOf(int terminal) => texts[terminal];

    internal string NameOf(int terminal) => table.Names[terminal];

    internal bool IsToken(int terminal) => terminal < table.TokenCount;

    internal bool Is(int terminal, TokenTraits trait) => (traits[terminal] & (int)trait) != 0;

    internal bool IsPattern(int terminal) => Is(terminal, TokenTraits.Pattern);

    internal bool IsHooked(int terminal) => table.Hooked[terminal];

    internal int Step(int row, char c) => table.Step(row, c);

    internal int RowAfter(string text)
    {
        var row = Start;
        foreach (var c in text)
        {
            row = Step(row, c);
        }

        return row;
    }

    internal int[] AcceptedAt(int row) => accepted[row / Start];

    internal bool Skips(int skip, char c) => Array.IndexOf(AcceptedAt(Step(Start, c)), skip) >= 0;

    /// <summary>Whether the scanner may look for another terminal, or for more of the same, where it should find a token.</summary>
    internal bool IsRival(int other, Sought sought)
    {
        if (!IsToken(other))
        {
            return other == sought.Skip || (IsHooked(other) && sought.Skip == GrammarSkip);
        }

        return rivals is null || other == sought.Token
            || (Array.IndexOf(rivals[sought.Token], other) >= 0 && sought.Possible?.Contains(other) != false);
    }

    internal bool AcceptsRival(int row, Sought sought)
    {
        foreach (var other in AcceptedAt(row))
        {
            if (IsRival(other, sought))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a state accepts a rival, or more text could make it do so.</summary>
    internal bool LeadsToRival(int row, Sought sought) =>
        row != Dead && (!IsContextual || leadsToRival.GetOrAdd((row, sought), searchForRival));

    /// <summary>A state, and all that it leads to.</summary>
    private IEnumerable<int> RowsFrom(int first)
    {
        HashSet<int> seen = [first];
        for (var pending = new Stack<int>(seen); pending.Count > 0;)
        {
            var row = pending.Pop();
            yield return row;
            foreach (var next in new ArraySegment<int>(table.Rows, row + 1, Start - 1).Where(seen.Add))
            {
                pending.Push(next);
            }
        }
    }
}
