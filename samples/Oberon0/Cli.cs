using System.CommandLine;
using MiniLanguage;

namespace Oberon0;

/// <summary>The command line: <c>check FILE</c> and <c>run FILE</c>.</summary>
public sealed class Cli(Stream input, TextWriter output, TextWriter error)
{
    private const int Failure = 1;

    public static int Main(string[] args)
    {
        // Console.Out flushes after every write, and a program can make millions.
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding);
        return new Cli(Console.OpenStandardInput(), output, Console.Error).Invoke(args);
    }

    public int Invoke(params string[] args)
    {
        var file = new Argument<string>("file") { Description = "The module, or - for standard input." };
        var check = new Command("check", "Print a module's errors.") { file };
        check.SetAction(parsed => Check(parsed.GetRequiredValue(file)) is null ? Failure : 0);
        var run = new Command("run", "Check a module, and run it.") { file };
        run.SetAction(parsed => Run(parsed.GetRequiredValue(file)));
        var root = new RootCommand("An Oberon-0 compiler, written as an attribute grammar.") { check, run };
        return root.Parse(args).Invoke(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
    }

    private int Run(string file)
    {
        if (Check(file) is not { } module)
        {
            return Failure;
        }

        try
        {
            using var reader = new StreamReader(input, leaveOpen: true);
            Machine.Run(module, reader, output);
            return 0;
        }
        catch (RunException exception)
        {
            output.Flush();
            Report(file, [exception.Error]);
            return Failure;
        }
    }

    /// <summary>The module, or null once its errors are printed.</summary>
    private Module? Check(string file)
    {
        string text;
        try
        {
            text = SourceFile.Read(file, input);
        }
        catch (IOException exception)
        {
            error.WriteLine($"{file}: error: {exception.Message}");
            return null;
        }

        var errors = Module.TryParse(text, out var module, out var syntaxErrors)
            ? module.Errors
            : [.. syntaxErrors.Select(mistake => new SourceError(mistake.Span, mistake.Message))];
        Report(file, errors);
        return errors.Count == 0 ? module : null;
    }

    private void Report(string file, IEnumerable<SourceError> errors)
    {
        foreach (var (span, message) in errors.OrderBy(mistake => mistake.Span.Start))
        {
            error.WriteLine($"{file}{span}: error: {message}");
        }
    }
}
