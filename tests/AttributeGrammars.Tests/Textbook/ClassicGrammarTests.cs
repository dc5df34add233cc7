namespace AttributeGrammars.Tests.Textbook;

/// <summary>The usual examples of the literature, each with its class and its values.</summary>
public class ClassicGrammarTests
{
    private const string ReadBits = """
        static Bits Read(string text) => text.Length == 1 ? new Last(Digit(text[0])) : new More(Read(text[..^1]), Digit(text[^1]));
        static Bit Digit(char digit) => digit == '0' ? new Zero() : new One();

        """;

    [Fact]
    public void Binary_numbers_with_inherited_weights_take_two_passes()
    {
        var compiled = Notation.Compile(Examples.WeightedBits, ReadBits + """
            var number = new Fraction(Read("101"), Read("011"));
            Console.WriteLine(number.Value);
            Show(number.Bits1);
            Show(number.Bits2);

            static void Show(Bits bits)
            {
                var bit = bits is More more ? more.Bit : ((Last)bits).Bit;
                Console.WriteLine($"{bits.Length} {bits.Position} {bits.Value} | {bit.Position} {bit.Value}");
                if (bits is More { Bits1: var rest }) Show(rest);
            }
            """);

        Assert.Equal("multi-pass (2 passes) and ordered", compiled.Class());
        Assert.Equal(
            ["5.375", "3 0 5 | 0 1", "2 1 4 | 1 0", "1 2 4 | 2 4", "3 -3 0.375 | -3 0.125", "2 -2 0.25 | -2 0.25", "1 -1 0 | -1 0"],
            compiled.Run().Split('\n'));
    }

    [Fact]
    public void Binary_numbers_scaled_at_the_top_are_S_attributed() => Check("S-attributed", "5.375", """
        double Value
        Fraction: Number -> Bits1 Bits2 { Value = Bits1.Value + Bits2.Value * Math.Pow(2, -Bits2.Length) }
        Whole: Number -> Bits { Value = Bits.Value }
        More: Bits -> Bits1 Bit { Value = Bits1.Value * 2 + Bit.Value; Length = Bits1.Length + 1 }
        Last: Bits -> Bit { Value = Bit.Value; Length = 1 }
        Zero: Bit -> { Value = 0 }
        One: Bit -> { Value = 1 }
        """, ReadBits + """Console.Write(new Fraction(Read("101"), Read("011")).Value);""");

    [Fact]
    public void Siblings_that_check_each_other_are_not_ordered() => Check("multi-pass (2 passes) and absolutely non-circular, but not ordered", "True False False", Examples.CrossedSiblings, """
        Console.Write($"{new Both(new OneA(), new MoreB(new OneB())).Ok} {new Both(new ZeroA(), new OneB()).Ok} {new Both(new MoreA(new OneA()), new OneB()).Ok}");
        """);

    [Fact]
    public void A_cycle_split_two_levels_down_is_NC2() => Check("non-circular with bounded lookahead, NC(2)", "2000 111", Examples.TwoLevels, """
        Console.Write($"{new Top(new Middle(new Zero())).Result} {new Top(new Middle(new One())).Result}");
        """);

    [Fact]
    public void Counting_letters_is_L_attributed() => Check("L-attributed", "True False", """
        bool Ok
        All: S -> A B C { B.Before = A.Count; C.Before = B.Count; Ok = C.Count == 0 }
        MoreA: A -> A1 { Count = A1.Count + 1 }
        NoA: A -> { Count = 0 }
        MoreB: B -> B1 { Count = B1.Count - 1; B1.Before = Before }
        NoB: B -> { Count = Before }
        MoreC: C -> C1 { Count = C1.Count - 1; C1.Before = Before }
        NoC: C -> { Count = Before }
        """, """
        var three = new MoreA(new MoreA(new MoreA(new NoA())));
        Console.Write($"{With(new MoreA(three)).Ok} {With(three).Ok}");
        static S With(A a) => new All(a, new MoreB(new MoreB(new NoB())), new MoreC(new MoreC(new NoC())));
        """);

    [Fact]
    public void Counting_up_and_then_down_takes_a_pass_each_way() => Check("alternating-pass (2 passes) and ordered", "True False", """
        bool Ok
        Top: S -> T { Ok = T.DownOut == 0; T.UpIn = 0; T.DownIn = T.UpOut }
        Pair: T -> T1 T2 { T1.UpIn = UpIn; T2.UpIn = T1.UpOut; UpOut = T2.UpOut; T2.DownIn = DownIn; T1.DownIn = T2.DownOut; DownOut = T1.DownOut }
        A: T -> { UpOut = UpIn + 1; DownOut = DownIn }
        B: T -> { UpOut = UpIn; DownOut = DownIn - 1 }
        """, """
        Console.Write($"{new Top(new Pair(new Pair(new B(), new A()), new Pair(new A(), new B()))).Ok} {new Top(new Pair(new A(), new Pair(new A(), new B()))).Ok}");
        """);

