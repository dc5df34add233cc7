using System.Text;

namespace AttributeGrammars.Generator.Code.Printing;

/// <summary>Indented C# text.</summary>
internal sealed class CodeWriter
{
    private static readonly char[] LineBreaks = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

    /// <summary>Users' text can't end the comment early.</summary>
    public static string AsComment(string text) => "// " + string.Join(" ", text.Split(LineBreaks));

    public void Line(string line)
    {
        text.Append(' ', depth * 4);
        Verbatim(line);
    }

    /// <summary>Writes text that must keep its columns.</summary>
    public void Verbatim(string line)
    {
        text.Append(line).Append('\n');
        atBlockStart = false;
    }

    public void Comment(string comment) => Line(AsComment(comment));

    /// <summary>Separates what follows from what came before in the same block.</summary>
    public void Gap()
    {
        if (!atBlockStart)
        {
            text.Append('\n');
            atBlockStart = true;
        }
    }

    /// <summary>Opens a block, which ends when the result is disposed.</summary>
    public Scope Block(string header, string closing = "}")
    {
        Line(header);
        Line("{");
        depth++;
        atBlockStart = true;
        return new Scope(this, closing);
    }

    public override string ToString() => text.ToString();

    internal readonly struct Scope(CodeWriter writer, string closing) : IDisposable
    {
        public void Dispose()
        {
            writer.depth--;
            writer.Line(closing);
        }
    }
}
