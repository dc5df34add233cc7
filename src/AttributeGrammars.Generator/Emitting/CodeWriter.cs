using System.Text;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>Indented C# text.</summary>
internal sealed class CodeWriter
{
    private static readonly char[] LineBreaks = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart = true;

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

    /// <summary>Writes a comment. Users' text can't end it early.</summary>
    public void Comment(string comment) =>
        Line("// " + string.Join(" ", comment.Split(LineBreaks)));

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

    /// <summary>Writes a method of plain statements, on one line if there are few.</summary>
    public void Method(string header, IReadOnlyList<string> statements)
    {
        if (statements.Count <= 1)
        {
            Line(statements.Count == 0 ? $"{header} {{ }}" : $"{header} => {statements[0]}");
            return;
        }

        using (Block(header))
        {
            foreach (var statement in statements)
            {
                Line(statement);
            }
        }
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
