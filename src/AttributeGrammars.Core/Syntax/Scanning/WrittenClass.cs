using AttributeGrammars.Core.Syntax.Notation;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>The parts of a character class, such as <c>[^\da-f-[0]]</c>.</summary>
internal sealed class WrittenClass
{
    private const int DeepestSubtraction = 100;

    private readonly string text;
    private readonly Action<NotationException> warn;

    /// <param name="text">The pattern.</param>
    /// <param name="opening">The index of the class's bracket.</param>
    /// <param name="warn">Is told of a character that is split.</param>
    /// <param name="depth">How many classes it lies in.</param>
    public WrittenClass(string text, int opening, Action<NotationException> warn, int depth = 0)
    {
        (this.text, this.warn) = (text, warn);
        if (depth > DeepestSubtraction)
        {
            throw new NotationException($"Classes nest more than {DeepestSubtraction} deep. Simplify the pattern.", opening, 1);
        }

        IsNegated = At(opening + 1) == '^';
        var first = IsNegated ? opening + 2 : opening + 1;
        var position = first;
        while (position < text.Length && (text[position] != ']' || position == first))
        {
            if (position > first && text[position] == '-' && At(position + 1) == '[')
            {
                Subtracted = new WrittenClass(text, position + 1, warn, depth + 1);
                position = Subtracted.End;
            }
            else
            {
                position = ReadMember(position);
            }
        }

        End = Math.Min(position + 1, text.Length);
    }

    public bool IsNegated { get; }

    /// <summary>Escapes such as <c>\d</c> and <c>\p{L}</c>.</summary>
    public List<string> Categories { get; } = [];

    /// <summary>Code points. A single character is a range of one.</summary>
    public List<(int First, int Last)> Ranges { get; } = [];

    public WrittenClass? Subtracted { get; }

    /// <summary>The index just past its closing bracket.</summary>
    public int End { get; }

    /// <summary>Whether a character beyond U+FFFF is written in it.</summary>
    public bool HasPair => Ranges.Exists(range => range.Last > char.MaxValue) || Subtracted is { HasPair: true };

    private char? At(int index) => index < text.Length ? text[index] : null;

    /// <summary>Reads a category, a character or a range, and gives the index past it.</summary>
    private int ReadMember(int start)
    {
        var from = WrittenCharacter.At(text, start);
        if (from.Code is not { } first)
        {
            Categories.Add(text.Substring(start, from.End - start));
            return from.End;
        }

        var isEscapedDash = text[start] == '\\' && At(start + 1) == '-';
        if (isEscapedDash || At(from.End) != '-' || At(from.End + 1) is null or ']' or '[')
        {
            Ranges.Add((first, first));
            return from.End;
        }

        // A range of surrogates is about units, even where its end and the next member happen to form a pair.
        var to = from.IsHalfOfPair ? WrittenCharacter.UnitAt(text, from.End + 1) : WrittenCharacter.At(text, from.End + 1);
        if (from.IsPair && !to.IsPair)
        {
            return ReadFirstHalf(start, to);
        }

        Ranges.Add(to.Code is { } last && last >= first
            ? (first, last)
            : throw new NotationException("This range runs backwards. Swap its ends.", start, to.End - start));
        return to.End;
    }

    /// <summary>Regex lets the second half of a pair begin a range that ends at a single unit.</summary>
    private int ReadFirstHalf(int start, WrittenCharacter rangeEnd)
    {
        if (!rangeEnd.IsHalfOfPair)
        {
            warn(new NotationException(
                "This range runs backwards, from a character beyond U+FFFF to one below, so it takes only half of the first. "
                + "Swap its ends, or escape the dash.",
                start,
                rangeEnd.End - start));
        }

        var (high, end) = WrittenCharacter.UnitAt(text, start);
        Ranges.Add((high!.Value, high.Value));
        return end;
    }
}
