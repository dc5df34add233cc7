namespace Benchmarks.WholePrograms;

/// <summary>A way for a module to grow. Each strains another part of the grammar.</summary>
internal sealed record Shape(string Name, Func<int, string> Block, Func<int, int> Errors)
{
    public static Shape[] All { get; } =
    [
        new("Procedures", lines => $"TYPE Row = ARRAY 8 OF RECORD key: INTEGER END; PROCEDURE P0(VAR r: Row; n: INTEGER); END P0; {Each(lines / 10, Procedure)}", _ => 0),
        new("Globals", lines => $"VAR v0: INTEGER; {Each(lines / 2, i => $"v{i}: INTEGER;")} BEGIN {Each(lines / 2, i => $"v{i} := v{i - 1} + 1;")}", _ => 0),
        new("Nested procedures", lines => $"VAR g: INTEGER; {Each(lines / 2, _ => "PROCEDURE P(n: INTEGER);")} {Each(lines / 2, _ => "BEGIN g := n END P;")}", _ => 0),
        new("Nested FOR, an error in each", lines => $"VAR i: INTEGER; BEGIN {Each(lines / 2, _ => "FOR i := 1 TO x DO")} {Each(lines / 2, _ => "END")}", lines => lines / 2),
    ];

    public string Text(int lines) => $"MODULE M; {Block(lines)} END M.";

    private static string Each(int count, Func<int, string> line) => string.Concat(Enumerable.Range(1, count).Select(i => line(i) + "\n"));

    private static string Procedure(int number) => ProcedureCalling(number, callee: number - 1);

    public static string ProcedureCalling(int number, int callee) => $"""
        PROCEDURE P{number}(VAR row: Row; n: INTEGER);
          CONST Last = 8 - 1;
          VAR i, sum: INTEGER;
        BEGIN
          FOR i := 0 TO Last DO
            IF (row[i].key > n) & (sum < 100) THEN sum := sum + row[i].key DIV 2 END
          END;
          CASE sum MOD 4 OF 0: Write(sum) | 1..2: P{callee}(row, n - 1) END;
          WHILE sum > 0 DO sum := sum - 1 END
        END P{number};
        """;
}
