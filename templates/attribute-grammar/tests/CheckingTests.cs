namespace Tiny.Tests;

public class CheckingTests
{
    [Theory]
    [InlineData("print x;", "(1,7) 'x' is not declared.")]
    [InlineData("var x = x;", "(1,9) 'x' is not declared.")]
    [InlineData("{ var x = 1; } print x;", "(1,22) 'x' is not declared.")]
    [InlineData("var x = 1; var x = 2;", "(1,16) 'x' is already declared in this block.")]
    [InlineData("var x = 1; x = true;", "(1,16) Expected int, but found bool.")]
    [InlineData("while 1 { }", "(1,7) Expected bool, but found int.")]
    [InlineData("print 1 + (2 < 3);", "(1,11) Expected int, but found bool.")]
    [InlineData("print true == 1;", "(1,15) Expected bool, but found int.")]
    [InlineData("var x = y; print x + 1; print !x;", "(1,9) 'y' is not declared.")]
    public void One_mistake_gives_one_problem(string text, string expected)
    {
        var problem = Assert.Single(Script.Parse(text).Problems);

        Assert.Equal(expected, $"{problem.Node.Span} {problem.Message}");
    }

    [Fact]
    public void An_edit_to_a_declaration_reaches_its_uses()
    {
        var document = Script.Open("var x = 1; print -x;");
        Assert.Empty(document.Root.Problems);

        document.Edit(start: 8, length: 1, "true");

        Assert.Equal("Expected int, but found bool.", Assert.Single(document.Root.Problems).Message);
    }
}
