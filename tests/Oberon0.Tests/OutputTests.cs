using System.Diagnostics;
using System.Text;
using Driver;

namespace Oberon0.Tests;

public class OutputTests
{
    [Theory, InlineData(true, " 1\n"), InlineData(false, "")]
    public void A_line_is_flushed_at_its_end_only_on_a_terminal(bool isTerminal, string shown)
    {
        using var stream = new MemoryStream();
        using (var output = new ConsoleOutput(stream, Encoding.ASCII, isTerminal) { NewLine = "\n" })
        {
            output.Write(" 1");
            output.WriteLine();
            output.Write(" 2");
            Assert.Equal(shown, Encoding.ASCII.GetString(stream.ToArray()));
        }

        Assert.Equal(" 1\n 2", Encoding.ASCII.GetString(stream.ToArray()));
    }

    [LinuxFact]
    public async Task Output_comes_before_a_read_and_when_Ctrl_C_ends_a_loop()
    {
        var file = Path.GetTempFileName();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));

        // Only a full buffer shows that the program has got past its read, and what is written after it stays behind.
        await File.WriteAllTextAsync(file, Outcome.Module("VAR n: INTEGER; BEGIN Write(1); Read(n); FOR n := 1 TO 513 DO Write(7) END; WHILE TRUE DO n := 0 END"));

        // Tests that a shell runs in the background ignore SIGINT, and would pass that on.
        using var process = Process.Start(new ProcessStartInfo("env", ["--default-signal=INT", "dotnet", typeof(Cli).Assembly.Location, "run", file])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        try
        {
            Assert.Equal(" 1", await ReadAsync(2));
            await process.StandardInput.WriteLineAsync("0");
            Assert.Equal(string.Concat(Enumerable.Repeat(" 7", 512)), await ReadAsync(1024));

            using var kill = Process.Start("sh", ["-c", $"kill -INT {process.Id}"]);
            Assert.Equal(" 7", await process.StandardOutput.ReadToEndAsync(patience.Token));
            await process.WaitForExitAsync(patience.Token);
            Assert.NotEqual(0, process.ExitCode);
        }
        finally
        {
            process.Kill();
            File.Delete(file);
        }

        async Task<string> ReadAsync(int count)
        {
            var bytes = new byte[count];
            await process.StandardOutput.BaseStream.ReadExactlyAsync(bytes, patience.Token);
            return Encoding.ASCII.GetString(bytes);
        }
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs the env and kill commands of Linux.";
    }
}
