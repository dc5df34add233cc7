namespace Oberon0;

/// <summary>The program did something that ends its run.</summary>
public sealed class RunException(long position, string message) : Exception(message)
{
    public SourceError Error => new(new SourceSpan(0, 0, Line: (int)(position >> 32), Column: (int)position), Message);

    /// <summary>A line and column as one number, which compiled code passes for free.</summary>
    public static long Pack(SourceSpan span) => ((long)span.Line << 32) | (uint)span.Column;
}
