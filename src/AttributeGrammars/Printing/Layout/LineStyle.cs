namespace AttributeGrammars.Printing;

/// <summary>What the lines of a printed text look like.</summary>
/// <param name="Width">The number of columns that they should not exceed.</param>
/// <param name="Indent">One level of indentation: spaces or tabs.</param>
/// <param name="LineEnd">What ends each.</param>
internal sealed record LineStyle(int Width, string Indent = "    ", string LineEnd = "\n")
{
    private const int TabWidth = 4;

    public int IndentWidth { get; } = Indent.Sum(blank => blank == '\t' ? TabWidth : 1);
}
