namespace Tiny;

internal static class Program
{
    private static async Task<int> Main(string[] arguments) => arguments switch
    {
        // Clients add options of their own, such as --stdio.
        ["lsp", ..] => await Editor.Server().RunAsync(),
        ["check", var path] => new FileCommands(path, Console.Out, Console.Error).Check(),
        ["run", var path] => new FileCommands(path, Console.Out, Console.Error).Run(),
        ["format", var path] => new FileCommands(path, Console.Out, Console.Error).Format(),
        ["--help" or "-h"] => ShowUsage(Console.Out, status: 0),
        _ => ShowUsage(Console.Error, status: 2),
    };

    private static int ShowUsage(TextWriter writer, int status)
    {
        writer.WriteLine("""
            Usage:
              tiny check FILE    Print a script's errors.
              tiny run FILE      Check a script, and run it.
              tiny format FILE   Print a script in the usual layout.
              tiny lsp           Serve an editor on standard input and output.
            """);
        return status;
    }
}
