using Driver;

namespace Oberon0;

/// <summary>The command line: <c>check FILE</c>, <c>run FILE</c>, <c>format FILE</c> and <c>lsp</c>.</summary>
public sealed class Cli(StandardStreams streams)
{
    private const string Description = "An Oberon-0 compiler, written as an attribute grammar.";

    private static readonly Language<Module> Language =
        new("module", Module.TryParse, (module, syntaxErrors) => Repairs.CertainErrors(module, syntaxErrors).Select(AsProblem));

    public static int Main(string[] args) => StandardStreams.OnConsole(console => new Cli(console).Invoke(args));

    public int Invoke(params string[] args)
    {
        var commandLine = new CompilerCommandLine<Module>(Description, Language, streams);
        commandLine.Add(new("check", "Print a module's errors."), (_, _) => null);
        commandLine.Add(new("run", "Check a module, and run it."), (module, _) => Run(module));
        commandLine.AddUnchecked(new("format", "Print a module in the usual layout."), Format);
        commandLine.Add(new("lsp", "Serve an editor on standard input and output."), () => Editor.Server().RunAsync().Result);
        return commandLine.Invoke(args);
    }

    private static Problem AsProblem(SourceError error) => new(error.Message, error.Span);

    private void Format(Module module, string source) =>
        streams.Output.Write(Module.Open(source).Format(indent: "  ").ReplaceLineEndings(streams.Output.NewLine));

    private Problem? Run(Module module)
    {
        try
        {
            using var reader = new StreamReader(streams.Input, leaveOpen: true);
            Machine.Run(module, reader, streams.Output);
            return null;
        }
        catch (RunException exception)
        {
            return AsProblem(exception.Error);
        }
    }
}
