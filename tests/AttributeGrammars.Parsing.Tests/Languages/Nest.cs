namespace AttributeGrammars.Parsing.Tests.Nests;

/// <summary>An L-attributed LL(1) language: brackets around a list of items, each worth its depth.</summary>
[Nonterminal, Grammar(Parser = ParserKind.LL1)]
public abstract partial class Nest
{
    private static readonly ThreadLocal<int> Count = new();

    protected Nest() => Count.Value++;

    /// <summary>How many nodes this thread has built.</summary>
    public static int Built => Count.Value;

    [Inherited(Copy = true)] public partial long Depth { get; }

    [Inherited(Copy = true)] public partial Action<string> Log { get; }

    [Inherited(Chain = nameof(Total))] public partial long Subtotal { get; }

    [Synthesized] public partial long Total { get; }
}

[Production("'(' {Items} ')'")]
public sealed partial class Brackets(IReadOnlyList<Nest> items) : Nest
{
    private void Semantics(Rules r)
    {
        r.DefineEach(items, item => item.Depth, () => Depth + 1);
        r.Do(() => Log(")"));
    }
}

[Production("'x' ['/' divisor]")]
public sealed partial class Leaf([Token("[0-9]+")] int divisor = 1) : Nest
{
    private void Semantics(Rules r)
    {
        r.Define(Total, () => Subtotal + (Depth / divisor));
        r.Do(() => Log("x"));
    }
}
