using System.Text;

namespace Driver;

/// <summary>Buffered output that another thread may flush. <see cref="Console.Out"/> flushes after each of millions of writes.</summary>
/// <param name="stream">It stays open.</param>
/// <param name="encoding">How text becomes bytes.</param>
/// <param name="isTerminal">Whether somebody is watching, and should see each line as it ends.</param>
public sealed class ConsoleOutput(Stream stream, Encoding encoding, bool isTerminal) : TextWriter
{
    private readonly Lock gate = new();
    private readonly StreamWriter writer = new(stream, encoding);

    /// <inheritdoc/>
    public override Encoding Encoding => encoding;

    /// <inheritdoc/>
    public override void Write(char value) => Write([value]);

    /// <inheritdoc/>
    public override void Write(string? value) => Write(value.AsSpan());

    /// <inheritdoc/>
    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    /// <inheritdoc/>
    public override void Write(ReadOnlySpan<char> buffer)
    {
        lock (gate)
        {
            writer.Write(buffer);
            if (isTerminal && buffer.Contains('\n'))
            {
                writer.Flush();
            }
        }
    }

    /// <inheritdoc/>
    public override void Flush()
    {
        lock (gate)
        {
            writer.Flush();
        }
    }

    /// <summary>Flushes, but gives up on a pipe that nobody reads, and ignores one that is broken.</summary>
    public void FlushWithin(TimeSpan patience) => Task.WaitAny([Task.Run(Flush)], patience);

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Flush();
        }

        base.Dispose(disposing);
    }
}
