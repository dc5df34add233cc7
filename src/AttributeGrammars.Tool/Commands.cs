using System.CommandLine;
using System.CommandLine.Help;
using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Tool.Formats;
using AttributeGrammars.Tool.Loading;
using AttributeGrammars.Tool.Report;
using AttributeGrammars.Tool.Support;
using AttributeGrammars.Tool.Views;

namespace AttributeGrammars.Tool;

/// <summary>The command line.</summary>
/// <param name="log">Gets progress and errors.</param>
internal sealed class Commands(TextWriter output, TextWriter log)
{
    /// <summary>Fewer are drawn in a moment.</summary>
    private const int ManyProductions = 200;

    private static readonly Dictionary<string, Action<Selection, TextWriter>> Formats = new()
    {
        ["dot"] = DotFormat.Write,
        ["mermaid"] = MermaidFormat.Write,
        ["gxl"] = GxlFormat.Write,
        ["json"] = JsonFormat.Write,
        ["svg"] = SvgFormat.Write,
    };

    private readonly Argument<string> project = new("project")
    {
        Description = "A C# project file, or its folder.",
        DefaultValueFactory = _ => ".",
    };

    private readonly Option<string> format = new Option<string>("--format", "-f")
    {
        Description = "The format.",
        DefaultValueFactory = _ => "dot",
    }.AcceptOnlyFromAmong([.. Formats.Keys]);

    private readonly Option<string> file = new("--output", "-o") { Description = "The file to write.", HelpName = "file" };
    private readonly Option<string> grammar = NameOption("--grammar", "-g", "Only the grammar with this start symbol.");
    private readonly Option<string> production = NameOption("--production", "-p", "Only this production.");
    private readonly Option<bool> quiet = new("--quiet", "-q") { Description = "Show no progress." };

    private delegate void Writer(ParseResult parsed, string name, IReadOnlyList<GrammarView> grammars, TextWriter progress);

    /// <summary>How often a long step says that it goes on.</summary>
    public TimeSpan HeartbeatInterval { get; init; } = Timeout.InfiniteTimeSpan;

    public Task<int> RunAsync(params string[] arguments)
    {
        var report = new Command("report", "Write one HTML page that shows the project's grammars. By default it is PROJECT.html.")
        {
            project, file, grammar, quiet,
        };
        var graph = new Command("graph", "Write the graphs and plans for other tools. By default they go to standard output.")
        {
            project, format, file, grammar, production, quiet,
        };
        report.SetAction((parsed, cancellation) => RunAsync(parsed, WriteReport, cancellation));
        graph.SetAction((parsed, cancellation) => RunAsync(parsed, WriteGraphs, cancellation));

        // A RootCommand would take its name from the assembly, and not from the installed command.
        var root = new Command("attribute-grammars", "Draws the attribute grammars of a C# project, even one that doesn't build.")
        {
            report, graph, new HelpOption(), new VersionOption(),
        };
        return root.Parse(arguments).InvokeAsync(new() { Output = output, Error = log });
    }

    private static Option<string> NameOption(string option, string alias, string description) =>
        new(option, alias) { Description = description, HelpName = "name" };

    private static string TextOf(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return text.ToString();
    }

    private static void Save(string path, string text)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            File.WriteAllText(path, text);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"Can't write {path}: {exception.Message}");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, Writer write, CancellationToken cancellation)
    {
        var progress = parsed.GetValue(quiet) ? TextWriter.Null : log;
        try
        {
            var path = ProjectPath.Resolve(parsed.GetRequiredValue(project));
            var name = Path.GetFileNameWithoutExtension(path);
            var compilation = await ProjectLoader.LoadAsync(path, progress, cancellation);
            await progress.WriteLineAsync($"Analysing {name}");
            var grammars = During("analysing", progress, () => ProjectViewer.View(compilation, Path.GetDirectoryName(path)!, cancellation));
            if (grammars.Count == 0)
            {
                throw new UsageException($"{name} has no grammar: none of its types has [Nonterminal] or [Production].");
            }

            foreach (var view in grammars)
            {
                var errors = view.Findings.Count(finding => finding.Severity == "error");
                var andErrors = errors == 0 ? "" : $" and has {Wording.Count(errors, "error", "errors")}";
                await progress.WriteLineAsync($"The grammar of {view.Name} is {view.Class}{andErrors}");
            }

            write(parsed, name, grammars, progress);
            return 0;
        }
        catch (UsageException exception)
        {
            await log.WriteLineAsync($"error: {exception.Message}");
            return 1;
        }
    }

    private void WriteReport(ParseResult parsed, string name, IReadOnlyList<GrammarView> grammars, TextWriter progress)
    {
        var path = parsed.GetValue(file) ?? $"{name}.html";
        var selection = Selection.Of(grammars, parsed.GetValue(grammar), null);
        Save(path, Draw(selection, progress, text => text.Write(ReportPage.Write(name, selection.Grammars))));
        progress.WriteLine($"Wrote {path}");
    }

    private void WriteGraphs(ParseResult parsed, string name, IReadOnlyList<GrammarView> grammars, TextWriter progress)
    {
        var selection = Selection.Of(grammars, parsed.GetValue(grammar), parsed.GetValue(production));
        var write = Formats[parsed.GetRequiredValue(format)];
        var graphs = Draw(selection, progress, text => write(selection, text));
        if (parsed.GetValue(file) is not { } path)
        {
            output.Write(graphs);
            return;
        }

        Save(path, graphs);
        progress.WriteLine($"Wrote {path}");
    }

    private string Draw(Selection selection, TextWriter progress, Action<TextWriter> write)
    {
        var productions = selection.Productions?.Count ?? selection.Grammars.Sum(view => view.Productions.Count());
        if (productions >= ManyProductions)
        {
            progress.WriteLine($"Drawing {productions} productions");
        }

        return During("drawing", progress, () => TextOf(write));
    }

    private T During<T>(string step, TextWriter progress, Func<T> work)
    {
        using var heartbeat = new Heartbeat(step, HeartbeatInterval, progress);
        return work();
    }
}
