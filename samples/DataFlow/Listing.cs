namespace DataFlow;

public static class Listing
{
    /// <summary>Each line of a script beside the variables that are live before its first statement, then the messages.</summary>
    public static IEnumerable<string> Of(Script script, string text)
    {
        var lines = text.TrimEnd().ReplaceLineEndings("\n").Split('\n');
        var width = lines.Max(line => line.Length);
        var statements = script.Statements.ToLookup(statement => statement.Span.Line);
        return lines
            .Select((line, i) => $"{i + 1,3}  {line.PadRight(width)}  {LiveBefore(statements[i + 1].FirstOrDefault())}".TrimEnd())
            .Concat(script.Messages.Select(message => message.ToString()));
    }

    private static string LiveBefore(Statement? statement) => statement is null
        ? ""
        : $"live: {string.Join(' ', statement.LiveIn.OrderBy(variable => variable.Span.Start).Select(variable => variable.Name))}";
}
