namespace AttributeGrammars.Parsing.Tests.Printing;

/// <summary>Random operators of every form, with random precedences, as a user's code.</summary>
internal static class OperatorGrammar
{
    /// <summary>Each # stands for a keyword of the production's own.</summary>
    private static readonly (string Syntax, string Parameters, string Arguments)[] Forms =
    [
        ("A '#' B", "E A, E B", "e(), e()"),
        ("A '#' B", "E A, E B", "e(), e()"),
        ("A Op B", "E A, [Token(\"#x|#y\")] string Op, E B", "e(), \"#y\", e()"),
        ("A Op B", "E A, Sign# Op, E B", "e(), new Sign#(), e()"),
        ("'#' A", "E A", "e()"),
        ("A '#'", "E A", "e()"),
        ("A '#' B '#z' C", "E A, E B, E C", "e(), e(), e()"),
        ("A '#' {B / ','} '#z'", "E A, E[] B", "e(), [e()]"),
        ("'#' A '#y' B ['#z' C]", "E A, E B, E? C", "e(), e(), random.Next(2) == 0 ? e() : null"),
        ("A '#' ['#z' B]", "E A, E? B", "e(), random.Next(2) == 0 ? e() : null"),
        ("'#' {'#z' A '#y'}+", "E[] A", "[e()]"),
        ("'#' A '#y' {'#z' B '#x'}", "E A, E[] B", "e(), random.Next(2) == 0 ? [e()] : []"),
    ];

    /// <summary>Its <c>Unit.Sample(seed)</c> gives a random tree of <c>E</c>, which holds no brackets.</summary>
    public static string Make(Seeded random, string space)
    {
        var groupings = random.Many(4, 4, () => random.Pick("Left", "Right", "None"));
        var chosen = random.Many(3, 7, () => random.Pick(Forms));
        if (random.OneIn(2))
        {
            chosen.Add(("A B", "E A, E B", "e(), e()"));
        }

        var productions = chosen.Select((form, i) =>
        {
            var level = random.Below(groupings.Count);
            var sign = form.Parameters.Contains("Sign#") ? "[Production(\"'#'\")] public sealed partial record Sign#;" : "";
            return $"""
                [Production("{form.Syntax}", Precedence = {level}, Associativity = Associativity.{groupings[level]})]
                public sealed partial record P{i}({form.Parameters}) : E;
                {sign}
                """.Replace("#", $"k{i}");
        });
        var cases = chosen.Select((form, i) => $"{i} => new P{i}({form.Arguments.Replace("#", $"k{i}")}),");
        return $$"""
            namespace {{space}};

            [Nonterminal] public abstract partial record E;
            [Production("'x'")] public sealed partial record Leaf : E;
            [Production("'(' Inner ')'")] public sealed partial record Group(E Inner) : E;
            {{string.Join('\n', productions)}}

            [Grammar(Print = true), Production("Top")]
            public sealed partial record Unit(E Top)
            {
                public static object Sample(int seed) => Grow(new Random(seed), 4);

                public static object? Read(string text) => TryParse(text, out var unit, out _) ? unit.Top : null;

                static E Grow(Random random, int depth)
                {
                    E e() => Grow(random, depth - 1);
                    return (depth == 0 || random.Next(6) == 0 ? -1 : random.Next({{chosen.Count}})) switch { {{string.Concat(cases)}} _ => new Leaf() };
                }
            }
            """;
    }
}
