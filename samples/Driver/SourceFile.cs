using System.Text;

namespace Driver;

/// <summary>Reads a program's text, however it was saved.</summary>
internal static class SourceFile
{
    /// <exception cref="IOException">The file is missing, unreadable or not text. The message says which.</exception>
    public static string Read(string path, Stream standardInput)
    {
        try
        {
            using var bytes = new MemoryStream();
            using var file = path == "-" ? null : File.OpenRead(path);
            (file ?? standardInput).CopyTo(bytes);
            return Decode(bytes.ToArray());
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

    /// <summary>
    /// A byte-order mark decides. Without one, a zero byte in the first character means UTF-16, and all else is read as UTF-8.
    /// Bytes of a legacy code page become U+FFFD, which is harmless in a comment and a syntax error elsewhere.
    /// </summary>
    private static string Decode(byte[] bytes)
    {
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);

        // Old DOS tools end a file with Ctrl+Z.
        var text = reader.ReadToEnd().TrimEnd('\u001A');
        var isBinary = text.AsSpan().ContainsAnyInRange('\0', '\u0008');
        return isBinary ? throw new IOException("This is a binary file, not a program's text.") : text;
    }
}
