using AttributeGrammars.Tests.Textbook;

namespace AttributeGrammars.Tests.Analysis;

public class ClassTests
{
    private const string Upward = """
        Top: S -> A { Result = A.Size }
        Leaf: A -> { Size = 1 }
        """;

    private const string Rightward = """
        Top: S -> A1 A2 { Result = A2.End; A1.Start = 0; A2.Start = A1.End }
        Leaf: A -> { End = Start + 1 }
        """;

    private const string CountThenShare = """
        Top: S -> A { Result = A.Share; A.Total = A.Size }
        Fork: A -> A1 A2 { Size = A1.Size + A2.Size; Share = A1.Share + A2.Share; A1.Total = Total; A2.Total = Total }
        Leaf: A -> { Size = 1; Share = 100 / Total }
        """;

    private const string ThereAndBack = """
        Top: S -> A { Result = A.Back; A.Start = 0; A.Returning = A.End }
        Fork: A -> A1 A2 { A1.Start = Start; A2.Start = A1.End; End = A2.End; A2.Returning = Returning; A1.Returning = A2.Back; Back = A1.Back }
        Leaf: A -> { End = Start + 1; Back = Returning * 2 }
        """;

    // Each of the siblings could give its result first, but Kastens's construction puts both results last.
    private const string Promotable = """
        Top: S -> X Y { Result = X.Late + Y.Late; X.Told = Y.Early; Y.Told = X.Early }
        LeafX: X -> { Early = 1; Late = Told }
        LeafY: Y -> { Early = 2; Late = Told }
        """;

    private const string PromotableWithoutPasses = Examples.TwoVisitsEverywhere + """

        Siblings: S -> X Y { Result = X.Late + Y.Late; X.Told = Y.Early; Y.Told = X.Early }
        LeafX: X -> { Early = 1; Late = Told }
        LeafY: Y -> { Early = 2; Late = Told }
        """;

    private const string TwoOrders = """
        Top: S -> A1 A2 { Result = A1.OutY + A2.OutX; A1.InX = 1; A1.InY = A1.OutX; A2.InY = 2; A2.InX = A2.OutY }
        Leaf: A -> { OutX = InX + 1; OutY = InY * 2 }
        """;

    [Theory]
    [InlineData(Upward, "S-attributed")]
    [InlineData(Rightward, "L-attributed")]
    [InlineData(CountThenShare, "multi-pass (2 passes) and ordered")]
    [InlineData(Promotable, "multi-pass (2 passes) and extended ordered, but not ordered")]
    [InlineData(ThereAndBack, "alternating-pass (2 passes) and ordered")]
    [InlineData(Examples.TwoVisitsEverywhere, "ordered")]
    [InlineData(PromotableWithoutPasses, "extended ordered")]
    [InlineData(TwoOrders, "absolutely non-circular")]
    [InlineData(Examples.OneLevel, "non-circular with bounded lookahead, NC(1)")]
    [InlineData(Examples.AnyLevel, "non-circular")]
    public void A_grammar_is_in_the_first_class_that_it_meets(string grammar, string expected) =>
        Assert.Equal(expected, Notation.Compile(grammar).Clean("ATG0002").Class());

    [Fact]
    public void A_grammar_that_must_be_S_attributed_is_refused_at_its_inherited_attribute()
    {
        var error = Notation.Compile(Rightward, options: "Require = GrammarClass.SAttributed").Single("ATG0008");

        Assert.Equal("Start", error.Text);
        Assert.EndsWith("not S-attributed, as Require demands: A.Start is inherited. Change this attribute, or require GrammarClass.LAttributed.", error.Message);
    }

    [Theory]
    [InlineData(CountThenShare, "LAttributed", "A.Total", "A.Total in Top depends on A.Size, which a pass from left to right computes later")]
    [InlineData(ThereAndBack, "MultiPass", "A1.Returning", "A1.Returning in Fork depends on A2.Back, which costs a pass from left to right")]
    [InlineData(Examples.TwoVisitsEverywhere, "AlternatingPass", "A1.I2", "A1.I2 in Fork depends on A1.S1, which costs a pass in either direction")]
    [InlineData(PromotableWithoutPasses, "Ordered", "Y.Told", "closes a cycle in Siblings: Y.Told → Y.Early → X.Told → X.Early → Y.Told")]
    [InlineData(TwoOrders, "ExtendedOrdered", "A2.InX", "the order that other productions need among the attributes of A closes a cycle in Top")]
    [InlineData(Examples.OneLevel, "AbsolutelyNonCircular", "Y.I2", "it needs I2 → S2 from M and I3 → S3 from N, and no Y gives both")]
    [InlineData(Examples.AnyLevel, "BoundedLookahead", "Y.I2", "however many levels below it are known. Change this rule, or require GrammarClass.NonCircular.")]
    public void A_grammar_outside_its_required_class_is_refused_at_the_rule_that_breaks_it(string grammar, string required, string target, string reason)
    {
        var error = Assert.Single(Notation.Compile(grammar, options: $"Require = GrammarClass.{required}").Problems, problem => problem.Id == "ATG0008");

        Assert.Contains(reason, error.Message);
        Assert.Contains($"Define({target},", error.Text);
    }

    [Theory]
    [InlineData(Upward, "SAttributed")]
    [InlineData(Upward, "NonCircular")]
    [InlineData(Examples.CrossedSiblings, "Ordered")]
    [InlineData(TwoOrders, "AbsolutelyNonCircular")]
    [InlineData(Examples.TwoLevels, "BoundedLookahead")]
    public void A_requirement_holds_for_its_class_and_for_earlier_ones(string grammar, string required) =>
        Assert.Empty(Notation.Compile(grammar, options: $"Require = GrammarClass.{required}").Problems);

    [Fact]
    public void A_rule_that_reads_what_its_production_defines_depends_on_the_inputs_of_that() => Assert.Equal("L-attributed", Notation.Compile("""
        Top: S -> A1 A2 { Result = A2.End; Seed = 1; A1.Start = A2.Start; A2.Start = Seed }
        Leaf: A -> { End = Start + 1 }
        """).Clean().Class());

    [Theory]
    [InlineData("r.Chain(Items, i => i.In, first: () => 0, next: previous => previous.In + previous.Out);", "L-attributed")]
    [InlineData("r.DefineEach(Items, i => i.In, () => Items[0].Size);", "multi-pass (2 passes) and ordered")]
    [InlineData("r.ChainBack(Items, i => i.In, last: () => 0, previous: next => next.Out);", "alternating-pass (1 pass) and ordered")]
    public void A_list_is_classified_for_every_length(string rule, string expected) => Assert.Equal(expected, Compiled.From($$"""
        [Production]
        public partial record Row(Item[] Items)
        {
            void Semantics(Rules r) { {{rule}} }
        }

        [Production]
        public partial record Item
        {
            [Inherited] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
            [Synthesized] public partial int Size { get; }
            void Semantics(Rules r) { r.Define(Out, () => In + 1); r.Define(Size, () => 1); }
        }
        """).Clean().Class());
}
