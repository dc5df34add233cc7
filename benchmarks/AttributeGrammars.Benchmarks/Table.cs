namespace Benchmarks;

/// <summary>Prints a table in Markdown, as docs/performance.md has them.</summary>
internal static class Table
{
    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
