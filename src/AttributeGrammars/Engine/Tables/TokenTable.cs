using System.Collections.Concurrent;
using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What the table-driven engine knows of a grammar's tokens. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TokenTable
{
    private readonly int[][] accepted;
    private readonly int[] traits;
    private readonly ConcurrentDictionary<string, ScanMode> modes = new();

    /// <summary>Unpacks the tokens. A list is a count, and as many numbers.</summary>
    /// <param name="automaton">Its last terminal is what the grammar skips.</param>
    /// <param name="accepted">For each of its states, a list of all the terminals that it accepts, in the order in which they win.</param>
    /// <param name="traits">For each terminal, its <see cref="TokenTraits"/>.</param>
    /// <param name="lineTokens">The terminals for NEWLINE, INDENT and DEDENT. Each is 0 if no syntax string names it.</param>
    /// <param name="isContextual">Whether only the tokens that the parser can accept compete.</param>
    /// <param name="triesNames">Whether a word that could be a keyword or a name is tried as both.</param>
    public TokenTable(ScannerTable automaton, int[] accepted, int[] traits, int[] lineTokens, bool isContextual, bool triesNames)
    {
        (Automaton, this.traits, IsContextual, TriesNames) = (automaton, traits, isContextual, triesNames);
        this.accepted = new NumberReader(accepted).Lists();
        (NewLine, Indent, Dedent) = (lineTokens[0], lineTokens[1], lineTokens[2]);
    }

    internal ScannerTable Automaton { get; }

    internal bool IsContextual { get; }

    internal bool TriesNames { get; }

    internal int NewLine { get; }

    internal int Indent { get; }

    internal int Dedent { get; }

    internal bool HasLines => NewLine != 0 || Indent != 0;

    /// <summary>How many terminals the parser sees.</summary>
    internal int Count => Automaton.TokenCount;

    internal string[] Names => Automaton.Names;

    internal int GrammarSkip => Names.Length - 1;

    /// <summary>The mode that cuts text into tokens where the parser's state can't say which to look for.</summary>
    internal ScanMode WithoutContext => field ??= ModeOf(Enumerable.Range(0, Count).Where(IsFoundWithoutContext), GrammarSkip);

    internal bool Is(int terminal, TokenTraits trait) => (traits[terminal] & (int)trait) != 0;

    internal bool IsName(int terminal) => Is(terminal, TokenTraits.Pattern) && !Is(terminal, TokenTraits.FreeText);

    internal int[] AcceptedAt(int row) => accepted[row / Automaton.Start];

    internal ScanMode ModeOf(IEnumerable<int> patterns, int skip)
    {
        int[] sought = [.. patterns];
        return modes.GetOrAdd(string.Join(" ", sought.Append(skip)), _ => new ScanMode(this, sought, skip));
    }

    /// <summary>Whether a keyword, which has led to a state by an index, is only the start of a longer word.</summary>
    internal bool WordGoesOn(int row, ScannedText text, int start, int end)
    {
        if (end == text.Length || text[end] == ' ')
        {
            return false;
        }

        // A single letter may be a prefix or a unit, as in 3x4.
        var next = text[end];
        if (next == '_' || char.IsLetter(text.Characters, end) || (char.IsDigit(next) && end - start > 1))
        {
            return true;
        }

        foreach (var longer in AcceptedAt(Automaton.Step(row, next)))
        {
            if (IsName(longer) && Array.IndexOf(AcceptedAt(row), longer) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsFoundWithoutContext(int terminal) => IsContextual ? IsName(terminal) : Is(terminal, TokenTraits.Pattern);
}

/// <summary>Mirrors the generator's type of the same name.</summary>
[Flags]
internal enum TokenTraits
{
    /// <summary>A token that is no literal.</summary>
    Pattern = 1,

    /// <summary>A pattern that can begin with a space, as the inside of a string can. It is no name.</summary>
    FreeText = 2,

    /// <summary>A literal that is a word.</summary>
    Keyword = 4,
    Reserved = 8,
    OpensBracket = 16,
    ClosesBracket = 32,

    /// <summary>A pattern that matches a single letter.</summary>
    Word = 64,
}
