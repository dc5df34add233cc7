using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

public class UselessTypeTests
{
    [Fact]
    public void A_nonterminal_with_no_production_is_reported_but_not_those_that_need_it() => Assert.Equal("Expr", Compiled.From("""
        [Nonterminal] public abstract partial record Expr;
        [Production] public partial record Print(Expr Value);
        """).Single("ATG0012").Text);

    [Fact]
    public void A_nonterminal_with_no_finite_tree_is_reported_but_not_those_that_need_it()
    {
        var warning = Compiled.From("""
            [Nonterminal] public abstract partial record Expr;
            [Production] public partial record Negate(Expr Operand) : Expr;
            [Production] public partial record Print(Expr Value);
            """).Single("ATG0013");

        Assert.Equal("Expr", warning.Text);
        Assert.Contains("Negate needs Operand", warning.Message);
    }

    [Theory]
    [InlineData("Node? Next")]
    [InlineData("Node[] Children")]
    public void A_recursion_through_an_optional_child_or_a_list_can_end(string child) =>
        Assert.Empty(Compiled.From($"[Production] public partial record Node(int Value, {child});").Problems);

    [Fact]
    public void A_cycle_that_no_finite_tree_has_is_none_and_the_rest_is_evaluated()
    {
        var compiled = Notation.Compile("""
            Fine: S -> { Result = 7 }
            Stuck: S -> Endless { Result = Endless.Out; Endless.In = Result }
            More: Endless -> Endless1 { Out = In + Endless1.Out; Endless1.In = In }
            """, "Console.Write(new Fine().Result);");

        Assert.Equal("Endless", compiled.Single("ATG0013").Text);
        var program = compiled.Load();
        Assert.Equal("7", program.Run());
    }

    [Theory]
    [InlineData("[Grammar]", "", "Report")]
    [InlineData("[Grammar]", "[Grammar]", "")]
    [InlineData("", "", "")]
    public void A_type_that_no_start_symbol_can_hold_is_reported(string onProgram, string onReport, string expected)
    {
        var compiled = Compiled.From($$"""
            [Production] {{onProgram}} public partial record Script(Expr Body);
            [Nonterminal] public abstract partial record Expr;
            [Production] public partial record Number : Expr;
            [Nonterminal] {{onReport}} public abstract partial record Report;
            [Production] public partial record Summary(Expr Total) : Report;
            """).Clean("ATG0014");

        Assert.Equal(expected, string.Concat(compiled.Problems.Select(problem => problem.Text)));
    }
}
