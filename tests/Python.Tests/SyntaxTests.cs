using System.Text;

namespace Python.Tests;

public sealed class SyntaxTests
{
    [Theory]
    [InlineData("match = match(match)[match]\nmatch (a):\n    case [case, *_] | {'k': -1 + 2j, **rest} as x if x: pass\n    case C.D(1, y=None): case = 1")]
    [InlineData("match[a]: int = 1\nmatch -a, *b:\n    case _: pass")]
    [InlineData("with (a as b, c,): pass\nwith (a, b): pass\nwith (a, b) as c, (d): pass\nwith (yield): pass")]
    [InlineData("f'{a!r:>{w}.{p}} {{x}} {b = } {c:=5} {d!=e} \\N{EN DASH} \\{g}' rf\"{ {1: 2}[1] }{'#'}\" F'''a''{\nb}' {c:#x}''' f''")]
    [InlineData("x = 1if a else 0x_for b in 1e5j.real, 1_0., .5 is not not_")]
    [InlineData("async def f(a, /, b=1, *c: *T, d, **e) -> None:\n\tasync with a: [x async for x, in await b if y]\n\x0c\ntry: pass\nexcept* E as e: pass")]
    [InlineData("from ...a import (b as c,)\nfrom . import *\n@(a := b)[::, 1:2, *c]\nclass 𝔘(*a, b=1, **c): é = lambda *, a=(yield): -a ** -b;")]
    [InlineData("if a: \\\n  b  # c \\\nelif d: e\r\n")]
    public void These_are_Python(string text) => Assert.DoesNotContain(FileReport.Of("f", text).Lines, line => line.Contains("error"));

    [Theory]
    [InlineData("x = (1 +\ny = 2", "f(2,3): error: Expected ")]
    [InlineData("def f():\nreturn", "f(2,1): error: Expected an indented line, but found 'return'.")]
    [InlineData("x = ", "f(1,4): error: Expected value, but found the end of the text.")]
    [InlineData("s = 'abc\nt = 1", "f(1,5): error: Expected the rest of the string \"'abc\", but found the end of the line.")]
    [InlineData("f'{a b}'", "f(1,6): error: Expected ")]
    [InlineData("f'a}'", "f(1,4): error: Expected ")]
    [InlineData("class = 1", "f(1,7): error: Expected name, but found '='.")]
    [InlineData("a, (b, f()) = c", "f(1,8): error: This is an expression, and can't be assigned to or deleted.")]
    [InlineData("(a, b) += 1", "f(1,1): error: '+=' needs one name, member or subscript on its left.")]
    [InlineData("def f(a=1, b): pass", "f(1,12): error: This parameter needs a default value, like the one before it.")]
    [InlineData("f(a=1, b)", "f(1,8): error: A positional argument can't follow a keyword argument.")]
    [InlineData("a := 1", "f(1,1): error: ':=' must stand in brackets here.")]
    [InlineData("try: pass\nelse: pass", "f(1,1): error: This 'try' needs an 'except'.")]
    [InlineData("b'a' 'b'", "f(1,1): error: Bytes can't be joined with a string.")]
    public void A_mistake_is_one_error_at_its_place(string text, string start) => Assert.StartsWith(start, Assert.Single(FileReport.Of("f", text).Lines));

    [Theory]
    [InlineData("x = f(g(1", 21)]
    [InlineData("x = f(g([h({1: (1", 20)]
    public void Brackets_that_are_left_open_cost_at_most_their_statement(string line, int kept)
    {
        Assert.False(Module.TryParse(line + string.Concat(Enumerable.Repeat("\ny = 2", 20)), out var tree, out var errors));
        Assert.Equal((1, kept), (errors.Count, tree!.Body.Count));
    }

    [Fact]
    public void Random_text_gets_a_tree_and_the_same_errors_each_time()
    {
        var random = new Random(1);
        string[] pieces = ["(", ")", "[", "]", "{", "}", "f'", "'", "\"\"\"", "\n", "\n  ", "\n\t", ":", ",", " x", " match ", " if ", "=", "\\", "#", "1", "😀", " with "];
        var bytes = new byte[100_000];
        random.NextBytes(bytes);
        var soups = Enumerable.Range(0, 60).Select(i => string.Concat(random.GetItems(pieces, i == 0 ? 30_000 : 1 + random.Next(40))));
        foreach (var text in soups.Append(Encoding.Latin1.GetString(bytes)))
        {
            Assert.Equal(Module.TryParse(text, out var tree, out var errors), Module.TryParse(text, out var again, out var sameErrors));
            Assert.Equal(errors, sameErrors);
            Assert.Equal(Spans(tree!), Spans(again!));
            Assert.All(Spans(tree!).Concat(errors.Select(error => error.Span)), span => Assert.InRange(span.End, span.Start, text.Length));
        }

        static List<SourceSpan> Spans(Module module) => [.. Tree.Descendants(module).OfType<Node>().Select(node => node.Span)];
    }

    [Theory]
    [InlineData("(", "1", ")")]
    [InlineData("-", "1", "")]
    [InlineData("f'{", "1", "}'")]
    [InlineData("lambda: ", "1", "")]
    public void Nesting_is_limited_by_memory_alone(string opening, string middle, string closing)
    {
        const int Depth = 50_000;
        var text = $"match, x = {string.Concat(Enumerable.Repeat(opening, Depth))}{middle}{string.Concat(Enumerable.Repeat(closing, Depth))}";
        Assert.Empty(FileReport.Of("f", text).Lines);
    }
}
