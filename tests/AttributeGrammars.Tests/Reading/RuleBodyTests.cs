namespace AttributeGrammars.Tests.Reading;

/// <summary>A rule must mean in its generated function what it means where it is written.</summary>
public class RuleBodyTests
{
    private static readonly (string Kind, string Rule, string Value)[] Cases =
    [
        ("alias", "() => new Text(\"a\").Append(Left.Value).ToString()", "a3"),
        ("using static", "() => $\"{Max(Left.Value, 5)}\"", "5"),
        ("global using", "() => Regex.Escape(\".\")", "\\."),
        ("using inside the namespace", "() => Tools.Name", "inner tools"),
        ("extension method", "() => Left.Value.Spelled()", "<3>"),
        ("extension property", "() => Left.Value.Negated.ToString()", "-3"),
        ("named arguments", "rule: () => string.Concat(str1: Left.Value.ToString(), str0: \"n\")", "n3"),
        ("anonymous method", "delegate { return $\"{Left.Value}\"; }", "3"),
        ("instance method group", "Describe", "left is 3"),
        ("static method group", "Constant", "constant"),
        ("method group of a child", "Left.Show", "leaf 3"),
        ("static lambda", "static () => \"static\"", "static"),
        ("explicit return type", "string () => \"typed\"", "typed"),
        ("raw string", "() => \"\"\"\n      one\n        \"two\"\n      \"\"\".Replace('\\n', '|')", "one|  \"two\""),
        ("raw interpolated string", "() => $$\"\"\"\n  {{{Left\n.Value:00}}} Left.Value\n  \"\"\"", "{03} Left.Value"),
        ("verbatim string", "() => @\"a\n#line 1\n b\".Replace('\\n', '|')", "a|#line 1| b"),
        ("nameof", "() => nameof(Left.Value) + nameof(Own) + nameof(count) + Left.Value + Own", "ValueOwncount34"),
        ("anonymous type", "() => new { Left.Value, Own, count }.ToString()!", "{ Value = 3, Own = 4, count = 2 }"),
        ("tuple names", "() => { var pair = (Left.Value, this.Own); return $\"{pair.Value}{pair.Own}\"; }", "34"),
        ("caller argument expression", "() => Quote(Left.Value + this.Own)", "Left.Value + this.Own = 7"),
        ("expression tree", "() => ((Expression<Func<int>>)(() => Left.Value)).Body is MemberExpression member ? member.Member.Name : \"\"", "Value"),
        ("local that shadows an attribute", "() => { var Own = 10; return $\"{Own} {this.Own}\"; }", "10 4"),
        ("local in another scope", "() => { { var Own = 10; _ = Own; } return $\"{Own} {new { Own }}\"; }", "4 { Own = 4 }"),
        ("local named like a parameter of ours", "() => { var Left_Value = 1; return $\"{Left_Value} {Left.Value}\"; }", "1 3"),
        ("lambda parameter that shadows a child", "() => new[] { \"ab\" }.Select(Left => $\"{Left.Length}{this.Left.Value}\").Single()", "23"),
        ("attribute named like its type", "() => Color == Color.Red ? Color.ToString() : \"\"", "Red"),
        ("conditional compilation", "() =>\n#if NEVER\n Missing(\"\n#else\n \"else\"\n#endif\n", "else"),
        ("a directive that ends after the rule", "() => \"a\"\n#region Rest\n#if !NEVER\n + \"b\"\n#endif\n#endregion\n", "ab"),
        ("comments", "() => Left /* . */ .Value // why\n .ToString() // end\n", "3"),
        ("checked", "() => { try { return $\"{checked(int.MaxValue + Left.Value)}\"; } catch (OverflowException) { return \"overflow\"; } }", "overflow"),
        ("nullable disabled", "() =>\n#nullable disable\n (string)null ??\n#nullable restore\n \"none\"", "none"),
        ("a mutable struct", "() => $\"{Counter.Next()}{Counter.Next()}\"", "11"),
        ("a terminal that is written to", "() => $\"{scratch++}{scratch}{Scratch}\"", "011"),
        ("a private nested type", "() => new Secret(Own).ToString()", "Secret { N = 4 }"),
        ("a shared local function", "() => Twice(\"x\") + nameof(Twice) + string.Concat(new[] { \"y\" }.Select(Twice))", "x4xTwicey4y"),
        ("a throw that isn't reached", "() => Own > 0 ? \"fine\" : throw new InvalidOperationException()", "fine"),
        ("caller line number", "() => $\"{Line() - Line() + 1}\"", "1"),
        ("our generated members", "() => { var other = new Other(); other.Evaluate(8); return $\"{other.Out}\"; }", "9"),
    ];

    private static readonly Lazy<string[]> Static = new(() => Run("Static"));
    private static readonly Lazy<string[]> OnDemand = new(() => Run("OnDemand"));

