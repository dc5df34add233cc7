using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Python.Tests;

internal sealed record LibraryFile(string Path, bool IsAccepted);

/// <summary>A file with one token deleted or inserted.</summary>
internal sealed record Mutant(string Path, int Start, int Length, string Inserted, bool IsAccepted)
{
    public string Apply(string text) => text.Remove(Start, Length).Insert(Start, Inserted);
}

/// <summary>Asks Python about its standard library.</summary>
internal static class Oracle
{
    public const string Program = "python3.11";

    private static readonly Lazy<List<LibraryFile>> Library = new(() => Ask<LibraryFile>("files"));

    public static List<LibraryFile> Files() => Library.Value;

    public static List<Mutant> Mutants(int perFile) =>
        Ask<Mutant>("mutants", (perFile * TestScale.Factor).ToString(CultureInfo.InvariantCulture));

    private static List<T> Ask<T>(params string[] question)
    {
        var script = Path.Combine(AppContext.BaseDirectory, "oracle.py");
        using var python = Process.Start(new ProcessStartInfo(Program, [script, .. question]) { RedirectStandardOutput = true })!;
        var lines = python.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        python.WaitForExit();
        Assert.Equal(0, python.ExitCode);
        return [.. lines.Select(line => JsonSerializer.Deserialize<T>(line)!)];
    }
}
