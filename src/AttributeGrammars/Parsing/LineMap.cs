using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Turns indices into lines and columns, in constant time. A line ends with CR, LF, CRLF, or one of Unicode's three other line ends.
/// </summary>
internal sealed class LineMap
{
    private const int BlockShift = 6;
    private const int BlockLength = 1 << BlockShift;

    private static readonly char[] LineEnds = ['\r', '\n', '\u0085', '\u2028', '\u2029'];

    private readonly Block[] blocks;

    public LineMap(string text)
        : this(text, 0, text.Length)
    {
    }

    /// <summary>The map of a stretch of a text. Its indices, lines and columns count from the start of that.</summary>
    public LineMap(string text, int start, int length)
    {
        blocks = new Block[(length >> BlockShift) + 1];
        var searched = 0;
#if NET
        searched = MarkWholeBlocks(text.AsSpan(start, length));
#endif
        for (; text.IndexOfAny(LineEnds, start + searched, length - searched) - start is >= 0 and var end; searched = end + 1)
        {
            blocks[end >> BlockShift].Ends |= IsCrLf(text, start + end) ? 0 : 1UL << end;
        }

        var (line, lineStart) = (1, start == 0 ? FirstIndex(text) : 0);
        for (var number = 0; number < blocks.Length; number++)
        {
            ref var block = ref blocks[number];
            (block.Line, block.LineStart) = (line, lineStart);
            line += CountOf(block.Ends);
            lineStart = block.Ends == 0 ? lineStart : (number << BlockShift) + LengthOf(block.Ends);
        }
    }

    /// <summary>A byte-order mark is not part of the text.</summary>
    public static int FirstIndex(string text) => text.Length > 0 && text[0] == '\uFEFF' ? 1 : 0;

    /// <summary>The index of the next line end, or the length of the text.</summary>
    public static int NextEnd(string text, int from) => text.IndexOfAny(LineEnds, from) is >= 0 and var end ? end : text.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SourceSpan Span(int start, int end)
    {
        ref var block = ref blocks[start >> BlockShift];
        var endsBefore = block.Ends & ((1UL << start) - 1);

        // A mask, since a branch would often be mispredicted.
        var inBlock = -(endsBefore == 0 ? 0 : 1);
        var lineStart = (block.LineStart & ~inBlock) | (((start & -BlockLength) + LengthOf(endsBefore)) & inBlock);
        return new SourceSpan(start, Math.Max(end - start, 0), block.Line + CountOf(endsBefore), start - lineStart + 1);
    }

    public static bool IsCrLf(string text, int index) => text[index] == '\r' && index + 1 < text.Length && text[index + 1] == '\n';

#if NET
    private static int CountOf(ulong bits) => BitOperations.PopCount(bits);

    private static int LengthOf(ulong bits) => BlockLength - BitOperations.LeadingZeroCount(bits);

    /// <summary>Lines are too short for a search of their own to pay. Returns the index up to which the ends are marked.</summary>
    private int MarkWholeBlocks(ReadOnlySpan<char> text)
    {
        // Each character is compared with the next, so the last one is left out.
        var count = Vector128.IsHardwareAccelerated ? Math.Max(text.Length - 1, 0) >> BlockShift : 0;
        for (var number = 0; number < count; number++)
        {
            var characters = MemoryMarshal.Cast<char, ushort>(text.Slice(number << BlockShift, BlockLength + 1));
            var ends = 0UL;
            for (var i = 0; i < BlockLength; i += Vector256<ushort>.Count)
            {
                var part = Vector256.Create(characters[i..]);
                var beforeLf = Vector256.Equals(Vector256.Create(characters[(i + 1)..]), Vector256.Create((ushort)'\n'));
                var isEnd = Vector256.Equals(part, Vector256.Create((ushort)'\n'))
                    | Vector256.AndNot(Vector256.Equals(part, Vector256.Create((ushort)'\r')), beforeLf)
                    | Vector256.Equals(part, Vector256.Create((ushort)'\u0085'))
                    | Vector256.Equals(part | Vector256<ushort>.One, Vector256.Create((ushort)'\u2029'));
                ends |= (ulong)isEnd.ExtractMostSignificantBits() << i;
            }

            blocks[number].Ends = ends;
        }

        return count << BlockShift;
    }
#else
    private static int CountOf(ulong bits)
    {
        var count = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            count++;
        }

        return count;
    }

    private static int LengthOf(ulong bits)
    {
        var length = 0;
        for (var half = BlockLength / 2; half > 0; half /= 2)
        {
            (bits, length) = bits >> half == 0 ? (bits, length) : (bits >> half, length + half);
        }

        return length + (int)bits;
    }
#endif

    /// <summary>A stretch of the text with a bit for each character.</summary>
    private struct Block
    {
        /// <summary>The characters after which a line begins.</summary>
        public ulong Ends;

        /// <summary>The line of the first character.</summary>
        public int Line;

        /// <summary>Where that line begins.</summary>
        public int LineStart;
    }
}
