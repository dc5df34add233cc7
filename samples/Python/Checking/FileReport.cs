namespace Python;

/// <summary>The errors and warnings of one file, each as a line in the form that editors know.</summary>
public sealed record FileReport(IReadOnlyList<string> Lines, bool HasErrors)
{
    public static FileReport Of(string path)
    {
        try
        {
            return Of(path, SourceEncoding.Decode(File.ReadAllBytes(path)));
        }
        catch (InvalidDataException exception)
        {
            return new([$"{path}(1,1): error: {exception.Message}"], HasErrors: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = File.Exists(path) ? "This file can't be read." : "There is no such file or folder.";
            return new([$"{path}: error: {reason}"], HasErrors: true);
        }
    }

    /// <summary>A repaired tree has names that the user didn't write and lacks some that they did, so it isn't checked.</summary>
    public static FileReport Of(string path, string text)
    {
        var isParsed = Module.TryParse(text, out var module, out var syntaxErrors);
        var errors = isParsed ? module!.Errors : [.. syntaxErrors.Select(error => new Finding(error.Span, error.Message))];
        var warnings = errors.Count == 0 ? module!.UndefinedNames.Concat(module.UnusedImports) : [];
        var (findings, severity) = errors.Count > 0 ? (errors, "error") : (warnings, "warning");
        var lines = findings.OrderBy(finding => finding.Span.Start)
            .Select(finding => $"{path}{finding.Span}: {severity}: {finding.Message}");
        return new([.. lines], HasErrors: errors.Count > 0);
    }
}
