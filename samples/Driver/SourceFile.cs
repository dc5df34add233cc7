using System.Text;

namespace Driver;

/// <summary>Reads a program's text, however it was saved.</summary>
internal static class SourceFile
{
    /// <summary>The mark of UTF-32 starts with that of UTF-16, and so comes first.</summary>
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <exception cref="IOException">The file is missing, unreadable or not text. The message says which.</exception>
    public static string Read(string path, Stream standardInput)
    {
        try
        {
            return Decode(path == "-" ? ReadToEnd(standardInput) : File.ReadAllBytes(path));
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new IOException("There is no such file.", exception);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new IOException(Directory.Exists(path) ? "This is a folder, not a file." : "You may not read this file.", exception);
        }
    }

    private static byte[] ReadToEnd(Stream stream)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>
    /// A byte-order mark decides. Without one, a zero byte in the first character means UTF-16, and all else is read as UTF-8.
    /// Bytes of a legacy code page become U+FFFD, which is harmless in a comment and a syntax error elsewhere.
    /// </summary>
    private static string Decode(byte[] bytes)
    {
        var marked = Array.Find(MarkedEncodings, each => bytes.StartsWith(each.Preamble));
        var encoding = marked ?? bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

        // Old DOS tools end a file with Ctrl+Z.
        var text = encoding.GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0)).TrimEnd('\u001A');
        var isBinary = text.AsSpan().ContainsAnyInRange('\0', '\u0008');
        return isBinary ? throw new IOException("This is a binary file, not a program's text.") : text;
    }
}
