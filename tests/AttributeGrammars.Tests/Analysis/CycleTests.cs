using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

public class CycleTests
{
    private const string Item = """
        [Production]
        public partial record Item
        {
            [Inherited] public partial int InA { get; }
            [Inherited] public partial int InB { get; }
            [Synthesized] public partial int OutA { get; }
            [Synthesized] public partial int OutB { get; }
            void Semantics(Rules r) { r.Define(OutA, () => InA); r.Define(OutB, () => InB); }
        }
        """;

    [Fact]
    public void A_cycle_is_shown_with_a_smallest_tree_and_the_rule_that_closes_it_below()
    {
        var error = Notation.Compile("""
            Block: Unit -> Body { Size = Body.End; Body.Start = Size }
            Skip: Body -> { End = 0 }
            Two: Body -> Body1 Body2 { End = Body2.End; Body1.Start = Start; Body2.Start = Body1.End }
            Jump: Body -> { End = Start + 1 }
            """).Single("ATG0001");

        Assert.Equal(
            "Block.Size depends on itself: Size → Body.Start → Body.End → Size. The smallest tree with this cycle is Block(Jump), where Jump.End reads Start (File0.cs:44).",
            error.Message);
        Assert.Contains("r.Define(Size, () => Body.End)", error.Text);
    }

    [Fact]
    public void A_message_that_cites_only_some_rules_says_so_and_the_rest_are_related_locations()
    {
        var error = Notation.Compile("""
            Top: S -> A { Size = A.F; A.In = Size }
            Leaf: A -> { B = In; C = B; D = C; E = D; G = E; F = G }
            """).Single("ATG0001");

        Assert.Contains("That is only 4 of its 6 written rules further down; the rest are related locations", error.Message);
        var related = error.Diagnostic.AdditionalLocations.Select(location => location.SourceTree!.GetText().ToString(location.SourceSpan));
        Assert.Equal(["B", "C", "D", "E", "G", "F", "A.In"], related.Select(rule => rule.Split('(', ',')[1]));
    }

    [Fact]
    public void A_rule_that_reads_its_own_attribute_is_a_cycle() => Assert.Equal(
        "Leaf.Size depends on itself: Size → Size. The smallest tree with this cycle is Leaf.",
        Notation.Compile("Leaf: A -> { Size = Size + 1 }").Single("ATG0001").Message);

    [Fact]
    public void A_cycle_that_only_a_deep_tree_has_is_found() => Assert.Contains("The smallest tree with this cycle is Top(Rotate(Rotate(Leaf)))", Notation.Compile("""
        Top: S -> A { A.In = A.Third }
        Leaf: A -> { First = In; Second = 0; Third = 0 }
        Rotate: A -> A1 { A1.In = In; First = 0; Second = A1.First; Third = A1.Second }
        """).Single("ATG0001").Message);

    [Fact]
    public void A_cycle_may_need_two_edges_of_one_subtree() => Assert.Contains("The smallest tree with this cycle is Top(Pair(Left, Right))", Notation.Compile("""
        Top: S -> A { A.InX = A.OutY; A.InY = A.OutX }
        Left: A -> { OutX = InX; OutY = 0 }
        Right: A -> { OutX = 0; OutY = InY }
        Pair: A -> A1 A2 { A1.InX = InX; OutX = A1.OutX; A1.InY = 0; A2.InY = InY; OutY = A2.OutY; A2.InX = 0 }
        """).Single("ATG0001").Message);

    [Fact]
    public void One_mistake_is_reported_once_and_independent_ones_each() => Assert.Equal(
        ["One.Result", "Other.Result"],
        Notation.Compile("""
            One: S -> A { Result = A.Out; A.In = Result }
            Another: S -> A { Result = A.Out; A.In = Result }
            Other: S -> A1 A2 { Result = Result; A1.In = 0; A2.In = 0 }
            Leaf: A -> { Out = In }
            """).Problems.Select(problem => problem.Message.Split(' ')[0].Replace("Another", "One")));

    [Fact]
    public void A_default_rule_on_a_cycle_is_reported_once_for_all_that_it_serves() => Assert.Contains("Size + 1", Compiled.From("""
        [Nonterminal]
        public abstract partial record Expr
        {
            [Synthesized] public partial int Size { get; }
            void Defaults(Rules r) { r.Define(Size, () => Size + 1); }
        }

        [Production] public partial record Name : Expr;
        [Production] public partial record Number : Expr;
        [Production] public partial record Call(Name Callee, Expr Argument) : Expr;
        """).Single("ATG0001").Text);

