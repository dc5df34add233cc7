namespace Tiny.Tests;

public class ExampleTests
{
    public static TheoryData<string> Examples => [.. Directory.GetFiles("examples", "*.tiny")];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_has_no_errors(string path)
    {
        using var errors = new StringWriter();

        new FileCommands(path, TextWriter.Null, errors).Check();

        Assert.Equal("", errors.ToString());
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_is_formatted(string path)
    {
        using var output = new StringWriter();

        new FileCommands(path, output, TextWriter.Null).Format();

        Assert.Equal(File.ReadAllText(path), output.ToString());
    }
}
