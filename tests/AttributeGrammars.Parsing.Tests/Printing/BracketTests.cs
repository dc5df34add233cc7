using AttributeGrammars.Parsing.Tests.Printing.Curly;

namespace AttributeGrammars.Parsing.Tests.Printing;

public sealed class BracketTests
{
    private static readonly Name A = new("a");
    private static readonly Stmt Act = new Do(A);

    private static Sum Plus(Expr left, Expr right) => new(left, '+', right);

    [Fact]
    public void Precedence_and_associativity_decide()
    {
        Assert.Equal("a + a + (a + a)", Tree.Print(Plus(Plus(A, A), Plus(A, A))));
        Assert.Equal("(a < a) < (a < a)", Tree.Print(new Less(new Less(A, A), new Less(A, A))));
        Assert.Equal("(-a)(a + a)", Tree.Print(new Call(new Prefix("-", A), [Plus(A, A)])));

        var choice = new Choose(A, A, A);
        Assert.Equal("(a ? a : a) ? a ? a : a : a ? a : a", Tree.Print(new Choose(choice, choice, choice)));
    }

    [Fact]
    public void An_else_stays_with_its_if()
    {
        var open = new If(A, Act, null);
        Assert.Equal("if (a) begin if (a) a; end else a;", Tree.Print(new If(A, open, Act)));
        Assert.Equal("if (a) while (a) begin if (a) a; end else a;", Tree.Print(new If(A, new While(A, open), Act)));
        Assert.Equal("if (a) if (a) a; else a;", Tree.Print(new If(A, new If(A, Act, Act), null)));
    }

    [Fact]
    public void A_node_that_can_have_no_brackets_gets_those_of_one_above() => Assert.Equal("if (if x) else x", Compiled.From("""
        Console.WriteLine(Tree.Print(new If(new If(new X(), new(null)), new(new X()))));
        [Grammar(Print = true), Production("Body")] partial record Unit(S Body);
        [Nonterminal] abstract partial record S;
        [Production("'if' Then Rest")] partial record If(S Then, Rest Rest) : S;
        [Production("['else' Body]")] partial record Rest(S? Body);
        [Production("'x'")] partial record X : S;
        [Production("'(' [Inner] ')'")] partial record Group(S? Inner) : S;
        """).Run());

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Of_two_productions_that_start_alike_the_longer_wins(int level) => Assert.Equal("if (if x) else x", Compiled.From($$"""
        Console.WriteLine(Tree.Print(new IfElse(new If(new X()), new X())));
        [Grammar(Print = true), Production("Body")] partial record Unit(S Body);
        [Nonterminal] abstract partial record S;
        [Production("'if' Then", Precedence = 1)] partial record If(S Then) : S;
        [Production("'if' Then 'else' Else", Precedence = {{level}})] partial record IfElse(S Then, S Else) : S;
        [Production("'x'")] partial record X : S;
        [Production("'(' Inner ')'")] partial record Group(S Inner) : S;
        """).Run());

    [Fact]
    public void A_list_at_the_end_does_not_take_what_follows() => Assert.Equal("[(all x, x), all x, x]", Compiled.From("""
        var all = new All([new X(), new X()]);
        Console.WriteLine(Tree.Print(new Row([all, all])));
        [Grammar(Print = true), Production("Body")] partial record Unit(E Body);
        [Nonterminal] abstract partial record E;
        [Production("'all' {Items / ','}+", Precedence = 1, Associativity = Associativity.Right)] partial record All(X[] Items) : E;
        [Production("'[' {Items / ','} ']'")] partial record Row(E[] Items) : E;
        [Production("'x'")] partial record X;
        [Production("'(' Inner ')'")] partial record Group(E Inner) : E;
        """).Run());

    [Theory]
    [InlineData("[Production(\"{Items}\", Precedence = 0)] partial record Lines(E[] Items);", "[minus, x, minus]")]
    [InlineData(
        "[Production(\"{Items}\")] partial record Lines(Line[] Items); [Production(\"Value\", Precedence = 0)] partial record Line(E Value);",
        "[new(minus), new(x), new(minus)]")]
    public void An_item_that_would_extend_the_one_before_gets_the_brackets(string lines, string items) => Assert.Equal("-x - x x (-x) - x", Compiled.From($$"""
        var x = new X();
        var minus = new Subtract(new Negate(x), x);
        Console.WriteLine(Tree.Print(new Lines({{items}})));
        [Grammar(Print = true), Production("Body '.'")] partial record Unit(Lines Body);
        {{lines}}
        [Nonterminal] abstract partial record E;
        [Production("Left '-' Right", Precedence = 1)] partial record Subtract(E Left, E Right) : E;
        [Production("'-' Operand", Precedence = 2)] partial record Negate(E Operand) : E;
        [Production("'x'")] partial record X : E;
        [Production("'(' Inner ')'")] partial record Group(E Inner) : E;
        """).Run());

    [Fact]
    public void Parsing_back_finds_brackets_that_no_rule_foresees() => Assert.Equal("return; (return) -x; return -x;", Compiled.From("""
        Console.WriteLine(Tree.Print(new Unit([new Stop(), new Minus(new Stop()), new Return(new Negative())])).Replace("- x", "-x"));
        [Grammar(Print = true), Production("{Items ';'}")] partial record Unit(E[] Items);
        [Nonterminal] abstract partial record E;
        [Production("'return'", Precedence = 1)] partial record Stop : E;
        [Production("'return' Value", Precedence = 2)] partial record Return(E Value) : E;
        [Production("Left '-' 'x'", Precedence = 3)] partial record Minus(E Left) : E;
        [Production("'-' 'x'")] partial record Negative : E;
        [Production("'(' Inner ')'")] partial record Group(E Inner) : E;
        """).Run());

    [Theory]
    [InlineData("new Add(new X(), new Add(new X(), new X()))", "The Add at Right can't")]
    [InlineData("new Unit(new Add(new X(), new Add(new X(), new X())))", "The Add at Body.Right can't")]
    public void Without_a_bracket_production_the_node_is_named(string tree, string opening)
    {
        var message = Assert.Throws<ArgumentException>(() => Compiled.From($$"""
            Tree.Print({{tree}});
            [Grammar(Print = true), Production("Body")] partial record Unit(E Body);
            [Nonterminal] abstract partial record E;
            [Production("Left '+' Right", Precedence = 1)] partial record Add(E Left, E Right) : E;
            [Production("'x'")] partial record X : E;
            """).Run()).Message;
        Assert.StartsWith($"{opening} be printed, because it needs brackets", message);
    }
}