    [Theory]
    [InlineData("r.DefineEach(Items, i => i.InA, () => Items[0].OutA);", "r.DefineEach(Items, i => i.InB, () => 0);", "Items.InA → Items.OutA → Items.InA", "Row([Item])")]
    [InlineData(
        "r.Chain(Items, i => i.InA, first: () => 0, next: previous => previous.OutB);",
        "r.ChainBack(Items, i => i.InB, last: () => 0, previous: next => next.OutA);",
        "Items[1].OutA → Items[0].InB → Items[0].OutB",
        "Row([Item, Item])")]
    public void A_cycle_in_a_list_is_shown_with_the_shortest_list_that_has_it(string one, string other, string path, string tree)
    {
        var message = Row(one + other).Single("ATG0001").Message;

        Assert.Contains(path, message);
        Assert.Contains($"The smallest tree with this cycle is {tree}", message);
    }

    [Fact]
    public void A_chain_that_reads_only_its_neighbour_is_no_cycle() => Assert.Empty(Row("""
        r.Chain(Items, i => i.InA, first: () => 0, next: previous => previous.OutA + previous.OutB);
        r.ChainBack(Items, i => i.InB, last: () => 0, previous: next => next.OutB);
        """).Problems);

    [Fact]
    public void A_cycle_that_only_the_empty_list_has_is_found_and_says_where_its_unwritten_rules_come_from()
    {
        var error = Compiled.From("""
            [Production]
            public partial record Top(Row Row)
            {
                void Semantics(Rules r) { r.Define(Row.In, () => Row.Out); }
            }

            [Nonterminal]
            public abstract partial record Counted
            {
                [Inherited(Chain = nameof(Out))] public partial int In { get; }
                [Synthesized] public partial int Out { get; }
            }

            [Production] public partial record Row(Reset[] Items) : Counted;

            [Production]
            public partial record Reset : Counted
            {
                void Semantics(Rules r) { r.Define(Out, () => 0); }
            }
            """).Single("ATG0001");

        Assert.Contains("The smallest tree with this cycle is Top(Row([])).", error.Message);
        Assert.Contains("comes from Chain on Counted.In.", error.Message);
        Assert.Contains("r.Define(Row.In", error.Text);
    }

    [Fact]
    public void A_computed_child_that_needs_its_own_result_is_a_cycle() => Assert.Contains("The smallest tree with this cycle is Macro(Expansion = Number).", Compiled.From("""
        [Nonterminal] public abstract partial record Expr { [Synthesized] public partial int Size { get; } }
        [Production] public partial record Number(int Digits) : Expr { void Semantics(Rules r) { r.Define(Size, () => Digits); } }

        [Production]
        public partial record Macro : Expr
        {
            [Synthesized(HigherOrder = true)] public partial Expr Expansion { get; }
            void Semantics(Rules r) { r.Define(Expansion, () => new Number(Expansion.Size)); r.Define(Size, () => 0); }
        }
        """).Single("ATG0001").Message);

    [Fact]
    public void An_apparent_cycle_names_the_productions_whose_edges_never_meet()
    {
        var warning = Notation.Compile(Examples.TwoLevels).Single("ATG0002");

        Assert.StartsWith("A.InY in Top seems to depend on itself: A.InY → A.OutX → A.InX → A.OutY → A.InY.", warning.Message);
        Assert.Contains("it needs InX → OutY from One and InY → OutX from Zero, and no B gives both.", warning.Message);
    }

    [Fact]
    public void An_apparent_cycle_is_explained_through_productions_that_only_copy() =>
        Assert.Contains("it needs I2 → S2 from M and I3 → S3 from N", Notation.Compile(Examples.AnyLevel).Single("ATG0002").Message);

    [Theory]
    [InlineData("Require = GrammarClass.BoundedLookahead")]
    [InlineData("Require = GrammarClass.NonCircular")]
    [InlineData("Evaluation = Evaluation.OnDemand")]
    public void An_apparent_cycle_is_silent_once_admitted(string options) => Assert.Empty(Notation.Compile(Examples.TwoLevels, options: options).Problems);

    [Theory]
    [InlineData("r.Define(A, () => B); r.Define(B, () => A);", "ATG0001")]
    [InlineData("r.Define(A, () => Flag ? B : 0); r.Define(B, () => Flag ? 0 : A);", "ATG0010")]
    [InlineData("r.Define(A, () => B); r.Define(B, () => A); r.Fixpoint(A, bottom: () => 0);", "")]
    [InlineData("r.Define(A, () => B); r.Define(B, () => A + B); r.Fixpoint(A, bottom: () => 0);", "ATG0001")]
    public void On_demand_a_cycle_is_an_error_unless_it_is_conditional_or_has_a_fixed_point(string rules, string expected) => Assert.Equal(expected, string.Concat(Compiled.From($$"""
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public partial record Loop(bool Flag)
        {
            [Synthesized] public partial int A { get; }
            [Synthesized] public partial int B { get; }
            void Semantics(Rules r) { {{rules}} }
        }
        """).Problems.Select(problem => problem.Id)));

    private static Compiled Row(string rules) => Compiled.From(Item, $$"""
        [Production]
        public partial record Row(Item[] Items)
        {
            void Semantics(Rules r) { {{rules}} }
        }
        """);
}
