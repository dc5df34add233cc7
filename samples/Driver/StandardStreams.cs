using System.Runtime.InteropServices;

namespace Driver;

/// <summary>Where a command reads and writes. A test passes its own.</summary>
public sealed record StandardStreams(Stream Input, TextWriter Output, TextWriter Error)
{
    private static readonly TimeSpan LastFlush = TimeSpan.FromSeconds(1);

    /// <summary>Runs a command on the streams of this process, and gives its exit status.</summary>
    public static int OnConsole(Func<StandardStreams, int> command)
    {
        using var output = new ConsoleOutput(Console.OpenStandardOutput(), Console.OutputEncoding, isTerminal: !Console.IsOutputRedirected);
        using var onInterrupt = FlushOn(PosixSignal.SIGINT, output);
        using var onTermination = FlushOn(PosixSignal.SIGTERM, output);
        return command(new(Console.OpenStandardInput(), output, Console.Error));
    }

    /// <summary>The signal isn't cancelled, so it goes on to end the process.</summary>
    private static PosixSignalRegistration FlushOn(PosixSignal signal, ConsoleOutput output) =>
        PosixSignalRegistration.Create(signal, _ => output.FlushWithin(LastFlush));
}
