namespace AttributeGrammars.CompilerServices;

/// <summary>Makes up texts for terminals.</summary>
internal static class TokenSamples
{
    /// <summary>Letters come first, since a blank or a sign might join the text around it.</summary>
    private static readonly char[] Alphabet =
        [.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).OrderBy(c => !char.IsLetter(c)).ThenBy(c => c is ' ' or '0')];

    /// <summary>The text of a literal.</summary>
    public static string Spelling(TokenTable tokens, int terminal) => tokens.Names[terminal][1..^1];

    /// <summary>A shortest ASCII text that is a terminal and no other literal. Null if there is none, or a hook would scan it.</summary>
    public static string? Of(TokenTable tokens, int terminal)
    {
        var automaton = tokens.Automaton;
        HashSet<int> seen = [0, automaton.Start];
        var pending = new Queue<(int Row, string Text)>(automaton.Hooked[terminal] ? [] : [(automaton.Start, "")]);
        while (pending.Count > 0)
        {
            var (row, text) = pending.Dequeue();
            var accepted = tokens.AcceptedAt(row);
            if (accepted.Contains(terminal) && (accepted[0] == terminal || tokens.Is(accepted[0], TokenTraits.Pattern)))
            {
                return text;
            }

            foreach (var c in Alphabet)
            {
                if (automaton.Step(row, c) is var next && seen.Add(next))
                {
                    pending.Enqueue((next, text + c));
                }
            }
        }

        return null;
    }
}
