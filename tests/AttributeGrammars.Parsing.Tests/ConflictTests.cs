namespace AttributeGrammars.Parsing.Tests;

public sealed class ConflictTests
{
    private const string Expressions = """
        [Production("n")] public sealed partial record Number([Token("[0-9]+")] int n) : Expr;
        """;

    [Fact]
    public void Each_operator_without_precedence_is_reported_once()
    {
        var problems = Compile("Lalr1", """
            [Production("a '+' b")] public sealed partial record Add(Expr a, Expr b) : Expr;
            [Production("a '*' b")] public sealed partial record Times(Expr a, Expr b) : Expr;
            [Production("a '^' b", Precedence = 3)] public sealed partial record Power(Expr a, Expr b) : Expr;
            """).Problems;
        Assert.Equal([("ATG0100", "a '+' b"), ("ATG0100", "a '*' b")], problems.Select(problem => (problem.Id, problem.Text)));
        Assert.Equal(
            "Add has no precedence. At `1 + 1 • + …` the parser could read `Add(1 + 1) + …`, or `1 + Add(1 + …)`. Set Precedence on Add: higher binds tighter.",
            problems[0].Message);
    }

    [Theory]
    [InlineData("Lalr1", """
        [Production("a '+' b", Precedence = 1)] public sealed partial record Add(Expr a, Expr b) : Expr;
        [Production("a '+' '+' b", Precedence = 1)] public sealed partial record Append(Expr a, Expr b) : Expr;
        [Production("'if' a")] public sealed partial record If(Expr a) : Expr;
        """, "If has no precedence. At `if 1 • + …`")]
    [InlineData("Lalr1", """
        [Production("'(' 'x' ')'")] public sealed partial record Cast : Expr;
        [Production("'(' 'x' ')'")] public sealed partial record Group : Expr;
        """, "Cast and Group read the same text, and the next token doesn't tell them apart. At `( x ) •` the parser could read `Cast(( x ))`, or `Group(( x ))`.")]
    [InlineData("Lalr1", """
        [Production("'if' a")] public sealed partial record If(Expr a) : Expr;
        [Production("'if' a 'else' b")] public sealed partial record IfElse(Expr a, Expr b) : Expr;
        """, "At `if if 1 • else …` the parser could read `if If(if 1) else …`, or `if IfElse(if 1 else …)`. Add a closing token, or merge the two into one production with an optional part")]
    [InlineData("Lalr1", """[Production("a", Precedence = 1)] public sealed partial record Same(Expr a) : Expr;""", "`Same(1)`")]
    [InlineData("LL1", """[Production("a '+' b")] public sealed partial record Add(Expr a, Expr b) : Expr;""", "Add is left-recursive", "where a Tail is \"'+' Expr\"")]
    [InlineData("LL1", """
        [Production("callee '(' ')'")] public sealed partial record Call(Callee callee) : Expr;
        [Production("['&'] e")] public sealed partial record Callee(Expr e);
        """, "Call is left-recursive: it can begin with Expr through Callee")]
    [InlineData("LL1", """
        [Production("'(' a ')'")] public sealed partial record Group(Expr a) : Expr;
        [Production("'(' a ',' b ')'")] public sealed partial record Pair(Expr a, Expr b) : Expr;
        """, "Group and Pair have the common prefix '(' Expr. At `• ( …`", "\"'(' Expr Rest\", and give a new nonterminal Rest the productions \"')'\" and \"',' Expr ')'\"")]
    [InlineData("LL1", """[Production("'[' {a / ','}+ [','] ']'")] public sealed partial record List(Expr[] a) : Expr;""", "',' can both continue and follow", "At `[ 1 • , …`")]
    public void A_conflict_shows_its_cause_an_input_and_both_readings(string parser, string productions, params string[] parts)
    {
        var message = Compile(parser, productions).Single("ATG0100").Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("Lalr1")]
    [InlineData("LL1")]
    public void A_last_optional_part_is_no_conflict(string parser) => Assert.Equal("If { A = If { A = Number { N = 1 }, B = Number { N = 2 } }, B =  }", Compiled.From($$"""
        Console.WriteLine(Expr.Parse("if if 1 else 2"));
        [Nonterminal, Grammar(Parser = ParserKind.{{parser}})] public abstract partial record Expr;
        [Production("N")] public sealed partial record Number([Token("[0-9]+")] int N) : Expr;
        [Production("'if' A ['else' B]")] public sealed partial record If(Expr A, Expr? B) : Expr;
        """).Run());

    private static Compiled Compile(string parser, string productions) =>
        Compiled.From($"[Nonterminal, Grammar(Parser = ParserKind.{parser})] public abstract partial record Expr;", Expressions, productions);
}
