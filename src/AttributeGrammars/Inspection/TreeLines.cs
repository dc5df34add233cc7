using System.Text;

namespace AttributeGrammars;

/// <summary>Draws the branches of an indented tree, whose lines come in pre-order.</summary>
internal sealed class TreeLines
{
    /// <summary>Deeper lines show their depth as a number, or the text of a long chain would be quadratic.</summary>
    private const int Deepest = 40;

    private readonly bool[] continues = new bool[Deepest];

    public StringBuilder Begin(StringBuilder text, int depth, bool isLast)
    {
        if (depth == 0)
        {
            return text;
        }

        text.Append('\n');
        for (var level = 1; level < Math.Min(depth, Deepest); level++)
        {
            text.Append(continues[level] ? "│  " : "   ");
        }

        if (depth >= Deepest)
        {
            return text.Append('[').Append(depth).Append("] ");
        }

        continues[depth] = !isLast;
        return text.Append(isLast ? "└─ " : "├─ ");
    }
}
