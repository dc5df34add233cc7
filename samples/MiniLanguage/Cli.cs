using System.CommandLine;

namespace MiniLanguage;

/// <summary>The command line: <c>compile FILE</c> and <c>run FILE</c>.</summary>
public sealed class Cli(Stream input, TextWriter output, TextWriter error)
{
    private const int Failure = 1;

    public static int Main(string[] args)
    {
        // Console.Out flushes after every line, and a listing can have millions.
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding);
        return new Cli(Console.OpenStandardInput(), output, Console.Error).Invoke(args);
    }

    public int Invoke(params string[] args)
    {
        var file = new Argument<string>("file") { Description = "The program, or - for standard input." };
        var maxSteps = new Option<long>("--max-steps")
        {
            Description = "How many instructions may run before the program counts as endless.",
            DefaultValueFactory = _ => 1_000_000_000,
        };
        maxSteps.Validators.Add(option =>
        {
            if (option.Tokens is [{ Value: ['-', ..] }])
            {
                option.AddError("--max-steps can't be negative.");
            }
        });

        var compile = new System.CommandLine.Command("compile", "Print a program's instructions.") { file };
        compile.SetAction(parsed => List(parsed.GetRequiredValue(file)));
        var run = new System.CommandLine.Command("run", "Run a program, and print the variables of its outermost block.") { file, maxSteps };
        run.SetAction(parsed => Run(parsed.GetRequiredValue(file), parsed.GetValue(maxSteps)));
        var root = new RootCommand("A compiler for a small block language, written as an attribute grammar.") { compile, run };
        return root.Parse(args).Invoke(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
    }

    private int List(string file)
    {
        if (Compile(file) is not { } program)
        {
            return Failure;
        }

        foreach (var (address, instruction) in program.Code.Index())
        {
            output.WriteLine($"{address}: {instruction}");
        }

        return 0;
    }

    private int Run(string file, long maxSteps)
    {
        if (Compile(file) is not { } program)
        {
            return Failure;
        }

        var machine = new Machine([.. program.Code]);
        if (!machine.Run(maxSteps))
        {
            error.WriteLine($"{file}: error: The program is still running after {maxSteps} steps. If it is not an endless loop, raise --max-steps.");
            return Failure;
        }

        foreach (var variable in program.Variables)
        {
            output.WriteLine($"{variable.Name} = {machine[variable.Address]}");
        }

        return 0;
    }

    /// <summary>The program, or null once its errors are printed.</summary>
    private Program? Compile(string file)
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

        var errors = Program.TryParse(text, out var program, out var syntaxErrors)
            ? program.Errors
            : [.. syntaxErrors.Select(mistake => new CompileError(mistake.Span, mistake.Message))];
        foreach (var (span, message) in errors.OrderBy(mistake => mistake.Span.Start))
        {
            error.WriteLine($"{file}{span}: error: {message}");
        }

        return errors.Count == 0 ? program : null;
    }
}
