using AttributeGrammars.Tests.RandomGrammars;

namespace AttributeGrammars.Tests.RandomDeclarations;

/// <summary>
/// A random node type and a script that builds, changes and copies one. It is written twice: as a grammar, and as plain C# whose
/// attributes are properties that compute their value at each read.
/// </summary>
internal sealed class Declaration
{
    /// <summary>The new node, and its copy.</summary>
    public const int LinesBeforeAChange = 2;

    private readonly bool isRecord;
    private readonly Level? above;
    private readonly Level node;
    private readonly string ofBase;
    private readonly string ofNode;

    public Declaration(int seed)
    {
        var dice = new Dice(Seed = seed);
        isRecord = dice.Chance(50);
        above = dice.Chance(65) ? new(dice, "Base", isRecord, null) : null;
        node = new(dice, "Node", isRecord, above);
        (ofBase, ofNode) = (Text(above), Text(node));

        string Text(Level? level) => Joined(level?.Readable.Where(_ => dice.Chance(65)) ?? [], "Value");
    }

    public int Seed { get; }

    public string AsGrammar(string evaluation) => Program(
        $"[Grammar(Evaluation = Evaluation.{evaluation}), Production] ",
        "[Nonterminal] ",
        (name, value) => $"[Synthesized] public partial string {name} {{ get; }} void Of{name}(Rules r) => r.Define({name}, () => {value});",
        "[Inherited] public partial int Scale { get; }",
        """
        [Production] partial record Leaf(int N)
        {
            [Inherited(Copy = true)] public partial int Scale { get; }
            [Synthesized] public partial int Value { get; }
            void S(Rules r) => r.Define(Value, () => N * Scale);
        }

        static partial class Script
        {
            static void Evaluate(Node node, int scale) => node.Evaluate(scale);

            static Node Copy(Node node) => Tree.Copy(node);
        }
        """);

    public string AsPlainCode() => Program("", "", (name, value) => $"public string {name} => {value};", "", """
        record Leaf(int N) { public int Value => N * Script.Scale; }

        static partial class Script
        {
            public static int Scale;

            static void Evaluate(Node node, int scale) => Scale = scale;

            static Node Copy(Node node) => node;
        }
        """);

    private static string Joined(IEnumerable<Name> names, string ofLeaf) => $"$\"<{string.Join(' ', names.Select(name => $"{{{name.Shown(ofLeaf)}}}"))}>\"";

    /// <summary>Each makes a node that is called n.</summary>
    private IEnumerable<string> Steps()
    {
        const string Fresh = "new Node(\"\")";
        yield return $"var n = {Fresh};";
        foreach (var name in node.Readable.Where(name => name is { IsPublic: true, Setter.Length: > 0 }))
        {
            var setting = $"{name.Text} = {name.Example(7)}";
            yield return name.Setter == "set" ? $"var n = {Fresh}; Show(n); n.{setting};" : $"var n = {Fresh} {{ {setting} }};";
            if (isRecord)
            {
                yield return $"var old = {Fresh}; Show(old); var n = old with {{ {setting} }}; n = n with {{ }};";
            }
        }
    }

    private string Program(string production, string nonterminal, Func<string, string, string> attribute, string inherited, string rest) => $$"""
        #nullable disable warnings
        #pragma warning disable CS0414, CS9113
        namespace Seed{{Seed}};

        {{(above is null ? "" : nonterminal + above.Declaration(attribute("Above", ofBase) + inherited))}}

        {{production}}{{node.Declaration(attribute("Text", above is null ? ofNode : $"Above + {ofNode}") + (above is null ? inherited : ""))}}

        partial {{(isRecord ? "record" : "class")}} Node { public string State() => {{Joined(node.Readable.Where(name => name.IsPublic), "N")}}; }

        {{rest}}

        static partial class Script
        {
            public static bool Always = true;
            static int evaluations;

            public static List<string> Run()
            {
                List<string> lines = [];
                {{string.Join('\n', Steps().Select(step => $"{{ {step} lines.Add(Show(n)); lines.Add(Show(n, Copy)); }}"))}}
                return lines;
            }

            static string Show(Node node, Func<Node, Node>? copy = null)
            {
                var scale = ++evaluations;
                try
                {
                    Evaluate(node = copy?.Invoke(node) ?? node, scale);
                    return node.Text + node.State();
                }
                catch (EvaluationException exception)
                {
                    return $"throws {exception.Message}";
                }
            }
        }
        """;
}
