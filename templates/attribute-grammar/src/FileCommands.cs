namespace Tiny;

/// <summary>The commands that take a file. Each returns its exit status.</summary>
public sealed class FileCommands(string path, TextWriter output, TextWriter errors)
{
    private const int Success = 0;
    private const int Failure = 1;

    public int Check() => ReadChecked() is null ? Failure : Success;

    public int Run()
    {
        if (ReadChecked() is not { } script)
        {
            return Failure;
        }

        try
        {
            new Interpreter(output).Run(script);
            return Success;
        }
        catch (RunException exception)
        {
            Report(exception.Node.Span, exception.Message);
            return Failure;
        }
    }

    public int Format()
    {
        if (ReadParsed() is not { } document)
        {
            return Failure;
        }

        output.Write(document.Format());
        return Success;
    }

    private Script? ReadChecked()
    {
        if (ReadParsed()?.Root is not { } script)
        {
            return null;
        }

        foreach (var problem in script.Problems.OrderBy(problem => problem.Node.Span.Start))
        {
            Report(problem.Node.Span, problem.Message);
        }

        return script.Problems.Count == 0 ? script : null;
    }

    /// <summary>The tree of a broken text is partly the parser's guess, so it is not passed on to be checked.</summary>
    private Document<Script>? ReadParsed()
    {
        if (ReadText() is not { } text)
        {
            return null;
        }

        var document = Script.Open(text);
        foreach (var error in document.SyntaxErrors)
        {
            Report(error.Span, error.Message);
        }

        return document.SyntaxErrors.Count == 0 ? document : null;
    }

    private string? ReadText()
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            errors.WriteLine($"{path}: error: {(File.Exists(path) ? exception.Message : "There is no such file.")}");
            return null;
        }
    }

    private void Report(SourceSpan span, string message) => errors.WriteLine($"{path}({span.Line},{span.Column}): error: {message}");
}
