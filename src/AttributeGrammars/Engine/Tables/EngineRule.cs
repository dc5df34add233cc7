namespace AttributeGrammars.CompilerServices;

/// <summary>A plain rule of the grammar. Symbols are numbers, terminals first.</summary>
internal sealed class EngineRule
{
    public EngineRule(int number, int left, NumberReader numbers, string[] productions)
    {
        (Number, Left) = (number, left);
        Kind = (RuleKind)numbers.Next();
        Production = productions[numbers.Next()];
        (Width, Prefer, Level) = (numbers.Next(), numbers.Next(), numbers.Next());
        Associativity = numbers.Next() is >= 0 and var grouping ? (Associativity)grouping : null;
        Right = numbers.List();
        Cells = new RuleCell[numbers.Next()];
        for (var i = 0; i < Cells.Length; i++)
        {
            Cells[i] = new RuleCell(numbers.Next(), numbers.Next(), numbers.Next());
        }
    }

    public int Number { get; }

    public int Left { get; }

    public int[] Right { get; }

    public RuleKind Kind { get; }

    /// <summary>The name of the production whose syntax string it came from.</summary>
    public string Production { get; }

    /// <summary>The cells of the builder's stack that it takes. An optional part has one for each of its symbols, there or not.</summary>
    public RuleCell[] Cells { get; }

    /// <summary>How many cells it leaves.</summary>
    public int Width { get; }

    public int Prefer { get; }

    public int Level { get; }

    /// <summary>Null if it has no precedence.</summary>
    public Associativity? Associativity { get; }
}

/// <summary>Mirrors the generator's EngineRuleKind.</summary>
internal enum RuleKind
{
    /// <summary>Passes a node on as one of its base types.</summary>
    Upcast,

    /// <summary>Any other rule that makes no value.</summary>
    Part,
    Node,
    FirstItem,
    NextItem,
}

/// <param name="Converter">What converts its token: a number from 1, or 0 if nothing can fail.</param>
/// <param name="PartStart">The first cell of the smallest part around it that may be absent.</param>
/// <param name="PartEnd">The cell just past that part. If there is no such part, both are 0.</param>
internal readonly record struct RuleCell(int Converter, int PartStart, int PartEnd);

/// <summary>A rule, of which <paramref name="Dot"/> symbols have been read.</summary>
internal readonly record struct RuleItem(EngineRule Rule, int Dot)
{
    /// <summary>The symbol that comes next, or -1.</summary>
    public int Next => Dot < Rule.Right.Length ? Rule.Right[Dot] : -1;
}
