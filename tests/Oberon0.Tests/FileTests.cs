using System.Text;

namespace Oberon0.Tests;

public class FileTests
{
    [Theory]
    [InlineData("sort.ob", "7  5 -2 9 0 5 100 -30", " -30 -2 0 5 5 9 100\n")]
    [InlineData("hanoi.ob", "", " 1 3\n 1 2\n 3 2\n 1 3\n 2 1\n 2 3\n 1 3\n")]
    [InlineData("shapes.ob", "", " -4 -4\n 5 4\n")]
    public void The_examples_run(string name, string input, string output) => Outcome.Of("run", Example(name), Encoding.UTF8.GetBytes(input)).Printed(output);

    [Fact]
    public void The_example_with_errors_lists_them() => Assert.Equal(
        [
            "(3,23): error: Division by zero.",
            "(4,28): error: 'Entry' is not declared.",
            "(7,7): error: Expected INTEGER, but this is BOOLEAN.",
            "(7,31): error: Expected INTEGER, but this is BOOLEAN.",
            "(8,5): error: This END closes 'Errors', not 'Error'.",
        ],
        Outcome.Of("check", Example("errors.ob"), []).Errors);

    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16BE", "", "\n")]
    [InlineData("latin1", "", "\r")]
    public void Places_are_the_same_however_the_file_was_saved(string encoding, string mark, string newLine) => Assert.Equal(
        ["(3,7): error: 'x' is not declared."],
        Outcome.Of("check", "-", Encoding.GetEncoding(encoding).GetBytes($"{mark}MODULE M;{newLine}(* Zürich *){newLine}BEGIN x END M.")).Errors);

    [Theory]
    [InlineData("missing.ob", ": error: There is no such file.")]
    [InlineData("", ": error: This is a folder, not a file.")]
    [InlineData("../Oberon0.dll", ": error: This is a binary file, not a program's text.")]
    public void A_bad_file_gets_one_line(string name, string message)
    {
        var outcome = Outcome.Of("run", Example(name), []);
        Assert.Equal((1, message), (outcome.Status, Assert.Single(outcome.Errors)));
    }

    [Fact]
    public void An_empty_file_gets_one_line() => Outcome.Fails(Outcome.Check, "^", "'MODULE'");

    private static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);
}