    [Fact]
    public void Two_visits_at_every_node_are_ordered_but_need_unbounded_passes() => Check("ordered", "4 10", Examples.TwoVisitsEverywhere, """
        Console.Write($"{new Top(new Leaf()).Result} {new Top(new Fork(new Leaf(), new Fork(new Leaf(), new Leaf()))).Result}");
        """);

    [Fact]
    public void A_cycle_split_one_level_down_is_NC1() => Check("non-circular with bounded lookahead, NC(1)", "1112 2221", Examples.OneLevel, """
        Console.Write($"{new Top(new Pass(), new M(), new Wrap(new N())).Result} {new Top(new Pass(), new N(), new Wrap(new M())).Result}");
        """);

    [Fact]
    public void A_cycle_split_any_number_of_levels_down_is_only_non_circular() => Check("non-circular", "1112 2221", Examples.AnyLevel, """
        Console.Write($"{new Top(new Pass(), Deep(new M()), new Wrap(Deep(new N()))).Result} {new Top(new Pass(), Deep(new N()), new Wrap(new M())).Result}");
        static Y Deep(Y y) => new Down(new Again(new Down(new Again(y))));
        """);

    [Fact]
    public void Two_independent_strands_are_L_attributed() => Check("L-attributed", "0 1, 1 0, 1 1", """
        Top: S -> X { First = X.OutA; Second = X.OutB; X.InA = 0; X.InB = 1 }
        Apart: X -> Y { Y.InA = InA; OutA = Y.OutA; Y.InB = InB; OutB = Y.OutB }
        Joined: X -> Y { Y.InA = InA; OutA = Y.OutA; Y.InB = InB; OutB = Y.OutB + Y.OutA }
        Straight: Y -> { OutA = InA; OutB = InB }
        Crossed: Y -> { OutB = InA; OutA = InB }
        """, """
        Top[] trees = [new(new Apart(new Straight())), new(new Apart(new Crossed())), new(new Joined(new Crossed()))];
        Console.Write(string.Join(", ", trees.Select(tree => $"{tree.First} {tree.Second}")));
        """);

    [Fact]
    public void Scaling_by_the_depth_of_parentheses_is_L_attributed() => Check("L-attributed", "5 30", """
        Top: Start -> E { Value = E.Value; E.Depth = 1 }
        Nested: E -> E1 { Value = E1.Value * Depth; E1.Depth = Depth + 1 }
        Number: E -> text { Value = int.Parse(text) }
        """, """
        Console.Write($"{new Top(new Nested(new Number("5"))).Value} {new Top(new Nested(new Nested(new Nested(new Number("5"))))).Value}");
        """);

    [Fact]
    public void A_product_without_left_recursion_is_L_attributed() => Check("L-attributed", "105", """
        Product: Term -> Factor Tail { Tail.SoFar = Factor.Value; Value = Tail.Value }
        Times: Tail -> Factor Tail1 { Tail1.SoFar = SoFar * Factor.Value; Value = Tail1.Value }
        End: Tail -> { Value = SoFar }
        Digit: Factor -> text { Value = int.Parse(text) }
        """, """
        Console.Write(new Product(new Digit("3"), new Times(new Digit("5"), new Times(new Digit("7"), new End()))).Value);
        """);

    [Fact]
    public void Building_a_syntax_tree_is_S_attributed() => Check("S-attributed", "(+ (- a 4) c)", """
        string Syntax
        Plus: E -> E1 T { Syntax = "(+ " + E1.Syntax + " " + T.Syntax + ")" }
        Minus: E -> E1 T { Syntax = "(- " + E1.Syntax + " " + T.Syntax + ")" }
        Single: E -> T { Syntax = T.Syntax }
        Leaf: T -> text { Syntax = text }
        """, """
        Console.Write(new Plus(new Minus(new Single(new Leaf("a")), new Leaf("4")), new Leaf("c")).Syntax);
        """);

    private static void Check(string expectedClass, string expectedOutput, string grammar, string program)
    {
        var compiled = Notation.Compile(grammar, program, "Require = GrammarClass.NonCircular");

        Assert.Equal(expectedOutput, compiled.Run());
        Assert.Equal(expectedClass, compiled.Class());
    }
}
