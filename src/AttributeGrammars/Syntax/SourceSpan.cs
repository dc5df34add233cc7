namespace AttributeGrammars;

/// <summary>A stretch of parsed text. The default value, with line 0, stands for a node that was not parsed.</summary>
/// <param name="Start">The index of the first character.</param>
/// <param name="Length">The number of characters.</param>
/// <param name="Line">The line of the first character, from 1.</param>
/// <param name="Column">The column of the first character, from 1, in UTF-16 code units. A tab counts as one.</param>
public readonly record struct SourceSpan(int Start, int Length, int Line, int Column)
{
    /// <summary>The index just past the last character.</summary>
    public int End => Start + Length;

    /// <summary>The position as compilers print it: <c>(line,column)</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"({Line},{Column})");
}
