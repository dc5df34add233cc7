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

    public static GrammarView Oberon0 => field ??= Sample("Oberon0", text => text);

    public static GrammarView MiniLanguage => field ??= Sample("MiniLanguage", text => text);

    /// <summary>A jump's size reads its target, whose address depends on that size.</summary>
    public static GrammarView CircularMiniLanguage => field ??= Sample("MiniLanguage", text =>
        text.Replace("label.Target)));\n        r.Define(Size, () => 1);", "label.Target)));\n        r.Define(Size, () => label.Target);", StringComparison.Ordinal));

    public static GrammarView View(string source) => ViewAll(source).Single();

    public static List<GrammarView> ViewAll(string source) => ProjectViewer.View(Sources.Compilation(source), "/src", CancellationToken.None);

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

    /// <summary>Without its command line, which needs another project.</summary>
    private static GrammarView Sample(string name, Func<string, string> edit)
    {
        var folder = Path.Combine(Repository.Root, "samples", name);
        var files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin" or "Cli.cs"));
        var compilation = Sources.Compilation(files.Order(StringComparer.Ordinal).Select(file => Sources.Parse(edit(File.ReadAllText(file)), file)));
        return ProjectViewer.View(compilation, folder, CancellationToken.None).Single();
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
