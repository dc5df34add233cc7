namespace AttributeGrammars.Parsing.Tests;

public sealed class ConflictTests
{
    private const string Expressions = """
        [Production("n")] public sealed partial record Number([Token("[0-9]+")] int n) : Expr;
        """;

    private const string Tails = """
        [Nonterminal] public abstract partial record Tail;
        [Production("'else' b")] public sealed partial record Else(Expr b) : Tail;
        [Production("")] public sealed partial record NoElse : Tail;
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

    [Theory]
    [InlineData("""
        [Production("'if' a")] public sealed partial record If(Expr a) : Expr;
        [Production("'if' a 'else' b")] public sealed partial record IfElse(Expr a, Expr b) : Expr;
        """, "or set Precedence on If and IfElse, so that it is higher on IfElse than on If.")]
    [InlineData("""[Production("'max' {all / ','}+")] public sealed partial record Max(Expr[] all) : Expr;""",
        "Add a closing token to Max, or set Precedence and Associativity.Right on Max.")]
    [InlineData("""
        [Production("'[' {all}+ ']'")] public sealed partial record Row(Item[] all) : Expr;
        [Production("a")] public sealed partial record Item(Expr a);
        [Production("a op b", Precedence = 1)] public sealed partial record Add(Expr a, [Token("[-+]")] char op, Expr b) : Expr;
        [Production("a '&' b", Precedence = 2)] public sealed partial record And(Expr a, Expr b) : Expr;
        [Production("op a", Precedence = 3)] public sealed partial record Prefix([Token("[-+&]")] char op, Expr a) : Expr;
        """, "Add a closing token to Item, or set Precedence on Item: higher binds tighter.")]
    [InlineData("""
        [Production("'x'", Precedence = 1)] public sealed partial record Short;
        [Production("'x' '.' 'a'", Precedence = 1, Associativity = Associativity.Right)] public sealed partial record Long : Expr;
        [Production("x '.' 'b'")] public sealed partial record Outer(Short x) : Expr;
        """, "`Long(x . …)`. Add a closing token to Short.")]
    [InlineData("""
        [Production("", Precedence = 1)] public sealed partial record Gap;
        [Production("'(' gap 'x' 'a'", Precedence = 2)] public sealed partial record One(Gap gap) : Expr;
        [Production("'(' 'x' 'b'", Precedence = 3)] public sealed partial record Other : Expr;
        """, "…)`. Add a closing token to Gap.")]
    [InlineData("""
        [Production("'-' a", Precedence = 2)] public sealed partial record Negate(Expr a) : Expr;
        [Production("a '!' '?'", Precedence = 1)] public sealed partial record Loose(Expr a) : Expr;
        [Production("a '!' '!'", Precedence = 3)] public sealed partial record Tight(Expr a) : Expr;
        """, "Give Tight the Precedence and Associativity of Loose.")]
    public void Only_advice_that_works_is_given(string productions, string advice) =>
        Assert.EndsWith(advice, Compile("Lalr1", productions).Single("ATG0100").Message);

    [Theory]
    [InlineData("""[Production("a '!'")] public sealed partial record Bang(Expr a) : Expr;""", "Or use ParserKind.Lalr1.")]
    [InlineData("""[Production("a '+' b")] public sealed partial record Add(Expr a, Expr b) : Expr;""", "Or use ParserKind.Lalr1, with Precedence.")]
    [InlineData("""
        [Production("'x'")] public sealed partial record One : Expr;
        [Production("'x'")] public sealed partial record Other : Expr;
        """, "tell them apart in a rule.")]
    [InlineData(Tails + """[Production("'if' a tail")] public sealed partial record If(Expr a, Tail tail) : Expr;""", "write it there as an optional part [...].")]
    [InlineData(Tails + """[Production("'if' tail 'else'")] public sealed partial record If(Tail tail) : Expr;""", "Let only one read that text.")]
    [InlineData(Tails + """
        [Production("'x' tail")] public sealed partial record Inner(Tail tail);
        [Production("inner 'else'")] public sealed partial record Outer(Inner inner) : Expr;
        """, "Let only one read that text.")]
    public void A_top_down_conflict_gets_only_advice_that_helps(string productions, string advice) =>
        Assert.EndsWith(advice, Compile("LL1", productions).Single("ATG0100").Message);

    [Fact]
    public void Precedence_decides_for_a_production_or_an_item_that_is_just_a_child() => Assert.Equal("2 1", Compiled.From("""
        Console.WriteLine($"{Rows.Parse("1 - 2 3").All.Length} {Cells.Parse("-1 - -2").All.Length}");
        [Grammar, Production("{All}")] public sealed partial record Rows(Row[] All);
        [Production("Value", Precedence = 1)] public sealed partial record Row(Expr Value);
        [Grammar, Production("{All}+", Precedence = 1)] public sealed partial record Cells(Expr[] All);
        [Nonterminal] public abstract partial record Expr;
        [Production("a '-' b", Precedence = 2)] public sealed partial record Minus(Expr a, Expr b) : Expr;
        [Production("'-' a", Precedence = 3)] public sealed partial record Negate(Expr a) : Expr;
        """, Expressions).Run());

    [Fact]
    public void Precedence_never_prefers_a_production_that_wraps_itself()
    {
        var problems = Compile("Lalr1", """
            [Production("a", Precedence = 2)] public sealed partial record Same(Expr a) : Expr;
            [Production("a '!'", Precedence = 1)] public sealed partial record Bang(Expr a) : Expr;
            """).Problems;
        Assert.Contains(problems, problem => problem.Message.StartsWith("The next token doesn't tell whether Same ends or Bang goes on.", StringComparison.Ordinal));
        Assert.DoesNotContain(problems, problem => problem.Message.Contains("Precedence"));
    }

    [Theory]
    [InlineData("Lalr1", """
        [Production("'if' a")] public sealed partial record If(Expr a) : Expr;
        [Production("'if' a 'else' b", Precedence = 1)] public sealed partial record IfElse(Expr a, Expr b) : Expr;
        [Production("a '!'")] public sealed partial record Bang(Expr a) : Expr;
        """, "Bang has no precedence.", "If has no precedence.", "The next token doesn't tell whether If ends or IfElse goes on.")]
    [InlineData("Lalr1", """
        [Production("a '+' b", Precedence = 1)] public sealed partial record Add(Expr a, Expr b) : Expr;
        [Production("a '-' b", Precedence = 1)] public sealed partial record Sub(Expr a, Expr b) : Expr;
        [Production("a '^' b", Precedence = 1, Associativity = Associativity.Right)] public sealed partial record Power(Expr a, Expr b) : Expr;
        """, "Add, Power and Sub have the same precedence but differ in associativity.")]
    [InlineData("LL1", """
        [Production("a '+' b")] public sealed partial record Add(Expr a, Expr b) : Expr;
        [Production("'(' a ')'")] public sealed partial record Group(Expr a) : Expr;
        [Production("'(' a ',' b ')'")] public sealed partial record Pair(Expr a, Expr b) : Expr;
        """, "Add is left-recursive", "Group and Pair have the common prefix")]
    [InlineData("LL1", """[Production("'x' ['a'] 'a' ['b'] 'b'")] public sealed partial record Two : Expr;""", "'a' can both", "'b' can both")]
    public void One_build_reports_each_cause_once(string parser, string productions, params string[] causes)
    {
        var messages = Compile(parser, productions).Problems.Select(problem => problem.Message).Order(StringComparer.Ordinal).ToList();
        Assert.Equal(causes, messages.Select((message, i) => message[..(causes.ElementAtOrDefault(i)?.Length ?? 60)]));
    }

    [Fact]
    public void No_number_of_causes_is_too_many()
    {
        var operators = Enumerable.Range(0, 60).Select(i => $"[Production(\"a 'op{i}' b\")] public sealed partial record Op{i}(Expr a, Expr b) : Expr;");
        Assert.Equal(60, Compile("Lalr1", string.Join('\n', operators)).Problems.Count);
    }

    private static Compiled Compile(string parser, string productions) =>
        Compiled.From($"[Nonterminal, Grammar(Parser = ParserKind.{parser})] public abstract partial record Expr;", Expressions, productions);
}
