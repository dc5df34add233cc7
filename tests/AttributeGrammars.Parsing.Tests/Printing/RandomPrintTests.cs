namespace AttributeGrammars.Parsing.Tests.Printing;

public sealed class RandomPrintTests
{
    private const int Grammars = 12;

    public static TheoryData<uint> Batches => [.. Enumerable.Range(1, Seeded.Scaled(1)).Select(batch => (uint)batch)];

    /// <summary>The trees are of no start symbol, so the printer has only its rules, and no parser to correct them.</summary>
    [Theory]
    [MemberData(nameof(Batches))]
    public void Operators_get_all_the_brackets_that_they_need_and_no_others(uint batch)
    {
        var random = new Seeded(700 + batch);
        var sources = Enumerable.Range(0, Grammars).Select(i => OperatorGrammar.Make(random, $"G{i}")).ToList();
        var program = Compiled.From(sources).Clean().Load();
        var pairs = 0;
        foreach (var (i, source) in sources.Index())
        {
            for (var seed = 0; seed < 60; seed++)
            {
                var tree = program.Call<object>($"G{i}.Unit.Sample", seed);
                var (text, shape) = (Tree.Print(tree, width: 40), Shape(tree));
                Assert.True(Read(text) == shape, $"{text}\nis not {shape} in\n{source}");
                foreach (var shorter in WithoutOnePair(text))
                {
                    Assert.True(Read(shorter) != shape, $"{text}\ncould be\n{shorter}\nin\n{source}");
                    pairs++;
                }
            }

            string? Read(string text) => program.Call<object?>($"G{i}.Unit.Read", text) is { } read ? Shape(read) : null;
        }

        Assert.InRange(pairs, 500, int.MaxValue);
    }

    private static string Shape(object node) => node.GetType().Name == "Group"
        ? Shape(Tree.Children(node)[0])
        : $"{node.GetType().Name}[{string.Join(' ', Tree.Children(node).Select(Shape))}]";

    private static IEnumerable<string> WithoutOnePair(string text)
    {
        var open = new Stack<int>();
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '(')
            {
                open.Push(i);
            }
            else if (text[i] == ')' && open.Pop() is var start)
            {
                yield return $"{text[..start]} {text[(start + 1)..i]} {text[(i + 1)..]}";
            }
        }
    }
}
