using System.Text.RegularExpressions;
using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

public class HierarchyTests
{
    private const string Levels = """
        [Nonterminal] abstract partial class Expr
        {
            [Inherited(Copy = true)] public partial int X { get; }
            [Synthesized(Copy = true)] public partial int Value { get; }
        }

        [Nonterminal] abstract partial class Term : Expr;
        [Nonterminal] abstract partial class Factor : Term;
        [Production] sealed partial class Sum(Expr left, Term right) : Expr { void Semantics(Rules r) => r.Define(Value, () => left.Value + right.Value); }
        [Production] sealed partial class Product(Term left, Factor right) : Term { void Semantics(Rules r) => r.Define(Value, () => left.Value * right.Value); }
        [Production] sealed partial class Group(Expr inner) : Factor;
        [Production] sealed partial class Variable : Factor { void Semantics(Rules r) => r.Define(Value, () => X); }
        """;

    [Fact]
    public void A_production_is_evaluated_as_any_nonterminal_above_it() => Assert.Equal(["21"], Run("""
        var expr = new Sum(new Group(new Variable()), new Product(new Group(new Variable()), new Group(new Sum(new Variable(), new Variable()))));
        expr.Evaluate(x: 3);
        Console.WriteLine(expr.Value);
        """, Levels));

    [Fact]
    public void Its_steps_are_written_once() => Assert.Single(Regex.Matches(Compiled.From(Levels).Clean().GeneratedCode, @"inner\.__(Eval|Visit)_"));

    [Theory]
    [InlineData("A a, B b")]
    [InlineData("B b, A a")]
    public void Values_that_pass_through_are_parameters_in_order_of_name(string children) => Assert.Contains("void Evaluate(int own, int height, int width)", Compiled.From($$"""
        [Production] sealed partial class A { [Inherited(Copy = true)] public partial int Width { get; } }
        [Production] sealed partial class B { [Inherited(Copy = true)] public partial int Height { get; } }
        [Production] sealed partial class Both({{children}}) { [Inherited] public partial int Own { get; } }
        """).GeneratedCode);

    [Fact]
    public void A_leaf_that_its_nonterminal_cannot_name_is_visited_like_one_that_it_can() => Assert.Equal("21", Compiled.From("""
        [Nonterminal]
        public abstract partial class Expr
        {
            [Synthesized] public partial int Value { get; }
            public static Expr One => new Own();
            [Production] private sealed partial class Own : Expr { void Semantics(Rules r) => r.Define(Value, () => 1); }
        }

        public static partial class Factory
        {
            public static Expr Twenty => new Hidden();
            [Production] private sealed partial class Hidden : Expr { void Semantics(Rules r) => r.Define(Value, () => 20); }
        }

        [Production] public sealed partial class Add(Expr leaf, Expr right) : Expr { void Semantics(Rules r) => r.Define(Value, () => leaf.Value + right.Value); }
        """, "Console.Write(new Add(Expr.One, Factory.Twenty).Value);").Run());
}