    public static TheoryData<string> Kinds => [.. Cases.Select(rule => rule.Kind)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_rule_keeps_its_meaning(string kind)
    {
        var index = Array.FindIndex(Cases, rule => rule.Kind == kind);
        Assert.Equal(Cases[index].Value, Static.Value[index]);
        Assert.Equal(Cases[index].Value, OnDemand.Value[index]);
    }

    [Fact]
    public void A_stack_trace_shows_the_rules_own_line_and_column()
    {
        var compiled = Compiled.From("""
            try { _ = new Node(new Leaf()).Value; }
            catch (DivideByZeroException e) { var frame = new System.Diagnostics.StackTrace(e, true).GetFrame(0)!; Console.Write($"{frame.GetFileName()}:{frame.GetFileLineNumber()}:{frame.GetFileColumnNumber()}"); }
            [Production] partial class Leaf { [Synthesized] public partial int Zero { get; } void S(Rules r) => r.Define(Zero, () => 0); }
            [Production] partial class Node(Leaf leaf)
            {
                [Synthesized] public partial int Value { get; }
                void S(Rules r) => r.Define(Value, () =>
                {
                    var zero = leaf.Zero; return 1 / zero;
                });
            }
            """);
        Assert.Equal("/src/File0.cs:9:31", compiled.Run());
    }

    [Fact]
    public void A_very_long_sum_is_read() => Assert.Equal("1000", Compiled.From($$"""
        Console.Write(new Node(1).Value);
        [Production] partial class Node(int one)
        {
            [Synthesized] public partial int Value { get; }
            void S(Rules r) => r.Define(Value, () => {{string.Join(" + ", Enumerable.Repeat("one", 1000))}});
        }
        """).Run());

    [Fact]
    public void A_warning_in_a_rule_appears_once()
    {
        var warning = Compiled.From("""
            [Production] partial class Node
            {
                [Synthesized] public partial int Value { get; }
                void S(Rules r) => r.Define(Value, () =>
                {
            #pragma warning restore
                    int unused = 1;
                    return 0;
                });
            }
            """).Single("CS0219");
        Assert.Equal(("File0.cs", 7), (warning.File, warning.Line));
    }

    private static string[] Run(string evaluation) => Compiled.From(
        "global using System.Text.RegularExpressions;\nvar root = new Outer.Inner.Root(new(3), 2, 0);" + string.Concat(Cases.Select((_, i) => $"Console.WriteLine(root.Case{i});")),
        $$"""
        using System.Linq.Expressions;
        using System.Runtime.CompilerServices;
        using static System.Math;
        using Text = System.Text.StringBuilder;

        namespace Outer.Kit { static class Tools { public const string Name = "inner tools"; } }
        namespace Kit { static class Tools { public const string Name = "outer tools"; } }

        namespace Outer
        {
            using Kit;

            namespace Inner
            {
                enum Color { Red }

                struct Counter { int n; public int Next() => ++n; }

                static class Extensions
                {
                    public static string Spelled(this int n) => $"<{n}>";

                    extension(int n) { public int Negated => -n; }
                }

                [Production]
                partial class Other
                {
                    [Inherited] public partial int In { get; }
                    [Synthesized] public partial int Out { get; }
                    void Semantics(Rules r) => r.Define(Out, () => In + 1);
                }

                [Production]
                partial class Leaf(int number)
                {
                    [Synthesized] public partial int Value { get; }
                    public string Show() => $"leaf {Value}";
                    void Semantics(Rules r) => r.Define(Value, () => number);
                }

                [Production, Grammar(Evaluation = Evaluation.{{evaluation}})]
                partial class Root(Leaf left, int count, int scratch)
                {
                    record Secret(int N);

                    public Leaf Left { get; } = left;
                    int Scratch => scratch;

                    [Synthesized] public partial int Own { get; }
                    [Synthesized] public partial Color Color { get; }
                    [Synthesized] public partial Counter Counter { get; }
                    {{string.Concat(Cases.Select((_, i) => $"[Synthesized] public partial string Case{i} {{ get; }}\n"))}}

                    static string Constant() => "constant";
                    static string Quote(int value, [CallerArgumentExpression(nameof(value))] string text = "") => $"{text} = {value}";
                    static int Line([CallerLineNumber] int line = 0) => line;
                    string Describe() => $"left is {Left.Value}";

                    void Semantics(Rules rules)
                    {
                        rules.Define(rule: () => count * 2, attribute: Own);
                        rules.Define<Color>(this.Color, () => default);
                        rules.Define(Counter, () => new());
                        {{string.Concat(Cases.Select((rule, i) => $"rules.Define(Case{i}, {rule.Rule});\n"))}}
                        string Twice(string text) => text + Own + text;
                    }
                }
            }
        }
        """).Run().Split('\n');
}
