using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.Evaluation;

/// <summary>What several plans of one production have in common is written once.</summary>
public class SharedCodeTests
{
    // One parent needs X before it can give B, and the other Y before it can give A. So Pipe has two plans, with the same rules for C to F.
    private const string Crossed = """
        [Production]
        sealed partial class Pipe(int seed)
        {
            [Inherited] public partial int A { get; }
            [Inherited] public partial int B { get; }
            [Synthesized] public partial int X { get; }
            [Synthesized] public partial int Y { get; }
            [Synthesized] public partial int C { get; }
            [Synthesized] public partial int D { get; }
            [Synthesized] public partial int E { get; }
            [Synthesized] public partial int F { get; }

            void Semantics(Rules r)
            {
                r.Define(X, () => A + 1);
                r.Define(Y, () => B + 2);
                r.Define(C, () => 11 * seed);
                r.Define(D, () => C + 1);
                r.Define(E, () => D + 1);
                r.Define(F, () => E + 1);
            }
        }

        [Production]
        sealed partial class Both(Pipe left, Pipe right)
        {
            [Synthesized] public partial string Text { get; }

            void Semantics(Rules r)
            {
                r.Define(left.A, () => 10);
                r.Define(left.B, () => left.X);
                r.Define(right.B, () => 20);
                r.Define(right.A, () => right.Y);
                r.Define(Text, () => $"{left.Y} {right.X} {left.F} {right.F}");
            }
        }
        """;

    [Theory]
    [InlineData("", "Evaluate")]
    [InlineData("Trace = true", "Evaluate")]
    [InlineData("Parallel = true", "EvaluateInParallel")]
    public void A_run_of_rules_serves_two_plans(string options, string method)
    {
        var compiled = Compiled.From(Crossed + $"[Grammar({options})] partial class Both;", $"""
            var both = new Both(new Pipe(1), new Pipe(2));
            both.{method}();
            Console.Write(both.Text);
            """);

        Assert.Equal("13 23 14 25", compiled.Run());
        Assert.Equal(2, Regex.Count(compiled.GeneratedCode, @"__Define_C_to_F\(\);"));
    }
}
