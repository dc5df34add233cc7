namespace AttributeGrammars.Tests.Textbook;

/// <summary>Classic grammars that several tests use.</summary>
internal static class Examples
{
    /// <summary>Knuth's binary numbers: a bit's weight is inherited, and that of a fraction needs its length.</summary>
    public const string WeightedBits = """
        double Value
        Fraction: Number -> Bits1 Bits2 { Value = Bits1.Value + Bits2.Value; Bits1.Position = 0; Bits2.Position = -Bits2.Length }
        Whole: Number -> Bits { Value = Bits.Value; Bits.Position = 0 }
        More: Bits -> Bits1 Bit { Value = Bits1.Value + Bit.Value; Length = Bits1.Length + 1; Bits1.Position = Position + 1; Bit.Position = Position }
        Last: Bits -> Bit { Value = Bit.Value; Length = 1; Bit.Position = Position }
        Zero: Bit -> { Value = 0 }
        One: Bit -> { Value = Math.Pow(2, Position) }
        """;

    /// <summary>Each of two siblings is checked against what the other synthesizes.</summary>
    public const string CrossedSiblings = """
        bool Ok
        Both: S -> A B { Ok = A.Ok && B.Ok; A.Wanted = B.Digit; B.Expected = A.Count }
        MoreA: A -> A1 { Ok = A1.Ok; Count = A1.Count + 1; A1.Wanted = Wanted }
        ZeroA: A -> { Ok = Wanted == 0; Count = 0 }
        OneA: A -> { Ok = Wanted == 1; Count = 0 }
        MoreB: B -> B1 { Ok = B1.Ok; Digit = B1.Digit; B1.Expected = Expected }
        ZeroB: B -> { Ok = Expected == 0; Digit = 0 }
        OneB: B -> { Ok = Expected == 0; Digit = 1 }
        """;

    /// <summary>The two halves of the cycle are two levels down, in different productions.</summary>
    public const string TwoLevels = """
        Top: S -> A { Result = A.OutX * 100 + A.OutY; A.InX = A.OutX + 10; A.InY = A.OutY + 20 }
        Middle: A -> B { OutX = B.OutX; OutY = B.OutY; B.InX = InX; B.InY = InY }
        Zero: B -> { OutX = InY; OutY = 0 }
        One: B -> { OutX = 1; OutY = InX }
        """;

    /// <summary>Every node needs its first result to get its second input.</summary>
    public const string TwoVisitsEverywhere = """
        Top: S -> A { Result = A.S2; A.I1 = 1; A.I2 = A.S1 }
        Fork: A -> A1 A2 { A1.I1 = I1; A1.I2 = A1.S1; S1 = A1.S2; A2.I1 = I2; A2.I2 = A2.S1; S2 = A2.S2 }
        Leaf: A -> { S1 = I1 + 1; S2 = I2 + 2 }
        """;

    /// <summary>The two halves of the cycle are in different productions of a child.</summary>
    public const string OneLevel = """
        Top: S -> X Y Z { Result = X.S1 * 1000 + Y.S2 * 100 + Y.S3 * 10 + Z.S4; X.I1 = Y.S3; Y.I2 = X.S1; Y.I3 = Y.S2 }
        M: Y -> { S2 = I2; S3 = 1 }
        N: Y -> { S2 = 2; S3 = I3 }
        Pass: X -> { S1 = I1 }
        Wrap: Z -> Y { S4 = Y.S3; Y.I2 = 3; Y.I3 = Y.S2 }
        """;

    /// <summary>The same, with the deciding production any number of levels down.</summary>
    public const string AnyLevel = OneLevel + """

        Down: Y -> Q { S2 = Q.S2; S3 = Q.S3; Q.I2 = I2; Q.I3 = I3 }
        Again: Q -> Y { S2 = Y.S2; S3 = Y.S3; Y.I2 = I2; Y.I3 = I3 }
        """;
}
