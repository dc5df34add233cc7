using System.CommandLine;

namespace Driver;

/// <summary>A command line whose commands each read a file, parse and check it, and go on only if it has no errors.</summary>
public sealed class CompilerCommandLine<TTree>(string description, Language<TTree> language, StandardStreams streams)
{
    private const int Success = 0;
    private const int Failure = 1;

    private readonly RootCommand root = new(description);
    private readonly Argument<string> file = new("file") { Description = $"The {language.Unit}, or - for standard input." };

    /// <param name="command">Its name, help and options. The file is added as its argument.</param>
    /// <param name="action">Works on a correct tree, and gives what went wrong, if anything.</param>
    public void Add(Command command, Func<TTree, ParseResult, Problem?> action) => AddParsing(command, (parsed, arguments) =>
    {
        List<Problem> problems = [.. language.Check(parsed.Tree, parsed.Errors)];
        if (problems.Count + parsed.Errors.Count == 0 && action(parsed.Tree, arguments) is { } failure)
        {
            problems.Add(failure);
        }

        return problems;
    });

    /// <summary>Adds a command that needs only the syntax to be right.</summary>
    /// <param name="command">Its name, help and options. The file is added as its argument.</param>
    /// <param name="action">Works on a tree and the text that it came from.</param>
    public void AddUnchecked(Command command, Action<TTree, string> action) => AddParsing(command, (parsed, _) =>
    {
        if (parsed.Errors.Count == 0)
        {
            action(parsed.Tree, parsed.Text);
        }

        return [];
    });

    /// <summary>Adds a command that takes no file.</summary>
    /// <param name="command">Its name, help and options.</param>
    /// <param name="action">Gives the exit status.</param>
    public void Add(Command command, Func<int> action)
    {
        command.SetAction(_ => action());
        root.Add(command);
    }

    /// <summary>Runs the command that the arguments name, and gives the exit status.</summary>
    public int Invoke(string[] args) => root.Parse(args).Invoke(new InvocationConfiguration
    {
        Output = streams.Output,
        Error = streams.Error,

        // Ctrl+C should end an endless program at once.
        ProcessTerminationTimeout = null,
    });

    private void AddParsing(Command command, Func<ParsedFile, ParseResult, List<Problem>> action)
    {
        command.Add(file);
        command.SetAction(arguments =>
        {
            var path = arguments.GetRequiredValue(file);
            return Report(path, Process(path, parsed => action(parsed, arguments)));
        });
        root.Add(command);
    }

    /// <summary>The syntax errors, and if there is a tree, what the action finds.</summary>
    private List<Problem> Process(string path, Func<ParsedFile, List<Problem>> action)
    {
        string text;
        try
        {
            text = SourceFile.Read(path, streams.Input);
        }
        catch (IOException exception)
        {
            return [new(exception.Message)];
        }

        _ = language.TryParse(text, out var tree, out var errors);
        return [.. errors.Select(error => new Problem(error.Message, error.Span)), .. tree is null ? [] : action(new(text, tree, errors))];
    }

    private int Report(string path, List<Problem> problems)
    {
        // In a terminal, what a program printed should come before the error that stopped it.
        streams.Output.Flush();
        foreach (var problem in problems.OrderBy(problem => problem.Span?.Start))
        {
            streams.Error.WriteLine(problem.Describe(path));
        }

        return problems.Count == 0 ? Success : Failure;
    }

    /// <summary>A grammar with <c>Recover</c> gives a tree even for a text with errors.</summary>
    private sealed record ParsedFile(string Text, TTree Tree, IReadOnlyList<SyntaxError> Errors);
}
