namespace AttributeGrammars.Tests.Harness;

public sealed record Keystroke(int Start, int Length, string Text)
{
    public string Apply(string text) => text.Remove(Start, Length).Insert(Start, Text);

    public Keystroke Undoing(string before) => new(Start, Text.Length, before.Substring(Start, Length));
}

/// <summary>Makes random edits, mostly near the last one, and takes most back later, so that the text goes in and out of errors.</summary>
/// <param name="seed">Makes them the same on every run.</param>
/// <param name="words">What it types, besides pieces of the text itself.</param>
public sealed class Typist(int seed, IReadOnlyList<string> words)
{
    private static readonly string[] Awkward = [" ", "\n", "\r", "\r\n", "\t", "😀", "\uD83D", "\u2028", "\uFEFF", "§"];

    private readonly Random random = new(seed);
    private readonly Stack<Keystroke> undoing = [];
    private int caret;

    public Keystroke Next(string text)
    {
        if (undoing.Count > 0 && random.Next(undoing.Count + 2) >= 2)
        {
            return undoing.Pop();
        }

        caret = random.Next(12) switch
        {
            0 => random.Next(2) * text.Length,
            < 5 => random.Next(text.Length + 1),
            _ => Math.Clamp(caret + random.Next(-8, 9), 0, text.Length),
        };
        var length = Math.Min(random.Next(10) switch { < 5 => 0, < 9 => random.Next(1, 4), _ => random.Next(200) }, text.Length - caret);
        var keystroke = new Keystroke(caret, length, length > 0 && random.Next(3) > 0 ? "" : Typed(text));
        undoing.Push(keystroke.Undoing(text));
        if (random.Next(40) == 0)
        {
            undoing.Clear();
        }

        return keystroke;
    }

    private string Typed(string text)
    {
        var from = random.Next(text.Length + 1);
        return random.Next(10) switch
        {
            < 6 => words[random.Next(words.Count)],
            < 8 => Awkward[random.Next(Awkward.Length)],
            _ => text.Substring(from, Math.Min(random.Next(1, random.Next(2, 200)), text.Length - from)),
        };
    }
}
