using System.Diagnostics;
using System.Text;
using AttributeGrammars.Tool.Formats;
using AttributeGrammars.Tool.Views;

namespace AttributeGrammars.Tool.Tests;

internal static class Fixtures
{
    /// <summary>The syntax string of the AwkwardText grammar.</summary>
    public const string Awkward = """'</script><img src=x>"\\N&amp;`[]#1;{|}' word""";

    public static string Source(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Grammars", $"{name}.cs"));

    public static GrammarView View(string source) => ProjectViewer.View(Sources.Compilation(source), "/src", CancellationToken.None).Single();

    public static string Write(Action<Selection, TextWriter> format, GrammarView grammar, string? production = null)
    {
        using var text = new StringWriter { NewLine = "\n" };
        format(Selection.Of([grammar], null, production), text);
        return text.ToString();
    }

    /// <summary>Runs a program that must succeed with no warning, and gives what it prints.</summary>
    public static async Task<string> PipeAsync(string input, string program, params string[] arguments)
    {
        var utf8 = new UTF8Encoding(false);
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
        })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0 && await errors == "", $"{program}: {await errors}{await output}");
        return await output;
    }
}

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("attribute grammars ").FullName;

    public string Write(string name, string text)
    {
        var file = System.IO.Path.Combine(Path, name);
        File.WriteAllText(file, text);
        return file;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
