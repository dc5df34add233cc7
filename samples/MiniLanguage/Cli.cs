using System.CommandLine;
using Driver;

namespace MiniLanguage;

/// <summary>The command line: <c>compile FILE</c> and <c>run FILE</c>.</summary>
public sealed class Cli(StandardStreams streams)
{
    private const string Description = "A compiler for a small block language, written as an attribute grammar.";

    private static readonly Language<Program> Language = new("program", Program.TryParse, (program, _) => program.Errors.Select(AsProblem));

    public static int Main(string[] args) => StandardStreams.OnConsole(console => new Cli(console).Invoke(args));

    public int Invoke(params string[] args)
    {
        var maxSteps = MaxStepsOption();
        var commandLine = new CompilerCommandLine<Program>(Description, Language, streams);
        commandLine.Add(new("compile", "Print a program's instructions."), (program, _) => List(program));
        commandLine.Add(
            new("run", "Run a program, and print the variables of its outermost block.") { maxSteps },
            (program, arguments) => Run(program, arguments.GetValue(maxSteps)));
        return commandLine.Invoke(args);
    }

    private static Problem AsProblem(CompileError error) => new(error.Message, error.Span);

    private static Option<long> MaxStepsOption()
    {
        var option = new Option<long>("--max-steps")
        {
            Description = "How many instructions may run before the program counts as endless.",
            DefaultValueFactory = _ => 1_000_000_000,
        };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: ['-', ..] }])
            {
                given.AddError("--max-steps can't be negative.");
            }
        });
        return option;
    }

    private Problem? List(Program program)
    {
        foreach (var (address, instruction) in program.Code.Index())
        {
            streams.Output.WriteLine($"{address}: {instruction}");
        }

        return null;
    }

    private Problem? Run(Program program, long maxSteps)
    {
        var machine = new Machine(program.Code.ToArray(program.Size));
        if (!machine.Run(maxSteps))
        {
            return new($"The program is still running after {maxSteps} steps. If it is not an endless loop, raise --max-steps.");
        }

        foreach (var variable in program.Variables)
        {
            streams.Output.WriteLine($"{variable.Name} = {machine[variable.Address]}");
        }

        return null;
    }
}
