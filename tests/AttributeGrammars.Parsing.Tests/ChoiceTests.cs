namespace AttributeGrammars.Parsing.Tests;

/// <summary>Random nests of choices, optional parts and lists, under each parser, against the derivation of their text.</summary>
public sealed class ChoiceTests
{
    private static readonly string[] Parsers = ["Parser = ParserKind.Lalr1", "Parser = ParserKind.LL1", "Parser = ParserKind.Glr, Recover = true"];

    [Fact]
    public void Each_parameter_gets_its_own_text_and_place_or_is_absent()
    {
        var random = new Seeded(8);
        var shapes = random.Many(Seeded.Scaled(12), Seeded.Scaled(12), () => new Shape(random));
        var files = shapes.SelectMany((shape, i) => Parsers.Select((parser, p) => shape.AsCSharp($"G{i}P{p}", parser)));
        var program = Compiled.From(files).Clean().Load();
        foreach (var (i, shape) in shapes.Index())
        {
            foreach (var (text, values) in random.Many(25, 25, shape.Derive))
            {
                Assert.All(Parsers.Index(), parser => Assert.Equal(
                    (shape.Syntax, text, values), (shape.Syntax, text, program.Call<string>($"G{i}P{parser.Index}.Whole.Read", text))));
            }
        }
    }

    /// <summary>Every token is unlike every other, so no nest has a conflict.</summary>
    private sealed class Shape
    {
        private readonly Seeded random;
        private readonly List<(string Name, string Declaration, string Shown)> parameters = [];
        private readonly List<string> leaves = [];
        private readonly Action<List<string>> derive;
        private int words;

        public Shape(Seeded random)
        {
            this.random = random;
            (Syntax, derive) = Sequence(depth: 3);
        }

        public string Syntax { get; }

        public (string Text, string Values) Derive()
        {
            List<string> tokens = [];
            derive(tokens);
            var text = string.Join(' ', tokens);
            return (text, string.Join(';', parameters.Select(parameter => ValueOf(parameter.Name))));

            string ValueOf(string name) => name[0] == 'L'
                ? string.Concat(tokens.Where(token => token.StartsWith(name, StringComparison.Ordinal)))
                : tokens.Find(token => token.StartsWith(name, StringComparison.Ordinal)) is { } found ? $"{found}@{text.IndexOf(found, StringComparison.Ordinal)}" : "@0";
        }

        public string AsCSharp(string space, string parser) => $$"""
            namespace {{space}};

            [Grammar({{parser}}), Production("{{Syntax}}")]
            public sealed partial record Whole({{string.Join(", ", parameters.Select(parameter => parameter.Declaration))}})
            {
                {{string.Concat(parameters.Where(each => each.Name[0] == 'T').Select(each => $"[Location(nameof({each.Name}))] public partial SourceSpan At{each.Name} {{ get; }}\n"))}}
                public static string Read(string text) => Parse(text) is var tree ? $"{{string.Join(';', parameters.Select(parameter => parameter.Shown))}}" : "";
            }

            {{string.Concat(leaves)}}
            """;

        private (string, Action<List<string>>) Sequence(int depth)
        {
            var parts = random.Many(0, 2, () => Part(depth)).Prepend(Part(depth: 0)).ToList();
            return (string.Join(' ', parts.Select(part => part.Syntax)), tokens => parts.ForEach(part => part.Derive(tokens)));
        }

        private (string Syntax, Action<List<string>> Derive) Part(int depth)
        {
            var word = $"{words++}x";
            switch (depth == 0 ? random.Below(3) : 3 + random.Below(4))
            {
                case 0:
                    return ($"'w{word}'", tokens => tokens.Add($"w{word}"));
                case 1:
                    parameters.Add(($"T{word}", $"[Token(\"T{word}[0-9]+\")] string? T{word}", $"{{tree.T{word}}}@{{tree.AtT{word}.Start}}"));
                    return ($"T{word}", tokens => tokens.Add($"T{word}{random.Below(100)}"));
                case 2:
                    parameters.Add(($"C{word}", $"Leaf{word}? C{word}", $"{{tree.C{word}?.Text}}@{{tree.C{word}?.Span.Start ?? 0}}"));
                    leaves.Add($"[Production(\"Text\")] public sealed partial record Leaf{word}([Token(\"C{word}[0-9]+\")] string Text) {{ [Location] public partial SourceSpan Span {{ get; }} }}\n");
                    return ($"C{word}", tokens => tokens.Add($"C{word}{random.Below(100)}"));
                case 3:
                    parameters.Add(($"L{word}", $"[Token(\"L{word}[0-9]+\")] string[] L{word}", $"{{string.Concat(tree.L{word})}}"));
                    return ($"{{(L{word} | 'w{word}')}}", tokens => tokens.AddRange(random.Many(0, 3, () => random.Pick($"L{word}1", $"L{word}2", $"w{word}"))));
                case 4:
                    var (syntax, inner) = Sequence(depth - 1);
                    return ($"[{syntax}]", tokens => inner(random.OneIn(2) ? tokens : []));
                default:
                    var alternatives = random.Many(2, 3, () => Sequence(depth - 1));
                    return ($"({string.Join(" | ", alternatives.Select(each => each.Item1))})", tokens => random.Pick(alternatives).Item2(tokens));
            }
        }
    }
}
