using System.Text;
using MiniLanguage;

namespace AttributeGrammars.Parsing.Tests;

public sealed class MiniLanguageTests
{
    private static readonly string Factorial = File.ReadAllText(Example("factorial"));

    [Fact]
    public void The_factorial_compiles_to_its_listing()
    {
        string[] listing =
        [
            "Li 5", "S 4", "L 4", "S 0", "Li 1", "S 4", "L 4", "S 2", "JF 0 22", "L 2", "M 0", "S 4",
            "L 4", "S 2", "Li 65535", "S 6", "L 0", "A 6", "S 4", "L 4", "S 0", "J 23", "J 24", "J 8",
        ];
        Assert.Equal((0, string.Concat(listing.Select((line, i) => $"{i}: {line}\n")), ""), Invoke([], "compile", Example("factorial")));
    }

    [Theory]
    [InlineData("factorial", "n = 0\nf = 120\n")]
    [InlineData("fibonacci", "count = 0\ncurrent = 6765\nnext = 10946\n")]
    [InlineData("scopes", "x = 1\ninner = 14\n")]
    public void The_examples_run(string name, string output) => Assert.Equal((0, output, ""), Invoke([], "run", Example(name)));

    [Theory]
    [InlineData("BEGIN END.", "")]
    [InlineData("begin integer a, A; A := 65535 * 65535 + 2 end.", "a = 0\nA = 3\n")]
    [InlineData("BEGIN INTEGER x; GOTO x; x := 1; IF 0 THEN x: x := x + 5 ELSE END.", "x = 5\n")]
    [InlineData("BEGIN INTEGER x; x := (1 + 2) * (3 + 4 * (5 + 6)) + 7 END.", "x = 148\n")]
    public void Programs_run(string program, string output) => Assert.Equal((0, output, ""), Run(program));

    [Fact]
    public void All_errors_come_in_source_order() => Assert.Equal(
        (1, "", """
            -(3,17): error: The variable 'a' is already declared in this block, on line 3.
            -(4,3): error: The variable 'c' is not declared.
            -(5,21): error: The label 'start' is not declared in this block.
            -(6,3): error: The label 'start' is already declared in this block, on line 5.

            """),
        Run(File.ReadAllText(Example("errors"))));

    [Fact]
    public void Syntax_errors_do_too() => Assert.Equal(
        (1, "", """
            -(1,12): error: '65536' is not a valid number. It must be a whole number from 0 to 65535.
            -(2,6): error: Expected name, number or '(', but found ';'.
            -(3,6): error: Expected name, but found '1'.

            """),
        Run("BEGIN x := 65536;\ny := ; y := 1;\nGOTO 1 END."));

    [Fact]
    public void A_file_means_the_same_however_it_is_saved()
    {
        var text = "// Größe\r\n" + Factorial.Replace("\n", "\r\n").Replace("  ", "\t");
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        IEnumerable<byte[]> files = [.. encodings.Select(e => e.GetBytes(text)), .. encodings.Select(e => (byte[])[.. e.Preamble, .. e.GetBytes(text.Replace("\n", ""))])];
        Assert.All(files, file => Assert.Equal((0, "n = 0\nf = 120\n", ""), Invoke(file, "run", "-")));
    }

    [Fact]
    public void What_is_no_program_gets_one_line()
    {
        Assert.Equal((1, "", "nowhere.mini: error: There is no such file.\n"), Invoke([], "run", "nowhere.mini"));
        Assert.Equal((1, "", ".: error: This is a folder, not a file.\n"), Invoke([], "compile", "."));
        Assert.Equal((1, "", "-: error: This is a binary file, not a program's text.\n"), Invoke(File.ReadAllBytes(typeof(Cli).Assembly.Location), "run", "-"));
        Assert.Equal((1, "", "-(1,1): error: Expected 'BEGIN', but found the end of the text.\n"), Run(""));
    }

    [Fact]
    public void An_endless_loop_is_stopped()
    {
        var (status, output, error) = Invoke("BEGIN l: GOTO l END."u8.ToArray(), "run", "-", "--max-steps", "1000");
        Assert.Equal((1, ""), (status, output));
        Assert.Contains("after 1000 steps", error);
    }

    [Fact]
    public void Long_and_deep_programs_compile()
    {
        var commands = string.Concat(Enumerable.Range(0, 30_000).Select(i => $"l{i}: x := x + 1;"));
        Assert.Equal((0, "x = 30000\n", ""), Run($"BEGIN INTEGER x; {commands} END."));
        var (opening, closing) = (string.Concat(Enumerable.Repeat("BEGIN INTEGER y; x := x + 1;", 5_000)), string.Concat(Enumerable.Repeat(" END", 5_000)));
        Assert.Equal((0, "x = 5000\n", ""), Run($"BEGIN INTEGER x; {opening}{closing} END."));
    }

    private static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name + ".mini");

    private static (int Status, string Output, string Error) Run(string program) => Invoke(Encoding.UTF8.GetBytes(program), "run", "-");

    private static (int Status, string Output, string Error) Invoke(byte[] input, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        return (new Cli(new(new MemoryStream(input), output, error)).Invoke(arguments), output.ToString(), error.ToString());
    }
}
