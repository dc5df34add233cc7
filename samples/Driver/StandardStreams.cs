namespace Driver;

/// <summary>Where a command reads and writes. A test passes its own.</summary>
public sealed record StandardStreams(Stream Input, TextWriter Output, TextWriter Error)
{
    /// <summary>Runs a command on the streams of this process, and gives its exit status.</summary>
    public static int OnConsole(Func<StandardStreams, int> command)
    {
        // Console.Out flushes after every write, and a program can make millions.
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding);
        return command(new(Console.OpenStandardInput(), output, Console.Error));
    }
}
