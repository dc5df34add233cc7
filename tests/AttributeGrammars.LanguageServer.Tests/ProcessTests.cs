using System.Diagnostics;
using AttributeGrammars.Tests.Harness;

namespace AttributeGrammars.Tests.Editors;

public class ProcessTests
{
    [Fact]
    public async Task Nothing_that_the_users_code_prints_or_reads_disturbs_the_stream()
    {
        using var server = Start(new("dotnet", [typeof(NoisyServer).Assembly.Location]));
        using var client = new ProtocolClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, ExitOf(server));
        client.Request("initialize", new { });
        client.Notify("textDocument/didOpen", new { textDocument = new { uri = "a:b", text = "print 1;" } });
        var hover = client.Request("textDocument/hover", new { textDocument = new { uri = "a:b" }, position = new { line = 0, character = 0 } });
        Assert.Equal("no input", (string?)hover!["contents"]!["value"]);

        // The input stays open, so only the notification can end the process.
        client.Request("shutdown", new { });
        client.Notify("exit", new { });
        Assert.Equal(0, await client.Exit);
        Assert.Equal("by an earlier writer\nby the console\nby the stream\nby a child\n", (await server.StandardError.ReadToEndAsync()).ReplaceLineEndings("\n"));
    }

    [Needs("nvim")]
    public async Task Neovim_underlines_a_mistake_jumps_to_a_definition_and_renames()
    {
        const string Text = "MODULE M;\n  VAR (* 😀 *) count: INTEGER;\nBEGIN\n  (* é😀 *) count := 1\nEND M.\n";
        var folder = Directory.CreateTempSubdirectory("neovim");
        try
        {
            var (file, script) = (Path.Combine(folder.FullName, "a b.ob"), Path.Combine(AppContext.BaseDirectory, "neovim.lua"));
            await File.WriteAllTextAsync(file, Text);
            var start = new ProcessStartInfo("nvim", ["--headless", "--clean", "-n", file, "-c", "lua dofile(vim.env.SCRIPT)"])
            {
                WorkingDirectory = folder.FullName,
                Environment = { ["SERVER"] = typeof(Oberon0.Editor).Assembly.Location, ["SCRIPT"] = script, ["XDG_CACHE_HOME"] = folder.FullName, ["XDG_STATE_HOME"] = folder.FullName },
            };
            using var neovim = Start(start);
            neovim.StandardInput.Close();
            var shown = await neovim.StandardOutput.ReadToEndAsync();
            Assert.Equal("underlined: cuont: 'cuont' is not declared.\njumped to: 2: count: INTEGER;\nexit status: 0\n", shown);
            Assert.Equal(Text.Replace("count := 1", "count := 1; count := 2").Replace("count", "total"), await File.ReadAllTextAsync(file));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        return Process.Start(start)!;
    }

    private static async Task<int> ExitOf(Process process)
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return process.ExitCode;
    }
}
