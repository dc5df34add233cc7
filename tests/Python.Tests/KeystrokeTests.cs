extern alias Incremental;

using Edited = Incremental::Python.Module;

namespace Python.Tests;

public sealed class KeystrokeTests
{
    private const string Program = """"
        """A module with a bit of everything: 😀."""
        import os, sys as system
        from typing import List

        class Shape(object, metaclass=type):
            '''Has an area.'''
            sides: int = 0x_ff  # a comment

            def __init__(self, *points, scale=1.5e3, **rest):
                self.points = [(x * scale, y) for x, y in points if x > 0]
                if not points:
                    raise ValueError(f"no points: {rest!r:>{scale}}")
                elif len(points) == 1:
                    pass
                else:
                    for point in points:
                        while point: point = point[1:]

            @property
            async def area(self) -> float:
                try:
                    with open(os.devnull) as file, self:
                        return await file.read(), \
                            lambda a, b=2: a if b else {a: b, **rest}
                except (OSError, KeyError) as error:
                    match error.args:
                        case [first, *others] if first: yield first
                        case {"key": Shape(sides=3)} | None:
                            match = (missing +
                                1)
                finally:
                    del self.points

        """";

    private static readonly string[] Words =
    [
        "x", "1", "_", ":", ",", ".", "=", "*", "(", ")", "[", "]", "{", "}", "'", "\"", "\"\"\"", "'''", "f\"", "#", "\\", "\n    ", "    ",
        "if ", "def f():\n", "else:", "match ", "case ", "lambda ", "a_name_of_more_than_sixteen_letters",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 2 * TestScale.Factor)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_document_is_what_opening_its_text_gives(int seed)
    {
        const int Keystrokes = 30;
        var text = string.Concat(Enumerable.Repeat(Program, 1 + (seed % 3))).ReplaceLineEndings(seed % 2 == 0 ? "\r\n" : "\n");
        var session = new TypingSession<Edited>(Edited.Open) { Parse = Parse, Attributes = Findings };
        Assert.Empty(Edited.Open(text).SyntaxErrors);
        Assert.InRange(session.Run(text, new Typist(seed, Words), Keystrokes), Keystrokes / 4, Keystrokes);
    }

    [Fact]
    public void No_repair_opens_a_format_that_would_take_in_the_rest_of_the_text()
    {
        var document = Edited.Open($"a = f\"{{b}}\"\nc = len('d e\n{string.Concat(Enumerable.Repeat("a = f'{b}' + f'{c}'\n", 10))}");
        Assert.Single(document.SyntaxErrors);
        Assert.InRange(document.Root.Body.Count, 12, 13);
    }

    private static (Edited, IReadOnlyList<SyntaxError>) Parse(string text)
    {
        _ = Edited.TryParse(text, out var module, out var errors);
        return (module!, errors);
    }

    private static string Findings(Edited module) =>
        string.Join('\n', module.Errors.Concat(module.UndefinedNames).Concat(module.UnusedImports).Select(each => $"{each} {each.Span.End}"));
}
